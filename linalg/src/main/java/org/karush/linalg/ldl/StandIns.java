package org.karush.linalg.ldl;

import java.util.Arrays;

/**
 * A segment never touches a variable of a later segment, but a stand-in for it, numbered after all variables. Sums in
 * the stand-ins pass from segment to parent in a fixed order, so threads share nothing that they write.
 */
final class StandIns {
    private final int size;
    private final int[] parentSegments;
    /** Segment s has the stand-ins from {@code starts[s]} up to {@code starts[s + 1]}. */
    private final int[] starts;
    /** For each stand-in, counted from 0, the variable that it stands for. */
    private final int[] variables;
    /** For each stand-in, counted from 0, what the parent segment calls its variable. */
    private final int[] targets;

    /** Puts stand-ins into the rows and entries of a plan. */
    StandIns(Plan plan) {
        size = plan.size;
        parentSegments = plan.parentSegments;
        int segments = plan.segmentCount();
        starts = new int[segments + 1];
        starts[0] = size;
        for (int s = 0; s < segments; s++) {
            starts[s + 1] = starts[s] + plan.borderSizes[plan.root(s)];
        }
        variables = new int[starts[segments] - size];
        targets = new int[variables.length];
        int[] standInOfVariable = new int[variables.length == 0 ? 0 : size];
        for (int s = segments - 1; s >= 0; s--) {
            if (starts[s + 1] > starts[s]) {
                introduce(plan, s, standInOfVariable);
            }
        }
    }

    private void introduce(Plan plan, int segment, int[] standInOfVariable) {
        int root = plan.root(segment);
        int[] rows = plan.rows;
        for (int k = starts[segment], p = plan.rowStarts[root]; k < starts[segment + 1]; k++, p++) {
            standInOfVariable[rows[p]] = k;
            variables[k - size] = rows[p];
            targets[k - size] = rows[plan.rowStarts[plan.tree.parents[root]] + plan.placesInParent[p]];
        }
        int outside = plan.firstVariable(segment + 1);
        for (int f = plan.tree.segmentStarts[segment]; f <= root; f++) {
            for (int p = plan.rowStarts[f]; p < plan.rowStarts[f + 1] && rows[p] >= outside; p++) {
                rows[p] = standInOfVariable[rows[p]];
            }
        }
        for (int e = plan.entryStarts[plan.firstVariable(segment)]; e < plan.entryStarts[outside]; e++) {
            if (plan.entryRows[e] >= outside) {
                plan.entryRows[e] = standInOfVariable[plan.entryRows[e]];
            }
        }
    }

    /** Returns a vector with room for the variables and the stand-ins. */
    double[] newVector() {
        return new double[size + variables.length];
    }

    /** Readies a vector for a segment to add to: clears its stand-ins, and adds in those of its children. */
    void gather(int segment, double[] vector) {
        Arrays.fill(vector, starts[segment], starts[segment + 1], 0);
        for (int child = 0; child < segment; child++) {
            if (parentSegments[child] == segment) {
                for (int k = starts[child]; k < starts[child + 1]; k++) {
                    vector[targets[k - size]] += vector[k];
                }
            }
        }
    }

    /** Readies a vector for a segment to read: copies the variables to its stand-ins. */
    void copy(int segment, double[] vector) {
        for (int k = starts[segment]; k < starts[segment + 1]; k++) {
            vector[k] = vector[variables[k - size]];
        }
    }
}
