package org.karush.lp.network;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.karush.core.Sense;
import org.karush.core.Status;
import org.karush.lp.LinearProgram;
import org.karush.lp.LpSolution;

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

    /** Has a variable for each edge and a row for each vertex. Every basis is whole, and its duals mark a cover. */
    private void solve() {
        LinearProgram program = new LinearProgram();
        program.setSense(Sense.MAXIMIZE);
        Map<String, Integer> leftRows = new LinkedHashMap<>();
        Map<String, Integer> rightRows = new LinkedHashMap<>();
        List<Map.Entry<String, String>> candidates = new ArrayList<>();
        edges.forEach((left, neighbours) -> neighbours.forEach(right -> candidates.add(Map.entry(left, right))));
        Function<String, Integer> newRow =
                vertex -> program.addRow("vertex " + program.rowCount(), Double.NEGATIVE_INFINITY, 1);
        for (Map.Entry<String, String> edge : candidates) {
            int chosen = program.addVariable("edge " + program.variableCount(), 0, Double.POSITIVE_INFINITY, 1);
            program.setCoefficient(leftRows.computeIfAbsent(edge.getKey(), newRow), chosen, 1);
            program.setCoefficient(rightRows.computeIfAbsent(edge.getValue(), newRow), chosen, 1);
        }
        LpSolution best = program.solve();
        if (best.status() != Status.OPTIMAL) {
            String reason = "the matching's linear program ended as " + best.status();
            throw best.status() == Status.CANCELLED
                    ? new CancellationException(reason)
                    : new IllegalStateException(reason);
        }
        for (int k = 0; k < candidates.size(); k++) {
            if (best.value(k) > 0.5) {
                pairs.put(candidates.get(k).getKey(), candidates.get(k).getValue());
            }
        }
        addPriced(leftRows, best, leftCover);
        addPriced(rightRows, best, rightCover);
    }

    private static void addPriced(Map<String, Integer> rows, LpSolution best, Set<String> cover) {
        rows.forEach((vertex, row) -> {
            if (best.dual(row) > 0.5) {
                cover.add(vertex);
            }
        });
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
