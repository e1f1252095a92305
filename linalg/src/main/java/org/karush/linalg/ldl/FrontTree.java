package org.karush.linalg.ldl;

import java.util.Arrays;
import org.karush.linalg.ordering.EliminationTree;

/**
 * The fronts of a factorisation in the order of their elimination.
 *
 * <p>A group of pivots joins its parent where the zeros that this stores cost less than a front of its own. The tree is
 * then cut into segments of similar work, which threads take as wholes. The cuts depend on the matrix alone, so every
 * sum is formed in the same order for any number of threads. Each segment's fronts are numbered consecutively in
 * postorder, and variables are numbered in the order of their fronts.
 */
final class FrontTree {
    static final int NONE = -1;

    // A model of running time, in about nanoseconds, for one factorisation and a few solves.
    private static final double FRONT_COST = 20;
    private static final double ASSEMBLY_COST = 1;
    private static final double ENTRY_COST = 3;
    private static final double SMALL_FLOP_COST = 0.25;
    private static final double LARGE_FLOP_COST = 0.025;
    private static final double LEAST_SEGMENT_COST = 30_000;
    private static final int MOST_SEGMENTS = 32;

    final int frontCount;
    final int[] parents;
    /** Front f eliminates the variables from {@code pivotStarts[f]} up to {@code pivotStarts[f + 1]}. */
    final int[] pivotStarts;
    /** The row of the matrix that each variable stands for. */
    final int[] rowOfVariable;
    /** Segment s has the fronts from {@code segmentStarts[s]} up to {@code segmentStarts[s + 1]}. */
    final int[] segmentStarts;
    /** The estimated running time of each segment. */
    final double[] segmentCosts;

    FrontTree(EliminationTree tree) {
        int groups = tree.size;
        int[] pivots = Arrays.copyOf(tree.pivotCounts, groups);
        int[] hosts = amalgamate(tree, pivots);
        int[] hostParents = new int[groups];
        double[] costs = new double[groups];
        int count = 0;
        for (int g = 0; g < groups; g++) {
            if (hosts[g] == g) {
                hostParents[g] = tree.parents[g] == NONE ? NONE : hosts[tree.parents[g]];
                costs[g] = cost(pivots[g], tree.borderSizes[g]);
                count++;
            }
        }
        frontCount = count;
        int[] segments = new int[groups];
        segmentCosts = joinChains(cut(hosts, hostParents, costs, segments), hosts, hostParents, segments);
        segmentStarts = new int[segmentCosts.length + 1];
        int[] frontOfHost = number(hosts, hostParents, segments);

        parents = new int[count];
        pivotStarts = new int[count + 1];
        for (int g = 0; g < groups; g++) {
            if (hosts[g] == g) {
                parents[frontOfHost[g]] = hostParents[g] == NONE ? NONE : frontOfHost[hostParents[g]];
                pivotStarts[frontOfHost[g] + 1] = pivots[g];
            }
        }
        for (int f = 0; f < count; f++) {
            pivotStarts[f + 1] += pivotStarts[f];
        }
        rowOfVariable = new int[tree.order.length];
        int[] next = pivotStarts.clone();
        for (int g = 0, k = 0; g < groups; g++) {
            int front = frontOfHost[hosts[g]];
            for (int end = k + tree.pivotCounts[g]; k < end; k++) {
                rowOfVariable[next[front]++] = tree.order[k];
            }
        }
    }

    private static double cost(double pivots, double border) {
        double size = pivots + border;
        double flopCost = LARGE_FLOP_COST + SMALL_FLOP_COST * 12 / (12 + size);
        return FRONT_COST
                + ASSEMBLY_COST * border * (border + 1) / 2
                + ENTRY_COST * pivots * (border + (pivots + 1) / 2)
                + flopCost * EliminationTree.flops(pivots, border);
    }

    /** Returns the group whose front each group ends up in, and adds the guests' pivots to their hosts'. */
    private static int[] amalgamate(EliminationTree tree, int[] pivots) {
        int[] hosts = new int[tree.size];
        int[] borders = tree.borderSizes;
        // Late children have the largest borders and fit best, so they are tried first.
        int[] lastChild = new int[tree.size];
        int[] previousSibling = new int[tree.size];
        Arrays.fill(lastChild, NONE);
        for (int g = 0; g < tree.size; g++) {
            hosts[g] = g;
            for (int child = lastChild[g]; child != NONE; child = previousSibling[child]) {
                double apart = cost(pivots[child], borders[child]) + cost(pivots[g], borders[g]);
                if (tree.pivotCounts[child] > 0 && cost(pivots[child] + pivots[g], borders[g]) <= apart) {
                    pivots[g] += pivots[child];
                    hosts[child] = g;
                }
            }
            int parent = tree.parents[g];
            if (parent != NONE) {
                previousSibling[g] = lastChild[parent];
                lastChild[parent] = g;
            }
        }
        for (int g = tree.size - 1; g >= 0; g--) {
            hosts[g] = hosts[hosts[g]];
        }
        return hosts;
    }

    /** Gives each host a segment, children's segments first, and returns the segments' costs. */
    private static double[] cut(int[] hosts, int[] parents, double[] costs, int[] segments) {
        double total = 0;
        for (double cost : costs) {
            total += cost;
        }
        double limit = Math.max(LEAST_SEGMENT_COST, total / MOST_SEGMENTS);
        double[] segmentCosts = new double[(int) (total / limit) + 2];
        int count = 0;
        for (int g = 0; g < hosts.length; g++) {
            if (hosts[g] != g) {
                continue;
            }
            segments[g] = NONE;
            if (costs[g] >= limit) {
                segmentCosts[count] = costs[g];
                segments[g] = count++;
            } else if (parents[g] != NONE) {
                costs[parents[g]] += costs[g];
            }
        }
        // Small trees pass nothing on, so several can share a segment.
        for (int g = hosts.length - 1; g >= 0; g--) {
            if (hosts[g] != g || segments[g] != NONE) {
                continue;
            }
            if (parents[g] != NONE) {
                segments[g] = segments[parents[g]];
            } else {
                segments[g] = count;
                segmentCosts[count] += costs[g];
                if (segmentCosts[count] >= limit) {
                    count++;
                }
            }
        }
        return Arrays.copyOf(segmentCosts, segmentCosts[count] > 0 ? count + 1 : count);
    }

    /** Joins each segment that has no sibling to its parent, which could only wait for it. Returns the new costs. */
    private static double[] joinChains(double[] costs, int[] hosts, int[] parents, int[] segments) {
        if (costs.length < 2) {
            return costs;
        }
        int[] parentSegments = new int[costs.length];
        int[] childCounts = new int[costs.length];
        Arrays.fill(parentSegments, NONE);
        for (int g = 0; g < hosts.length; g++) {
            if (hosts[g] == g && parents[g] != NONE && segments[parents[g]] != segments[g]) {
                parentSegments[segments[g]] = segments[parents[g]];
                childCounts[segments[parents[g]]]++;
            }
        }
        int[] numbers = new int[costs.length];
        int count = 0;
        for (int s = 0; s < costs.length; s++) {
            if (parentSegments[s] != NONE && childCounts[parentSegments[s]] == 1) {
                costs[parentSegments[s]] += costs[s];
                numbers[s] = NONE;
            } else {
                costs[count] = costs[s];
                numbers[s] = count++;
            }
        }
        for (int s = costs.length - 1; s >= 0; s--) {
            numbers[s] = numbers[s] == NONE ? numbers[parentSegments[s]] : numbers[s];
        }
        for (int g = 0; g < hosts.length; g++) {
            segments[g] = numbers[segments[g]];
        }
        return Arrays.copyOf(costs, count);
    }

    /** Returns each host's front number, and fills in {@link #segmentStarts}. */
    private int[] number(int[] hosts, int[] hostParents, int[] segments) {
        int[] subtreeSizes = new int[hosts.length];
        for (int g = 0; g < hosts.length; g++) {
            if (hosts[g] == g) {
                subtreeSizes[g]++;
                segmentStarts[segments[g] + 1]++;
                if (hostParents[g] != NONE && segments[hostParents[g]] == segments[g]) {
                    subtreeSizes[hostParents[g]] += subtreeSizes[g];
                }
            }
        }
        int[] segmentEnds = new int[segmentCosts.length];
        for (int s = 0; s < segmentEnds.length; s++) {
            segmentStarts[s + 1] += segmentStarts[s];
            segmentEnds[s] = segmentStarts[s + 1];
        }
        // From the top down, each subtree takes the last free numbers of its parent's range.
        int[] fronts = new int[hosts.length];
        int[] freeEnds = new int[hosts.length];
        for (int g = hosts.length - 1; g >= 0; g--) {
            if (hosts[g] != g) {
                continue;
            }
            int parent = hostParents[g];
            if (parent != NONE && segments[parent] == segments[g]) {
                fronts[g] = freeEnds[parent] - 1;
                freeEnds[parent] -= subtreeSizes[g];
            } else {
                fronts[g] = segmentEnds[segments[g]] - 1;
                segmentEnds[segments[g]] -= subtreeSizes[g];
            }
            freeEnds[g] = fronts[g];
        }
        return fronts;
    }
}
