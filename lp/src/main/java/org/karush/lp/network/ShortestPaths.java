package org.karush.lp.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.karush.core.Status;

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

    /** Sends a unit to each node that can be reached. The arcs that a basic optimal flow uses form a tree. */
    ShortestPaths(Network network, String source) {
        this.network = network;
        this.source = network.nodes().get(network.indexOf(source));
        tree = reachablePart().minimumCostFlow();
        for (int k = 0; k < reachable.size(); k++) {
            if (tree.flow(k) > 0.5) {
                Arc arc = network.arcs().get(reachable.get(k));
                lastArcs.put(arc.to(), arc);
            }
        }
    }

    private Network reachablePart() {
        Map<String, List<Integer>> leaving = new LinkedHashMap<>();
        for (int k = 0; k < network.arcs().size(); k++) {
            leaving.computeIfAbsent(network.arcs().get(k).from(), node -> new ArrayList<>())
                    .add(k);
        }
        Network part = new Network();
        part.setSupply(source, 0);
        // Adding an arc puts its head at the end of the nodes, so this is a breadth-first search.
        for (int next = 0; next < part.nodes().size(); next++) {
            String node = part.nodes().get(next);
            part.setSupply(node, -1);
            for (int k : leaving.getOrDefault(node, List.of())) {
                Arc arc = network.arcs().get(k);
                part.addArc(node, arc.to(), Double.POSITIVE_INFINITY, arc.cost());
                reachable.add(k);
            }
        }
        part.setSupply(source, part.nodes().size() - 1);
        return part;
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
