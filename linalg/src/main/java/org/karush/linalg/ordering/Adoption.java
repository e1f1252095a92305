package org.karush.linalg.ordering;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.IntList;

/**
 * Fits the elimination tree of one matrix to another of nearly the same pattern, and trusts nothing about it. A tree
 * serves a pattern if the two rows of each entry lie on one path to the root.
 */
public final class Adoption {
    private static final int NONE = -1;
    /** Steps up the tree that the placing of new rows may take, for each row of the matrix. */
    private static final int EFFORT = 16;
    /** A tree that lacks more than one row in so many would have them crowd its upper fronts. */
    private static final int MOST_MISSING = 20;

    private final SymmetricPattern pattern;
    /** The given tree's, and last a root above all of its own. */
    private final int[] parents;

    private final int[] groups;
    private long effort;

    private Adoption(SymmetricPattern pattern, EliminationTree given) {
        this.pattern = pattern;
        parents = Arrays.copyOf(given.parents, given.size + 1);
        for (int g = 0; g < given.size; g++) {
            parents[g] = parents[g] == NONE ? given.size : parents[g];
        }
        parents[given.size] = NONE;
        groups = new int[pattern.size];
        Arrays.fill(groups, NONE);
        effort = (long) EFFORT * pattern.size;
    }

    /** Returns a tree for the pattern, or null if the given one, whose rows may be -1 for none, does not fit. */
    public static @Nullable EliminationTree of(SymmetricPattern pattern, EliminationTree given) {
        Adoption adoption = new Adoption(pattern, given);
        IntList rows = adoption.placeKnownRows(given);
        return rows != null && adoption.placeOtherRows(rows) && adoption.servesPattern()
                ? adoption.tree(given, rows)
                : null;
    }

    private @Nullable IntList placeKnownRows(EliminationTree given) {
        IntList rows = new IntList(pattern.size);
        for (int g = 0, k = 0; g < given.size; g++) {
            for (int end = k + given.pivotCounts[g]; k < end; k++) {
                int row = given.order[k];
                if (row >= groups.length || (row >= 0 && groups[row] != NONE)) {
                    return null;
                }
                if (row >= 0) {
                    groups[row] = g;
                    rows.add(row);
                }
            }
        }
        return pattern.size - rows.size() > pattern.size / MOST_MISSING ? null : rows;
    }

    /** Puts each in the lowest group that is above all its neighbours. */
    private boolean placeOtherRows(IntList rows) {
        for (int row = 0; row < groups.length && effort > 0; row++) {
            if (groups[row] == NONE) {
                int group = NONE;
                for (int p = pattern.starts[row]; p < pattern.starts[row + 1]; p++) {
                    group = commonAncestor(group, groups[pattern.neighbours[p]]);
                }
                groups[row] = group == NONE ? parents.length - 1 : group;
                rows.add(row);
            }
        }
        return rows.size() == groups.length;
    }

    private int commonAncestor(int one, int other) {
        int low = Math.min(one, other);
        int high = Math.max(one, other);
        for (; low != NONE && low != high; effort--) {
            int above = parents[low];
            low = Math.min(above, high);
            high = Math.max(above, high);
        }
        return high;
    }

    /** Numbers each subtree with a range, so that being above another group is a comparison. */
    private boolean servesPattern() {
        int[] sizes = new int[parents.length];
        for (int g = 0; g < parents.length - 1; g++) {
            sizes[parents[g]] += ++sizes[g];
        }
        sizes[parents.length - 1]++;
        int[] firsts = new int[parents.length];
        int[] taken = new int[parents.length];
        for (int g = parents.length - 2; g >= 0; g--) {
            firsts[g] = firsts[parents[g]] + 1 + taken[parents[g]];
            taken[parents[g]] += sizes[g];
        }
        for (int row = 0; row < groups.length; row++) {
            int high = groups[row];
            for (int p = pattern.starts[row]; p < pattern.starts[row + 1]; p++) {
                int low = groups[pattern.neighbours[p]];
                if (low < high && (firsts[low] < firsts[high] || firsts[low] >= firsts[high] + sizes[high])) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Drops the groups that have lost all their rows. */
    private EliminationTree tree(EliminationTree given, IntList rows) {
        int[] counts = new int[parents.length];
        for (int group : groups) {
            counts[group]++;
        }
        int[] numbers = new int[parents.length];
        int size = 0;
        for (int g = 0; g < parents.length; g++) {
            boolean collector = g < given.size && given.pivotCounts[g] == 0;
            numbers[g] = counts[g] > 0 || collector ? size++ : NONE;
        }
        int[] newParents = new int[size];
        int[] pivotCounts = new int[size];
        int[] borderSizes = new int[size];
        for (int g = parents.length - 1; g >= 0; g--) {
            int above = parents[g] == NONE ? NONE : numbers[parents[g]];
            if (numbers[g] == NONE) {
                numbers[g] = above;
            } else {
                newParents[numbers[g]] = above;
                pivotCounts[numbers[g]] = counts[g];
                borderSizes[numbers[g]] = g < given.size ? given.borderSizes[g] : 0;
            }
        }
        int[] next = new int[parents.length];
        for (int g = 1; g < next.length; g++) {
            next[g] = next[g - 1] + counts[g - 1];
        }
        int[] order = new int[groups.length];
        for (int k = 0; k < order.length; k++) {
            order[next[groups[rows.get(k)]]++] = rows.get(k);
        }
        return new EliminationTree(size, newParents, pivotCounts, borderSizes, order);
    }
}
