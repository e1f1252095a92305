package org.karush.lp.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.lp.RandomPrograms.INFINITY;
import static org.karush.lp.Textbook.OTHER;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.karush.core.Status;
import org.karush.lp.Evidence;
import org.karush.lp.Json;

class NetworkTest {
    @Test
    void textbookMaximumFlowsAndCuts() {
        assertEquals(2, OTHER.get("max_flow").items().size());
        for (Json expected : OTHER.get("max_flow").items()) {
            Network network = new Network();
            for (Json arc : expected.get("arcs_from_to_capacity").items()) {
                network.addArc(arc.get(0).text(), arc.get(1).text(), arc.get(2).number(), 0);
            }
            MaximumFlow flow = network.maximumFlow("s", "t");
            assertEquals(expected.get("value").number(), flow.value());
            assertEquals(
                    Set.copyOf(expected.get("all_min_cut_source_sides").get(0).texts()), flow.sourceSide());
        }
    }

    @Test
    void textbookMinimumCostFlow() {
        Json expected = OTHER.get("min_cost_flow");
        Network network = new Network();
        for (Json arc : expected.get("arcs_from_to_capacity_cost").items()) {
            network.addArc(
                    arc.get(0).text(),
                    arc.get(1).text(),
                    arc.get(2).number(),
                    arc.get(3).number());
        }
        expected.get("supply").members().forEach((node, supply) -> network.setSupply(node, supply.number()));
        assertEquals(
                expected.get("objective").number(), network.minimumCostFlow().cost());
    }

    @Test
    void textbookShortestPath() {
        Json expected = OTHER.get("shortest_path");
        Network network = new Network();
        for (Json edge : expected.get("undirected_edges").items()) {
            network.addArc(
                    edge.get(0).text(),
                    edge.get(1).text(),
                    INFINITY,
                    edge.get(2).number());
            network.addArc(
                    edge.get(1).text(),
                    edge.get(0).text(),
                    INFINITY,
                    edge.get(2).number());
        }
        ShortestPaths paths = network.shortestPaths("s");
        assertEquals(expected.get("length").number(), paths.distance("t"));
        assertEquals(expected.get("path").texts(), paths.path("t"));
    }

    @Test
    void textbookTransport() {
        Json expected = OTHER.get("transport");
        double[][] costs = expected.get("cost").matrix();
        Transport plan = Transport.solve(
                expected.get("supply").vector(), expected.get("demand").vector(), costs);
        assertEquals(expected.get("objective").number(), plan.cost());
        Json last = expected.get("steps").get(2);
        for (int i = 0; i < costs.length; i++) {
            for (int j = 0; j < costs[i].length; j++) {
                double price =
                        last.get("u").get(i).number() + last.get("v").get(j).number();
                assertEquals(price, plan.supplyPrice(i) + plan.demandPrice(j), 1e-12);
                assertTrue(plan.amount(i, j) == 0 || price == costs[i][j]);
            }
        }
    }

    @Test
    void assignmentSkipsForbiddenPairsAndSpareRows() {
        Transport plan = Transport.assign(new double[][] {{1, 2}, {9, 9}, {2, INFINITY}});
        assertEquals(List.of(4.0, 2, 0), List.of(plan.cost(), plan.supplierOf(0), plan.supplierOf(1)));
        assertEquals(
                Status.INFEASIBLE, Transport.assign(new double[][] {{1, 2}}).status());
    }

    @Property(seed = "1", tries = 300)
    void theMaximumFlowEqualsTheMinimumCut(@ForAll long seed) {
        Network network = random(new Random(seed), false);
        MaximumFlow flow = network.maximumFlow("0", "1");
        Evidence.checked(flow.solution());
        Set<String> side = flow.sourceSide();
        assertTrue(side.contains("0") && !side.contains("1"));
        assertEquals(flow.value(), capacityOut(network, side, true), 1e-9);
    }

    @Property(seed = "2", tries = 500)
    void eachMinimumCostFlowHasItsProof(@ForAll long seed) {
        Network network = random(new Random(seed), true);
        MinimumCostFlow flow = network.minimumCostFlow();
        Evidence.checked(flow.solution());
        if (flow.status() == Status.INFEASIBLE) {
            Set<String> nodes = flow.bottleneck();
            double supply = nodes.stream().mapToDouble(network::supply).sum();
            assertTrue(supply > capacityOut(network, nodes, true) || -supply > capacityOut(network, nodes, false));
        } else if (flow.status() == Status.UNBOUNDED) {
            assertTrue(length(network, flow.negativeCycle()) < 0);
        } else {
            for (int k = 0; k < network.arcs().size(); k++) {
                Arc arc = network.arcs().get(k);
                double reduced = arc.cost() - flow.potential(arc.from()) + flow.potential(arc.to());
                assertEquals(reduced > 0 ? 0 : reduced < 0 ? arc.capacity() : Math.rint(flow.flow(k)), flow.flow(k));
            }
        }
    }

    @Property(seed = "3", tries = 300)
    void noArcShortensAShortestPath(@ForAll long seed) {
        Network network = random(new Random(seed), true);
        ShortestPaths paths = network.shortestPaths("0");
        if (paths.status() == Status.UNBOUNDED) {
            assertTrue(length(network, paths.negativeCycle()) < 0);
            return;
        }
        for (Arc arc : network.arcs()) {
            assertTrue(paths.distance(arc.to()) <= paths.distance(arc.from()) + arc.cost());
            double along = paths.path(arc.to()).stream()
                    .skip(1)
                    .mapToDouble(node -> paths.lastArc(node).orElseThrow().cost())
                    .sum();
            assertEquals(paths.path(arc.to()).isEmpty() ? INFINITY : along, paths.distance(arc.to()));
        }
    }

    @Property(seed = "4", tries = 200)
    void aMatchingIsAsLargeAsItsCover(@ForAll long seed) {
        Random random = new Random(seed);
        Map<String, List<String>> edges = new TreeMap<>();
        for (int left = random.nextInt(30); left > 0; left--) {
            edges.put(
                    "" + left,
                    random.ints(random.nextInt(4), 0, 20)
                            .mapToObj(Integer::toString)
                            .toList());
        }
        Matching matching = Matching.maximum(edges);
        matching.pairs().forEach((left, right) -> assertTrue(edges.get(left).contains(right)));
        edges.forEach((left, rights) -> assertTrue(
                matching.leftCover().contains(left) || matching.rightCover().containsAll(rights)));
        assertEquals(
                matching.leftCover().size() + matching.rightCover().size(),
                new HashSet<>(matching.pairs().values()).size());
    }

    private static Network random(Random random, boolean someUnlimited) {
        Network network = new Network();
        int nodes = 2 + random.nextInt(random.nextInt(5) == 0 ? 60 : 6);
        network.setSupply("0", 3);
        network.setSupply("1", -3);
        for (int k = random.nextInt(5 * nodes); k > 0; k--) {
            double capacity = someUnlimited && random.nextBoolean() ? INFINITY : random.nextInt(6);
            network.addArc("" + random.nextInt(nodes), "" + random.nextInt(nodes), capacity, random.nextInt(10) - 1);
        }
        return network;
    }

    private static double capacityOut(Network network, Set<String> side, boolean outwards) {
        return network.arcs().stream()
                .filter(arc -> side.contains(arc.from()) == outwards && side.contains(arc.to()) != outwards)
                .mapToDouble(Arc::capacity)
                .sum();
    }

    private static double length(Network network, List<Integer> arcs) {
        return arcs.stream().mapToDouble(k -> network.arcs().get(k).cost()).sum();
    }
}
