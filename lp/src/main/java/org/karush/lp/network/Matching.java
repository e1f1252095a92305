package org.karush.lp.network;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.karush.core.Status;

/**
 * A largest matching in a bipartite graph, with a vertex cover of the same size that proves it (König's theorem). The
 * left and the right side have separate names. It never changes.
 */
public final class Matching {
    private final Map<String, Set<String>> edges = new LinkedHashMap<>();
    private final Map<String, String> pairs = new LinkedHashMap<>();
    private final Set<String> leftCover = new LinkedHashSet<>();
    private final Set<String> rightCover = new LinkedHashSet<>();

    private Matching() {}

    /**
     * Matches as many left vertices as possible, each to one of its own neighbours on the right.
     *
     * @throws CancellationException if the thread is interrupted
     */
    public static Matching maximum(Map<String, ? extends Collection<String>> neighbours) {
        Matching matching = new Matching();
        neighbours.forEach(
                (left, rights) -> matching.edges.put(left, Collections.unmodifiableSet(new LinkedHashSet<>(rights))));
        matching.solve();
        return matching;
    }

    /** Sends flow from a source through left and right to a sink. A minimum cut crosses the arcs of a cover. */
    private void solve() {
        Network network = new Network();
        network.setSupply("source", 0);
        network.setSupply("sink", 0);
        Set<String> rights = new LinkedHashSet<>();
        edges.forEach((left, neighbours) -> {
            neighbours.forEach(right -> network.addArc("L" + left, "R" + right, Double.POSITIVE_INFINITY, 0));
            rights.addAll(neighbours);
        });
        int edgeCount = network.arcs().size();
        edges.keySet().forEach(left -> network.addArc("source", "L" + left, 1, 0));
        rights.forEach(right -> network.addArc("R" + right, "sink", 1, 0));
        MaximumFlow flow = network.maximumFlow("source", "sink");
        if (flow.status() == Status.CANCELLED) {
            throw new CancellationException("the search for a matching was interrupted");
        }
        for (int k = 0; k < edgeCount; k++) {
            if (flow.flow(k) > 0.5) {
                Arc arc = network.arcs().get(k);
                pairs.put(arc.from().substring(1), arc.to().substring(1));
            }
        }
        Set<String> sourceSide = flow.sourceSide();
        edges.keySet().stream().filter(left -> !sourceSide.contains("L" + left)).forEach(leftCover::add);
        rights.stream().filter(right -> sourceSide.contains("R" + right)).forEach(rightCover::add);
    }

    /** Returns the graph: the neighbours of each left vertex. */
    public Map<String, Set<String>> neighbours() {
        return Collections.unmodifiableMap(edges);
    }

    /** Returns the partner of each left vertex that has one. */
    public Map<String, String> pairs() {
        return Collections.unmodifiableMap(pairs);
    }

    /** Returns the left vertices of the cover. Every edge has an end here or in {@link #rightCover}. */
    public Set<String> leftCover() {
        return Collections.unmodifiableSet(leftCover);
    }

    /** Returns the right vertices of the cover. */
    public Set<String> rightCover() {
        return Collections.unmodifiableSet(rightCover);
    }

    @Override
    public String toString() {
        return pairs.toString();
    }
}
