package org.karush.lp.simplex;

import org.jspecify.annotations.Nullable;

/**
 * Chooses the variable that enters in the dual simplex method, by the bound-flipping ratio test with Harris's
 * tolerances (Koberstein 2005, section 6.2.2).
 *
 * <p>Along the dual ray the objective rises at a slope that starts as the leaving variable's violation, and falls at
 * each breakpoint, where a reduced cost changes sign and its variable must flip to the other bound. Breakpoints are
 * passed in groups that lie within the tolerance of each other until the slope is used up, and the largest pivot of the
 * last group enters.
 */
final class DualRatioTest {
    /** Each group takes a pass over the breakpoints that are left. After so many, a heap of them is quicker. */
    private static final int PLAIN_GROUPS = 32;

    private final Vertex vertex;
    /** The breakpoints, as places in the pivot row, in the order that they are passed. */
    private final int[] points;
    /** By place in the pivot row: how far the reduced cost is from changing sign. */
    private final double[] room;

    private final int[] groupEnds;
    private @Nullable RatioHeap heap;
    private int count;
    private int flipCount;

    DualRatioTest(Vertex vertex) {
        this.vertex = vertex;
        points = new int[vertex.size + 1];
        room = new double[vertex.size];
        groupEnds = new int[vertex.size + 1];
    }

    /**
     * Returns the entering variable's place in the pivot row, or -1 if the dual is unbounded along this ray.
     *
     * @param excess how far the leaving variable is above its upper bound, or, if negative, below its lower
     */
    int choose(double excess, double smallestPivot) {
        collect(Math.signum(excess), smallestPivot);
        double slope = Math.abs(excess);
        double step = dropUnreachable(slope);
        int groups = 0;
        int passed = 0;
        while (passed < count && slope > 0 && groups < PLAIN_GROUPS) {
            double nextStep = Double.POSITIVE_INFINITY;
            for (int k = passed; k < count; k++) {
                int point = points[k];
                double pivot = pivot(point);
                if (room[point] <= step * pivot) {
                    slope -= pivot * range(point);
                    points[k] = points[passed];
                    points[passed++] = point;
                } else if (room[point] + vertex.dualTolerance < nextStep * pivot) {
                    nextStep = (room[point] + vertex.dualTolerance) / pivot;
                }
            }
            if (passed == groupEnds[groups]) {
                break;
            }
            groupEnds[++groups] = passed;
            step = nextStep * (1 + 1e-15);
        }
        if (groups == PLAIN_GROUPS && slope > 0) {
            RatioHeap rest = heapFrom(passed);
            while (passed < count && slope > 0) {
                for (double end = Double.POSITIVE_INFINITY; passed < count && rest.leastRatio() <= end; passed++) {
                    int point = rest.pop();
                    points[passed] = point;
                    slope -= pivot(point) * range(point);
                    end = Math.min(end, (room[point] + vertex.dualTolerance) / pivot(point));
                }
                groupEnds[++groups] = passed;
            }
        }
        return groups == 0 || (passed == count && slope > vertex.primalTolerance) ? -1 : chooseStable(groups);
    }

    /** Returns the nearest breakpoint, the lowest variable among ties as Bland's rule needs, or -1. Nothing flips. */
    int chooseLowest(double excess, double smallestPivot) {
        collect(Math.signum(excess), smallestPivot);
        flipCount = 0;
        int best = -1;
        double nearest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < count; k++) {
            int point = points[k];
            double ratio = room[point] < 1e-3 * vertex.dualTolerance ? 0 : room[point] / pivot(point);
            if (ratio < nearest * (1 - 1e-12)) {
                nearest = ratio;
                best = point;
            }
        }
        return best;
    }

    int flipCount() {
        return flipCount;
    }

    int flipped(int k) {
        return vertex.pivotRow.variables[points[k]];
    }

    private void collect(double sign, double smallestPivot) {
        int[] variables = vertex.pivotRow.variables;
        double[] entries = vertex.pivotRow.entries;
        double[] directions = vertex.direction;
        int found = 0;
        for (int k = 0, end = vertex.pivotRow.count; k < end; k++) {
            double direction = directions[variables[k]];
            double pivot = direction == 0 ? Math.abs(entries[k]) : sign * direction * entries[k];
            points[found] = k;
            found += Branchless.exceeds(pivot, smallestPivot);
        }
        count = found;
        double least = -0.5 * vertex.dualTolerance;
        for (int k = 0; k < found; k++) {
            int j = variables[points[k]];
            double distance = directions[j] * vertex.reducedCost[j];
            room[points[k]] = distance < least ? least : distance;
        }
    }

    /** Drops the breakpoints that lie beyond the end of the slope, and returns the step that ends the first group. */
    private double dropUnreachable(double slope) {
        double first = Double.POSITIVE_INFINITY;
        double last = Double.POSITIVE_INFINITY;
        for (int k = 0; k < count; k++) {
            int point = points[k];
            double pivot = pivot(point);
            double relaxed = room[point] + vertex.dualTolerance;
            if (relaxed < last * pivot) {
                double ratio = relaxed / pivot * (1 + 1e-15);
                first = ratio < first ? ratio : first;
                last = pivot * range(point) >= slope ? ratio : last;
            }
        }
        keepWithin(last);
        // Many breakpoints are left when most variables are boxed. Widen a window until it uses up the slope.
        for (double window = 4 * first; count > 32 && window < last; window *= 4) {
            double drop = 0;
            double beyond = Double.POSITIVE_INFINITY;
            for (int k = 0; k < count; k++) {
                int point = points[k];
                double pivot = pivot(point);
                if (room[point] <= window * pivot) {
                    drop += pivot * range(point);
                } else if (room[point] < beyond * pivot) {
                    beyond = room[point] / pivot;
                }
            }
            if (drop >= slope) {
                keepWithin(window);
                break;
            }
            window = Math.max(window, beyond);
        }
        return first;
    }

    private RatioHeap heapFrom(int first) {
        heap = heap != null ? heap : new RatioHeap(points.length);
        heap.clear();
        for (int k = first; k < count; k++) {
            heap.add(points[k], room[points[k]] / pivot(points[k]));
        }
        return heap;
    }

    private void keepWithin(double step) {
        int kept = 0;
        for (int k = 0; k < count; k++) {
            int point = points[k];
            if (room[point] <= step * pivot(point)) {
                points[kept++] = point;
            }
        }
        count = kept;
    }

    /** Goes back from the last group to the first one whose best pivot is not small. */
    private int chooseStable(int groups) {
        double largest = 0;
        for (int k = 0; k < groupEnds[groups]; k++) {
            largest = Math.max(largest, pivot(points[k]));
        }
        double enough = Math.min(0.1 * largest, 1);
        for (int group = groups; ; group--) {
            flipCount = groupEnds[group - 1];
            int best = points[flipCount];
            for (int k = flipCount + 1; k < groupEnds[group]; k++) {
                if (pivot(points[k]) > pivot(best)) {
                    best = points[k];
                }
            }
            if (pivot(best) >= enough || group == 1) {
                return best;
            }
        }
    }

    private double pivot(int point) {
        return Math.abs(vertex.pivotRow.entries[point]);
    }

    private double range(int point) {
        int j = vertex.pivotRow.variables[point];
        return vertex.upper[j] - vertex.lower[j];
    }
}
