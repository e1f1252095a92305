package org.karush.lp.network;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.karush.core.Status;
import org.karush.lp.LpSolution;

/** A minimum-cost flow with the node potentials that prove it, or the reason that there is none. It never changes. */
public final class MinimumCostFlow {
    private final Network network;
    private final LpSolution solution;

    MinimumCostFlow(Network network, LpSolution solution) {
        this.network = network;
        this.solution = solution;
    }

    /** Returns a copy of the network as it was when solved. */
    public Network network() {
        return network.copy();
    }

    /** Returns why the solver stopped. */
    public Status status() {
        return solution.status();
    }

    /** Returns the total cost. */
    public double cost() {
        return solution.objective();
    }

    /** Returns the flow on an arc. */
    public double flow(int arc) {
        return solution.value(arc);
    }

    /** Returns the flow on every arc. */
    public double[] flows() {
        return solution.values();
    }

    /**
     * Returns a node's potential. An arc is full if the potential falls along it by more than its cost, and at its
     * minimum if by less. The difference between two nodes prices one more unit sent from the first to the second.
     */
    public double potential(String node) {
        return solution.dual(network.indexOf(node));
    }

    /**
     * Returns nodes whose total supply the arcs into and out of them cannot carry.
     *
     * @throws IllegalStateException unless the status is infeasible
     */
    public Set<String> bottleneck() {
        // A basis is a forest, so its Farkas vector marks one tree or subtree.
        double[] weights = solution.farkas();
        Set<String> nodes = new LinkedHashSet<>();
        for (int i = 0; i < weights.length; i++) {
            if (Math.abs(weights[i]) > 0.5) {
                nodes.add(network.nodes().get(i));
            }
        }
        return nodes;
    }

    /**
     * Returns the numbers of arcs without a capacity that form a cycle of negative cost.
     *
     * @throws IllegalStateException unless the status is unbounded
     */
    public List<Integer> negativeCycle() {
        double[] ray = solution.ray();
        List<Integer> arcs = new ArrayList<>();
        for (int arc = 0; arc < ray.length; arc++) {
            if (ray[arc] > 0.5) {
                arcs.add(arc);
            }
        }
        return arcs;
    }

    /** Returns the solution of {@link Network#toMinimumCostProgram}, for ranging and the like. */
    public LpSolution solution() {
        return solution;
    }

    @Override
    public String toString() {
        return solution.toString();
    }
}
