package org.karush.verification.discrete;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.karush.core.Status;
import org.karush.lp.network.Arc;
import org.karush.lp.network.Network;
import org.karush.lp.network.ShortestPaths;
import org.karush.verification.evidence.Conclusion;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Ruling;

/**
 * Checks shortest paths by Bellman's inequalities, and a negative cycle by adding it up.
 *
 * <p>Why it is sound: summed along any path, the inequalities show it to be no shorter than the distance claimed.
 */
public final class Paths {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Shortcuts add up along a path, and without end round a cycle, so one may be little more than rounding. */
    private static final double STRICTNESS = 1e-6;

    private Paths() {}

    public static Conclusion of(ShortestPaths paths, Findings findings) {
        Network network = paths.network();
        if (paths.status() == Status.UNBOUNDED) {
            return negativeCycle(network, paths.source(), paths.negativeCycle(), findings);
        }
        if (paths.status() != Status.OPTIMAL) {
            return findings.conclude(Ruling.REJECTED, "there are no paths, since the status is " + paths.status());
        }
        List<Arc> tree = new ArrayList<>();
        network.nodes().forEach(node -> paths.lastArc(node).ifPresent(tree::add));
        return shortest(network, paths.source(), tree, paths::distance, findings);
    }

    /** The tree holds the last arc of each path. */
    static Conclusion shortest(
            Network network,
            String source,
            Collection<Arc> tree,
            ToDoubleFunction<String> distances,
            Findings findings) {
        Map<String, Double> lengths = walk(source, tree, Arc::cost);
        Map<String, Double> sizes = walk(source, tree, arc -> Math.abs(arc.cost()));
        Residual paths = new Residual();
        for (String node : network.nodes()) {
            double length = lengths.getOrDefault(node, INFINITY);
            double distance = distances.applyAsDouble(node);
            double size = sizes.getOrDefault(node, 0.0);
            paths.offer(Math.max(excess(length, distance, size), excess(distance, length, size)), "node", node);
        }
        if (!paths.report("feasibility", findings)) {
            return findings.conclude(Ruling.REJECTED, findings.firstFailure());
        }
        Residual shortcuts = new Residual();
        for (Arc arc : network.arcs()) {
            double through = distances.applyAsDouble(arc.from()) + arc.cost();
            double size =
                    sizes.getOrDefault(arc.from(), 0.0) + Math.abs(arc.cost()) + sizes.getOrDefault(arc.to(), 0.0);
            shortcuts.offer(excess(distances.applyAsDouble(arc.to()), through, STRICTNESS * size), "arc", arc);
        }
        return shortcuts.report("no-shortcut", findings)
                ? findings.conclude(Ruling.GLOBAL_OPTIMUM, "each path has its length, and no arc shortens one")
                : findings.conclude(Ruling.FEASIBLE, "each path has its length, but " + findings.firstFailure());
    }

    static Conclusion negativeCycle(Network network, String source, List<Integer> cycle, Findings findings) {
        Map<String, Double> reached = walk(source, network.arcs(), Arc::cost);
        Map<String, Integer> surplus = new HashMap<>();
        double length = 0;
        double size = 0;
        for (int k : cycle) {
            Arc arc = network.arcs().get(k);
            surplus.merge(arc.from(), 1, Integer::sum);
            surplus.merge(arc.to(), -1, Integer::sum);
            length += arc.cost();
            size += Math.abs(arc.cost());
        }
        boolean closed = surplus.values().stream().allMatch(count -> count == 0);
        if (closed && reached.keySet().containsAll(surplus.keySet()) && length < -1e-14 * size) {
            findings.add("negative-cycle", Outcome.HOLDS, length, List.of(), "its length is " + length);
            return findings.conclude(Ruling.UNBOUNDED, "a cycle of negative length can be reached from the source");
        }
        findings.add("negative-cycle", Outcome.FAILS, "the arcs are no cycle of negative length within reach");
        return findings.conclude(Ruling.REJECTED, findings.firstFailure());
    }

    /** Returns the length of some path along these arcs to each node that they reach. */
    private static Map<String, Double> walk(String source, Collection<Arc> arcs, ToDoubleFunction<Arc> cost) {
        Map<String, List<Arc>> leaving = new HashMap<>();
        arcs.forEach(arc ->
                leaving.computeIfAbsent(arc.from(), node -> new ArrayList<>()).add(arc));
        Map<String, Double> lengths = new HashMap<>(Map.of(source, 0.0));
        Deque<String> pending = new ArrayDeque<>(List.of(source));
        while (!pending.isEmpty()) {
            String node = pending.remove();
            for (Arc arc : leaving.getOrDefault(node, List.of())) {
                if (lengths.putIfAbsent(arc.to(), lengths.getOrDefault(node, INFINITY) + cost.applyAsDouble(arc))
                        == null) {
                    pending.add(arc.to());
                }
            }
        }
        return lengths;
    }

    /** Returns by how much a length exceeds a limit, relative to a size. Either may be infinite. */
    private static double excess(double length, double limit, double size) {
        return length <= limit ? 0 : (length - limit) / size;
    }
}
