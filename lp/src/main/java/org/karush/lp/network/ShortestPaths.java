package org.karush.lp.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.karush.core.Status;
import org.karush.lp.BasisStatus;
import org.karush.lp.LpSolver;

/**
 * The cheapest paths from one node to all others. The distances prove them, since no arc is shorter than the rise in
 * distance along it. It never changes.
 */
public final class ShortestPaths {
    private final Network network;
    private final String source;
    /** The arcs that can be reached from the source, by their numbers in the network. */
    private final List<Integer> reachable = new ArrayList<>();

    private final MinimumCostFlow tree;
    private final Map<String, Arc> lastArcs = new HashMap<>();

    private record Visit(String node, int arc, double distance) {}

    /** Sends a unit to each node that can be reached. The arcs that a basic optimal flow uses form a tree. */
    ShortestPaths(Network network, String source) {
        this.network = network;
        this.source = network.nodes().get(network.indexOf(source));
        tree = solveReachablePart();
        for (int k = 0; k < reachable.size(); k++) {
            if (tree.flow(k) > 0.5) {
                Arc arc = network.arcs().get(reachable.get(k));
                lastArcs.put(arc.to(), arc);
            }
        }
    }

    /**
     * Finds the reachable part nearest node first, and starts the simplex method from the tree of that search. It needs
     * pivots only where costs are negative.
     */
    private MinimumCostFlow solveReachablePart() {
        Map<String, List<Integer>> leaving = new HashMap<>();
        for (int k = 0; k < network.arcs().size(); k++) {
            leaving.computeIfAbsent(network.arcs().get(k).from(), node -> new ArrayList<>())
                    .add(k);
        }
        Network part = new Network();
        BasisStatus[] arcs = new BasisStatus[network.arcs().size()];
        Set<String> visited = new HashSet<>();
        Queue<Visit> pending = new PriorityQueue<>(Comparator.comparingDouble(Visit::distance));
        for (Visit visit = new Visit(source, -1, 0); visit != null; visit = pending.poll()) {
            boolean first = visited.add(visit.node);
            if (visit.arc >= 0) {
                arcs[visit.arc] = first ? BasisStatus.BASIC : BasisStatus.AT_LOWER;
            }
            if (first) {
                part.setSupply(visit.node, -1);
                for (int k : leaving.getOrDefault(visit.node, List.of())) {
                    Arc arc = network.arcs().get(k);
                    int copy = part.addArc(visit.node, arc.to(), Double.POSITIVE_INFINITY, arc.cost());
                    pending.add(new Visit(arc.to(), copy, visit.distance + arc.cost()));
                    reachable.add(k);
                }
            }
        }
        part.setSupply(source, visited.size() - 1);
        BasisStatus[] nodes = new BasisStatus[visited.size()];
        Arrays.setAll(nodes, i -> i == 0 ? BasisStatus.BASIC : BasisStatus.AT_LOWER);
        LpSolver solver = new LpSolver(part.toMinimumCostProgram());
        solver.startFrom(Arrays.copyOf(arcs, reachable.size()), nodes);
        return new MinimumCostFlow(part, solver.solve());
    }

    /** Returns a copy of the network as it was when solved. */
    public Network network() {
        return network.copy();
    }

    /** Returns the node that the paths start from. */
    public String source() {
        return source;
    }

    /** Returns why the solver stopped: unbounded if a cycle of negative length can be reached. */
    public Status status() {
        return tree.status();
    }

    /**
     * Returns the length of the cheapest path to a node, which is infinite if there is none.
     *
     * @throws IllegalStateException unless the status is optimal
     */
    public double distance(String node) {
        boolean reached = lastArc(node).isPresent() || node.equals(source);
        return reached ? tree.potential(source) - tree.potential(node) : Double.POSITIVE_INFINITY;
    }

    /**
     * Returns the last arc of the cheapest path to a node. The source has none, and nor has a node out of reach.
     *
     * @throws IllegalStateException unless the status is optimal
     */
    public Optional<Arc> lastArc(String node) {
        if (status() != Status.OPTIMAL) {
            throw new IllegalStateException("paths need the status optimal, but it is " + status());
        }
        return Optional.ofNullable(lastArcs.get(network.nodes().get(network.indexOf(node))));
    }

    /**
     * Returns the nodes of the cheapest path from the source to a node, or none if there is no path.
     *
     * @throws IllegalStateException unless the status is optimal
     */
    public List<String> path(String node) {
        if (distance(node) == Double.POSITIVE_INFINITY) {
            return List.of();
        }
        Deque<String> path = new ArrayDeque<>(List.of(node));
        for (Arc arc = lastArcs.get(node); arc != null; arc = lastArcs.get(arc.from())) {
            path.addFirst(arc.from());
        }
        return List.copyOf(path);
    }

    /**
     * Returns the numbers of arcs that form a cycle of negative length.
     *
     * @throws IllegalStateException unless the status is unbounded
     */
    public List<Integer> negativeCycle() {
        return tree.negativeCycle().stream().map(reachable::get).sorted().toList();
    }
}
