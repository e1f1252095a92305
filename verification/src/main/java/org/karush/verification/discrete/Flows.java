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

/** Checks optimal flows against the network itself: by node potentials, or by a cut. */
public final class Flows {
    private Flows() {}

    public static Conclusion minimumCost(
            Network network, double[] flows, ToDoubleFunction<String> potentials, Findings findings) {
        if (!isFeasible(network, flows, network::supply, findings)) {
            return findings.conclude(Ruling.REJECTED, findings.firstFailure());
        }
        double cost = 0;
        double gap = 0;
        for (int k = 0; k < flows.length; k++) {
            Arc arc = network.arcs().get(k);
            double tail = potentials.applyAsDouble(arc.from());
            double head = potentials.applyAsDouble(arc.to());
            double reducedCost = arc.cost() - tail + head;
            double noise = 1e-12 * (Math.abs(arc.cost()) + Math.abs(tail) + Math.abs(head));
            cost += arc.cost() * flows[k];
            if (!(Math.abs(reducedCost) <= noise)) {
                gap += reducedCost * (flows[k] - (reducedCost > 0 ? arc.minimum() : arc.capacity()));
            }
        }
        findings.objective(cost);
        return conclude(gap / Math.max(1, Math.abs(cost)), "the node potentials show that none is cheaper", findings);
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
        for (Arc arc : network.arcs()) {
            if (sourceSide.contains(arc.from()) != sourceSide.contains(arc.to())) {
                capacity += sourceSide.contains(arc.from()) ? arc.capacity() : -arc.minimum();
            }
        }
        findings.add("cut", Outcome.HOLDS, capacity, List.of(), "at most " + capacity + " can cross it");
        return conclude((capacity - value) / Math.max(1, Math.abs(value)), "it fills a cut", findings);
    }

    private static boolean isFeasible(
            Network network, double[] flows, ToDoubleFunction<String> supplies, Findings findings) {
        Residual worst = new Residual();
        Map<String, Double> unsent = new LinkedHashMap<>();
        Map<String, Double> traffic = new LinkedHashMap<>();
        network.nodes().forEach(node -> unsent.put(node, supplies.applyAsDouble(node)));
        for (int k = 0; k < flows.length; k++) {
            Arc arc = network.arcs().get(k);
            double excess = Math.max(arc.minimum() - flows[k], flows[k] - arc.capacity());
            worst.offer(excess / Math.max(1, Math.abs(flows[k])), "arc", arc);
            unsent.merge(arc.from(), -flows[k], Double::sum);
            unsent.merge(arc.to(), flows[k], Double::sum);
            traffic.merge(arc.from(), Math.abs(flows[k]), Double::sum);
            traffic.merge(arc.to(), Math.abs(flows[k]), Double::sum);
        }
        unsent.forEach((node, amount) -> {
            double scale = Math.max(Math.abs(supplies.applyAsDouble(node)), 1e-8 * traffic.getOrDefault(node, 0.0));
            worst.offer(Math.abs(amount) / Math.max(1, scale), "node", node);
        });
        return worst.report("feasibility", findings);
    }

    private static Conclusion conclude(double gap, String reason, Findings findings) {
        Outcome closed = gap <= findings.tolerance() ? Outcome.HOLDS : Outcome.FAILS;
        return findings.add("duality-gap", closed, gap, List.of(), "relative gap " + NumberText.brief(gap))
                ? findings.conclude(Ruling.GLOBAL_OPTIMUM, "the flow is feasible, and " + reason)
                : findings.conclude(Ruling.FEASIBLE, "the flow is feasible, but " + findings.firstFailure());
    }
}
