package org.karush.verification.kink;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.karush.nlp.problem.Problem;
import org.karush.verification.evidence.Conclusion;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Offer;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Ruling;
import org.karush.verification.evidence.Vectors;
import org.karush.verification.evidence.Worst;
import org.karush.verification.firstorder.Balance;
import org.karush.verification.local.Directions;
import org.karush.verification.local.SecondOrder;

/**
 * The examination of one {@link LocalModel}. The multipliers of its new rows weigh the slopes on the sides of each
 * kink, so they are the subgradient. They are searched for, and then go through the same checks as any claim.
 */
final class Trial {
    private static final double ROUNDING = 1e-14;

    private static final Set<String> FIRST_ORDER = Set.of("stationarity", "dual-signs", "complementarity");

    /** The multipliers are those of an objective to minimise. */
    final Balance balance;

    final Conclusion conclusion;

    /** The largest first-order error of the user's own rows and variables, in the scales of the user's own model. */
    final Worst error = new Worst();

    private final Inquiry inquiry;
    private final boolean wide;

    /** The duals, if given, are those of the user's rows, in the model's own sense. */
    Trial(Ties ties, int piece, double @Nullable [] duals, Kinks.Examiner examiner) {
        inquiry = ties.near.inquiry;
        wide = ties.near.reach > Kinks.LEAST_REACH * inquiry.tolerance;
        LocalModel model = new LocalModel(ties, piece, Map.of());
        if (!model.openTips.isEmpty()) {
            model = new LocalModel(ties, piece, TipDirections.of(searchPoint(model, duals), model.openTips));
        }
        Point search = searchPoint(model, duals);
        double[] multipliers = Directions.multipliers(new Inquiry(search, new Findings(inquiry.tolerance), false));
        int sign = inquiry.problem.sense.sign();
        for (int i = 0; duals != null && i < duals.length; i++) {
            multipliers[i] = sign * duals[i];
        }
        Problem problem = duals == null ? search.problem : model.problem();
        balance = new Balance(duals == null ? search : new Point(problem, search.x), multipliers);
        conclusion = examiner.examine(problem, new Offer(null, search.x, Vectors.times(sign, multipliers), null));
        measure();
    }

    /** Whether the point is confirmed in the local model, and owes that to no looser scale there. */
    boolean passes() {
        Ruling ruling = conclusion.ruling();
        return (ruling == Ruling.GLOBAL_OPTIMUM || ruling == Ruling.STRICT_LOCAL_OPTIMUM || ruling == Ruling.KKT_POINT)
                && error.error() <= inquiry.tolerance
                && !hidesJump()
                && (!wide
                        || slackOfKinks()
                                <= inquiry.tolerance
                                        * inquiry.point.scales().objective().free());
    }

    /** Returns the largest error in the first-order conditions; infinite if the point is not even feasible. */
    double residual() {
        double residual = conclusion.ruling() == Ruling.REJECTED ? Double.POSITIVE_INFINITY : error.error();
        for (Findings.Entry check : conclusion.checks()) {
            boolean counts = FIRST_ORDER.contains(check.name()) && !(check.value() <= residual);
            residual = counts ? check.value() : residual;
        }
        return residual;
    }

    /** Whether the first-order conditions hold roughly, whatever else does not. */
    boolean isStationary() {
        return residual() <= Math.sqrt(inquiry.tolerance) && !hidesJump();
    }

    boolean isStrict() {
        return conclusion.checks().stream()
                .anyMatch(check -> check.name().equals(SecondOrder.NAME) && check.outcome() == Outcome.HOLDS);
    }

    /** Whether the local model's objective is below the user's, by more than their slopes differ over the box. */
    boolean hidesJump() {
        Point own = inquiry.point;
        double allowed = own.scales().objective().least();
        for (int j = 0; j < own.variables; j++) {
            double parting = Kinks.LEAST_REACH * own.size(j) * Math.abs(balance.point.gradient[j] - own.gradient[j]);
            allowed += Double.isFinite(parting) ? parting : 0;
        }
        return !(balance.point.cost >= own.cost - inquiry.tolerance * allowed - ROUNDING * Math.abs(own.cost));
    }

    private void measure() {
        Point own = inquiry.point;
        for (int k = 0; k < own.conditions; k++) {
            int local = k < own.rows ? k : k - own.rows + balance.point.rows;
            error.offer(k, own.isEquation(k) ? 0 : balance.price(local) * own.gap(k, balance.multipliers[local]));
        }
    }

    /** Returns what it would gain to move onto the kinks, which is the ε of an ε-subgradient. */
    private double slackOfKinks() {
        double gain = 0;
        for (int i = inquiry.point.rows; i < balance.point.rows; i++) {
            double multiplier = balance.multipliers[i];
            gain += multiplier == 0 ? 0 : Math.abs(multiplier * balance.point.room(i, multiplier));
        }
        return gain;
    }

    private static Point searchPoint(LocalModel model, double @Nullable [] duals) {
        return new Point(duals == null || duals.length == 0 ? model.problem() : model.priced(duals), model.point());
    }
}
