package org.karush.verification.discrete;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.karush.core.Status;
import org.karush.lp.game.ZeroSumGame;
import org.karush.lp.network.Arc;
import org.karush.lp.network.Matching;
import org.karush.lp.network.MaximumFlow;
import org.karush.lp.network.MinimumCostFlow;
import org.karush.lp.network.Network;
import org.karush.lp.network.ShortestPaths;
import org.karush.lp.network.Transport;
import org.karush.verification.Certificate;
import org.karush.verification.Verdict;
import org.karush.verification.Verifier;
import org.karush.verification.evidence.Conclusion;
import org.karush.verification.evidence.Findings;

class GamesAndNetworksTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Three units go from a to c: two through b at 2 each, and one directly at 5. */
    private final Network roads = new Network();

    GamesAndNetworksTest() {
        roads.addArc("a", "b", 2, 1);
        roads.addArc("b", "c", 4, 1);
        roads.addArc("a", "c", 3, 5);
        roads.setSupply("a", 3);
        roads.setSupply("c", -3);
    }

    @Property(seed = "1", tries = 200)
    void everyEquilibriumIsConfirmed(@ForAll long seed) {
        Random random = new Random(seed);
        double unit = Math.pow(10, random.nextInt(-20, 20));
        int shift = random.nextBoolean() ? 0 : 1_000_000;
        int columns = 1 + random.nextInt(6);
        double[][] payoffs = new double[1 + random.nextInt(6)][];
        Arrays.setAll(
                payoffs,
                i -> random.ints(columns, -3, 4)
                        .mapToDouble(k -> (k + shift) * unit)
                        .toArray());
        assertVerdict(
                Verdict.GLOBAL_OPTIMUM, Verifier.verify(ZeroSumGame.of(payoffs).solve()));
    }

    @Property(seed = "1", tries = 300)
    void everyOutcomeOnANetworkIsConfirmed(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = new Network();
        double amount = random.nextInt(30) / 7.0;
        network.setSupply("0", amount);
        network.setSupply("1", -amount);
        Map<String, List<String>> neighbours = new HashMap<>();
        for (int k = random.nextInt(20); k > 0; k--) {
            String from = Integer.toString(random.nextInt(6));
            String to = Integer.toString(random.nextInt(6));
            double capacity = random.nextInt(4) == 0 ? INFINITY : 1 + random.nextInt(9) / 3.0;
            network.addArc(from, to, random.nextInt(12) == 0 ? 1 : 0, capacity, random.nextInt(-2, 12) / 10.0);
            neighbours.put(from, List.of(to, Integer.toString(k % 3)));
        }
        MinimumCostFlow cheapest = network.minimumCostFlow();
        assertVerdict(verdictFor(cheapest.status()), Verifier.verify(cheapest));
        MaximumFlow greatest = network.maximumFlow("0", "1");
        assertVerdict(verdictFor(greatest.status()), Verifier.verify(greatest));
        ShortestPaths paths = network.shortestPaths("0");
        assertVerdict(verdictFor(paths.status()), Verifier.verify(paths));
        assertVerdict(Verdict.GLOBAL_OPTIMUM, Verifier.verify(Matching.maximum(neighbours)));
    }

    @Test
    void transportIsConfirmedEitherWay() {
        double[][] costs = {{1, 4}, {2, 3}};
        assertVerdict(Verdict.GLOBAL_OPTIMUM, Verifier.verify(Transport.assign(costs)));
        assertVerdict(Verdict.INFEASIBLE, Verifier.verify(Transport.solve(of(1, 1), of(2, 1), costs)));
    }

    @Test
    void wrongStrategiesAreCaught() {
        ZeroSumGame game = ZeroSumGame.of(new double[][] {{4, 2}, {1, 3}});
        double[] rows = of(0.5, 0.5);
        double[] columns = of(0.25, 0.75);
        assertVerdict(Verdict.GLOBAL_OPTIMUM, Games.equilibrium(game, 2.5, rows, columns, findings()));
        assertVerdict(Verdict.FEASIBLE, Games.equilibrium(game, 2.6, rows, columns, findings()));
        assertVerdict(Verdict.FEASIBLE, Games.equilibrium(game, 2.5, rows, rows, findings()));
        assertVerdict(Verdict.FEASIBLE, Games.equilibrium(game, 2.5, columns, columns, findings()));
        assertVerdict(Verdict.REJECTED, Games.equilibrium(game, 2.5, of(1.5, -0.5), columns, findings()));
    }

    @Test
    void wrongFlowsAreCaught() {
        Map<String, Double> potentials = Map.of("a", 5.0, "b", 1.0, "c", 0.0);
        assertVerdict(Verdict.GLOBAL_OPTIMUM, Flows.minimumCost(roads, of(2, 2, 1), potentials::get, findings()));
        assertVerdict(Verdict.FEASIBLE, Flows.minimumCost(roads, of(1, 1, 2), potentials::get, findings()));
        assertVerdict(Verdict.FEASIBLE, Flows.minimumCost(roads, of(2, 2, 1), node -> 0, findings()));
        assertVerdict(Verdict.REJECTED, Flows.minimumCost(roads, of(3, 3, 0), potentials::get, findings()));
        assertVerdict(Verdict.REJECTED, Flows.minimumCost(roads, of(2, 1, 1), potentials::get, findings()));

        assertVerdict(Verdict.GLOBAL_OPTIMUM, Flows.maximum(roads, "a", "c", 5, of(2, 2, 3), Set.of("a"), findings()));
        assertVerdict(Verdict.FEASIBLE, Flows.maximum(roads, "a", "c", 4, of(2, 2, 2), Set.of("a"), findings()));
        assertVerdict(Verdict.FEASIBLE, Flows.maximum(roads, "a", "c", 0, of(0, 0, 0), Set.of(), findings()));
        assertVerdict(Verdict.REJECTED, Flows.maximum(roads, "a", "c", 5, of(2, 2, 2), Set.of("a"), findings()));
    }

    @Test
    void wrongPathsAreCaught() {
        List<Arc> arcs = roads.arcs();
        Map<String, Double> shortest = Map.of("a", 0.0, "b", 1.0, "c", 2.0);
        Map<String, Double> direct = Map.of("a", 0.0, "b", 1.0, "c", 5.0);
        Map<String, Double> unreached = Map.of("a", 0.0, "b", 1.0, "c", INFINITY);
        List<Arc> star = List.of(arcs.get(0), arcs.get(2));
        assertVerdict(
                Verdict.GLOBAL_OPTIMUM, Paths.shortest(roads, "a", arcs.subList(0, 2), shortest::get, findings()));
        assertVerdict(Verdict.FEASIBLE, Paths.shortest(roads, "a", star, direct::get, findings()));
        assertVerdict(Verdict.FEASIBLE, Paths.shortest(roads, "a", arcs.subList(0, 1), unreached::get, findings()));
        assertVerdict(Verdict.REJECTED, Paths.shortest(roads, "a", star, shortest::get, findings()));

        int back = roads.addArc("c", "a", 1, -3);
        roads.setSupply("island", 0);
        assertVerdict(Verdict.UNBOUNDED, Paths.negativeCycle(roads, "a", List.of(0, 1, back), findings()));
        assertVerdict(Verdict.REJECTED, Paths.negativeCycle(roads, "island", List.of(0, 1, back), findings()));
        assertVerdict(Verdict.REJECTED, Paths.negativeCycle(roads, "a", List.of(2, back), findings()));
        assertVerdict(Verdict.REJECTED, Paths.negativeCycle(roads, "a", List.of(back), findings()));
    }

    @Test
    void wrongMatchingsAreCaught() {
        Map<String, Set<String>> graph = Map.of("a", Set.of("x", "y"), "b", Set.of("x"));
        Set<String> both = graph.keySet();
        assertVerdict(
                Verdict.GLOBAL_OPTIMUM,
                Matchings.maximum(graph, Map.of("a", "y", "b", "x"), both, Set.of(), findings()));
        assertVerdict(Verdict.FEASIBLE, Matchings.maximum(graph, Map.of("a", "x"), both, Set.of(), findings()));
        assertVerdict(Verdict.FEASIBLE, Matchings.maximum(graph, Map.of("a", "x"), Set.of(), Set.of("x"), findings()));
        assertVerdict(
                Verdict.REJECTED, Matchings.maximum(graph, Map.of("a", "x", "b", "x"), both, Set.of(), findings()));
        assertVerdict(
                Verdict.REJECTED, Matchings.maximum(graph, Map.of("a", "x", "b", "y"), both, Set.of(), findings()));
    }

    private static Verdict verdictFor(Status status) {
        return status == Status.OPTIMAL ? Verdict.GLOBAL_OPTIMUM : Verdict.valueOf(status.name());
    }

    private static void assertVerdict(Verdict expected, Certificate certificate) {
        assertEquals(expected, certificate.verdict(), certificate::toString);
    }

    private static void assertVerdict(Verdict expected, Conclusion conclusion) {
        assertEquals(expected.name(), conclusion.ruling().name(), conclusion::toString);
    }

    private static Findings findings() {
        return new Findings(1e-6);
    }

    private static double[] of(double... values) {
        return values;
    }
}
