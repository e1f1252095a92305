package org.karush.lp.network;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import org.karush.core.Status;
import org.karush.lp.LpSolution;

/** A greatest flow between two nodes, with the minimum cut that proves it. It never changes. */
public final class MaximumFlow {
    private final Network network;
    private final String source;
    private final String sink;
    private final LpSolution solution;

    MaximumFlow(Network network, String source, String sink, LpSolution solution) {
        this.network = network;
        this.source = source;
        this.sink = sink;
        this.solution = solution;
    }

    /** Returns a copy of the network as it was when solved. */
    public Network network() {
        return network.copy();
    }

    /** Returns the node that the flow leaves. */
    public String source() {
        return source;
    }

    /** Returns the node that the flow reaches. */
    public String sink() {
        return sink;
    }

    /**
     * Returns why the solver stopped: unbounded if a path has no capacity, infeasible if minimum flows cannot be met.
     */
    public Status status() {
        return solution.status();
    }

    /** Returns how much more leaves the source than enters it. */
    public double value() {
        return solution.objective();
    }

    /** Returns the flow on an arc. */
    public double flow(int arc) {
        return solution.value(Objects.checkIndex(arc, network.arcs().size()));
    }

    /** Returns the flow on every arc. */
    public double[] flows() {
        return Arrays.copyOf(solution.values(), network.arcs().size());
    }

    /**
     * Returns the nodes on the source's side of a minimum cut. Every arc that leaves them is full.
     *
     * @throws IllegalStateException unless the status is optimal
     */
    public Set<String> sourceSide() {
        if (status() != Status.OPTIMAL) {
            throw new IllegalStateException("a minimum cut needs the status optimal, but it is " + status());
        }
        // The duals of the sink and the source differ by 1, and every level between them gives a minimum cut.
        double level = solution.dual(source) + 0.5;
        Set<String> side = new LinkedHashSet<>();
        for (String node : network.nodes()) {
            if (solution.dual(node) < level) {
                side.add(node);
            }
        }
        return side;
    }

    /** Returns the solution of {@link Network#toMaximumFlowProgram}, for ranging and the like. */
    public LpSolution solution() {
        return solution;
    }

    @Override
    public String toString() {
        return solution.toString();
    }
}
