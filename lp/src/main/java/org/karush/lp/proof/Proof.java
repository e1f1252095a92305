package org.karush.lp.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Handle;
import org.karush.core.internal.Handles;

/**
 * Why no integer point beats a bound: cuts, and a tree of branchings in each of whose leaves the relaxation is
 * infeasible or no better than the bound. Node 0 is the root, where the bounds of integer variables are rounded
 * inwards.
 */
public final class Proof {
    /** Cuts that were derived together, from the rows and from some earlier cuts. */
    public record Round(List<Cut> premises, List<Cut> cuts) {}

    public final List<Round> rounds = new ArrayList<>();
    /** Those of the cuts that the leaves rely on. */
    public final List<Cut> keptCuts = new ArrayList<>();

    private int[] variables = {0};
    private double[] floors = {0};
    private int[] downChildren = {0};
    private int nodeCount = 1;

    /** Returns the proof behind a solution, or null if its program has no integer variable. */
    public static @Nullable Proof of(Handle<Optional<Proof>> solution) {
        return Handles.state(solution).orElse(null);
    }

    /** Splits a leaf, and returns its child with x ≤ floor. The next node is its child with x ≥ floor + 1. */
    public int branch(int node, int variable, double floor) {
        if (nodeCount + 2 > variables.length) {
            variables = Arrays.copyOf(variables, 2 * nodeCount + 2);
            floors = Arrays.copyOf(floors, variables.length);
            downChildren = Arrays.copyOf(downChildren, variables.length);
        }
        variables[node] = variable;
        floors[node] = floor;
        downChildren[node] = nodeCount;
        nodeCount += 2;
        return downChildren[node];
    }

    public int nodeCount() {
        return nodeCount;
    }

    public boolean isLeaf(int node) {
        return downChildren[node] == 0;
    }

    public int variable(int node) {
        return variables[node];
    }

    public double floor(int node) {
        return floors[node];
    }

    public int child(int node, boolean up) {
        return downChildren[node] + (up ? 1 : 0);
    }
}
