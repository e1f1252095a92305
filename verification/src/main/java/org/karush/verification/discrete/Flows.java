package org.karush.verification.discrete;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.karush.core.internal.NumberText;
import org.karush.lp.network.Arc;
import org.karush.lp.network.Network;
import org.karush.verification.evidence.Conclusion;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Ruling;
import org.karush.verification.evidence.Vectors;

/**
 * Checks optimal flows against the network itself: by node potentials, or by a cut.
 *
 * <p>Why it is sound: any potentials bound the cost, with each reduced cost charged up to its arc's capacity or
 * minimum, and any cut bounds the flow. Errors are shares of the flows and costs themselves, with no floor.
 */
public final class Flows {
    /** A sum this small beside its terms is rounding. */
    private static final double CANCELLED = 1e-14;

    private Flows() {}

    public static Conclusion minimumCost(
            Network network, double[] flows, ToDoubleFunction<String> potentials, Findings findings) {
        if (!isFeasible(network, flows, network::supply, findings)) {
            return findings.conclude(Ruling.REJECTED, findings.firstFailure());
        }
        double cost = 0;
        double gap = 0;
        double terms = 0;
        for (int k = 0; k < flows.length; k++) {
            Arc arc = network.arcs().get(k);
            double tail = potentials.applyAsDouble(arc.from());
            double head = potentials.applyAsDouble(arc.to());
            double reducedCost = arc.cost() - tail + head;
            double noise = CANCELLED * (Math.abs(arc.cost()) + Math.abs(tail) + Math.abs(head));
            cost += arc.cost() * flows[k];
            terms += arc.minimum() == arc.capacity() ? 0 : Math.abs(arc.cost() * flows[k]);
            if (!(Math.abs(reducedCost) <= noise)) {
                gap += reducedCost * (flows[k] - (reducedCost > 0 ? arc.minimum() : arc.capacity()));
            }
        }
        findings.objective(cost);
        return conclude(share(gap, terms), "the node potentials show that none is cheaper", findings);
    }

    public static Conclusion maximum(
            Network network,
            String source,
            String sink,
            double value,
            double[] flows,
            Set<String> sourceSide,
            Findings findings) {
        findings.objective(value);
        if (!isFeasible(
                network, flows, node -> node.equals(source) ? value : node.equals(sink) ? -value : 0, findings)) {
            return findings.conclude(Ruling.REJECTED, findings.firstFailure());
        }
        if (!sourceSide.contains(source) || sourceSide.contains(sink)) {
            findings.add("cut", Outcome.FAILS, "it does not part the source from the sink");
            return findings.conclude(Ruling.FEASIBLE, "the flow is feasible, but " + findings.firstFailure());
        }
        double capacity = 0;
        double crossing = 0;
        for (int k = 0; k < flows.length; k++) {
            Arc arc = network.arcs().get(k);
            if (sourceSide.contains(arc.from()) != sourceSide.contains(arc.to())) {
                capacity += sourceSide.contains(arc.from()) ? arc.capacity() : -arc.minimum();
                crossing += Math.abs(flows[k]);
            }
        }
        findings.add("cut", Outcome.HOLDS, capacity, List.of(), "at most " + capacity + " can cross it");
        return conclude(share(capacity - value, crossing), "it fills a cut", findings);
    }

    private static boolean isFeasible(
            Network network, double[] flows, ToDoubleFunction<String> supplies, Findings findings) {
        Residual worst = new Residual();
        double noise = CANCELLED * Vectors.largest(flows);
        Map<String, Double> unsent = new LinkedHashMap<>();
        Map<String, Double> traffic = new LinkedHashMap<>();
        network.nodes().forEach(node -> unsent.put(node, supplies.applyAsDouble(node)));
        for (int k = 0; k < flows.length; k++) {
            Arc arc = network.arcs().get(k);
            double excess = Math.max(arc.minimum() - flows[k], flows[k] - arc.capacity());
            worst.offer(share(excess - noise, Math.abs(flows[k])), "arc", arc);
            unsent.merge(arc.from(), -flows[k], Double::sum);
            unsent.merge(arc.to(), flows[k], Double::sum);
            traffic.merge(arc.from(), Math.abs(flows[k]), Double::sum);
            traffic.merge(arc.to(), Math.abs(flows[k]), Double::sum);
        }
        unsent.forEach((node, amount) -> {
            double scale = Math.max(Math.abs(supplies.applyAsDouble(node)), 1e-8 * traffic.getOrDefault(node, 0.0));
            worst.offer(share(Math.abs(amount) - noise, scale), "node", node);
        });
        return worst.report("feasibility", findings);
    }

    private static double share(double error, double size) {
        return error <= 0 ? 0 : error / size;
    }

    private static Conclusion conclude(double gap, String reason, Findings findings) {
        Outcome closed = gap <= findings.tolerance() ? Outcome.HOLDS : Outcome.FAILS;
        return findings.add("duality-gap", closed, gap, List.of(), "relative gap " + NumberText.brief(gap))
                ? findings.conclude(Ruling.GLOBAL_OPTIMUM, "the flow is feasible, and " + reason)
                : findings.conclude(Ruling.FEASIBLE, "the flow is feasible, but " + findings.firstFailure());
    }
}
