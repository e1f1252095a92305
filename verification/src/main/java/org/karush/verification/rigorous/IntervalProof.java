package org.karush.verification.rigorous;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.ad.interval.Interval;
import org.karush.core.internal.NumberText;
import org.karush.verification.convex.Convexity;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Ruling;
import org.karush.verification.local.ActiveSet;

/**
 * Proves that an optimum lies near the point. {@link Krawczyk} encloses a solution of the active KKT equations; over
 * that box the functions must be smooth, the other conditions met and the multipliers of the right sign. Then the
 * second-order sufficient conditions hold if the KKT matrix has one negative eigenvalue for each active row.
 */
public final class IntervalProof {
    private static final String NAME = "interval-proof";
    private static final int MOST_UNKNOWNS = 1200;

    /** The most nodes that one interval Hessian may visit. */
    private static final double MOST_VISITS = 5e7;

    private static final int MOST_ACTIVE_SETS = 4;

    private final Inquiry inquiry;
    private final Point point;
    private final int[] sides;
    private final boolean feasibilityOnly;

    public IntervalProof(Inquiry inquiry, ActiveSet active) {
        this.inquiry = inquiry;
        point = inquiry.point;
        feasibilityOnly = inquiry.problem.objectiveName == null;
        sides = new int[point.conditions];
        Arrays.setAll(sides, k -> active.isBinding(k) ? active.side(k) : 0);
    }

    /** Records the attempt, and returns the verdict proved of a point nearby, or null. */
    public @Nullable Ruling prove(double[] multipliers) {
        for (int attempt = 0; attempt < MOST_ACTIVE_SETS; attempt++) {
            KktEquations equations = new KktEquations(point, sides.clone());
            double visits = (double) equations.free.length * inquiry.degrees.nodes.length;
            if (equations.size > MOST_UNKNOWNS || visits > MOST_VISITS) {
                return undecided(Inquiry.TOO_LARGE);
            }
            Krawczyk.Enclosure enclosure = new Krawczyk(equations, equations.start(multipliers)).enclose();
            if (enclosure == null) {
                return undecided("no isolated solution of the active KKT equations could be enclosed");
            }
            KktEquations.Over over = equations.over(enclosure.box());
            if (!correctActiveSet(over)) {
                return judge(over, enclosure.negativeCount() == equations.heldRows.length);
            }
        }
        return undecided("a constraint cannot be shown to be either inactive or strictly binding");
    }

    /** Holds each condition that may be broken, and releases each whose multiplier may have the wrong sign. */
    private boolean correctActiveSet(KktEquations.Over over) {
        Interval[] boundMultipliers = over.functions.gradient(over.weights);
        boolean changed = false;
        for (int k = 0; k < sides.length; k++) {
            int side = sides[k];
            if (side == 0) {
                side = over.value(k).lower() < point.lower[k]
                        ? 1
                        : over.value(k).upper() > point.upper[k] ? -1 : 0;
            } else if (!point.isEquation(k) && !feasibilityOnly) {
                Interval multiplier = k < point.rows ? over.weights[k].negate() : boundMultipliers[k - point.rows];
                side = multiplier.times(side).lower() > 0 ? side : 0;
            }
            changed |= side != sides[k];
            sides[k] = side;
        }
        return changed;
    }

    private @Nullable Ruling judge(KktEquations.Over over, boolean curvesUpwards) {
        int[] functions = inquiry.problem.functions;
        for (int i = 0; i <= point.rows; i++) {
            boolean matters = i == point.rows || sides[i] != 0;
            if (matters ? !over.functions.isSmooth(functions[i]) : !over.functions.isDefined(functions[i])) {
                return undecided(inquiry.problem.describeFunction(i) + " is not known to be smooth here");
            }
        }
        if (!curvesUpwards && !feasibilityOnly) {
            return undecided("the curvature on the active constraints is not that of an optimum");
        }
        double[] distances = new double[point.variables];
        Arrays.setAll(
                distances, j -> over.variables[j].minus(Interval.of(point.x[j])).magnitude());
        double radius = Arrays.stream(distances).max().orElse(0);
        if (point.length(distances) > Math.sqrt(inquiry.tolerance)) {
            return undecided("the optimum that could be enclosed is " + NumberText.brief(radius) + " away");
        }
        // A radius that is small beside the variables may still span all that the objective does.
        Interval costs = over.functions
                .range(functions[point.rows])
                .minus(Interval.of(inquiry.problem.sense.sign() * point.cost));

        if (costs.magnitude() > inquiry.tolerance * point.scales().objective().whole() + 8 * Math.ulp(point.cost)) {
            return undecided("the optimum that could be enclosed differs in its objective by "
                    + NumberText.brief(costs.magnitude()));
        }
        Ruling verdict = feasibilityOnly || isConvex(over) ? Ruling.GLOBAL_OPTIMUM : Ruling.STRICT_LOCAL_OPTIMUM;
        String what = feasibilityOnly
                ? "feasible point"
                : verdict == Ruling.GLOBAL_OPTIMUM ? "global optimum" : "strict local optimum";
        String detail = "a " + what + " lies within " + NumberText.brief(radius * 1.01) + " in every variable";
        inquiry.findings.add(NAME, Outcome.HOLDS, radius, List.of(), detail);
        return verdict;
    }

    /** Whether the Lagrangian is convex for every multiplier in the box. */
    private boolean isConvex(KktEquations.Over over) {
        double[] least =
                Arrays.stream(over.weights).mapToDouble(Interval::lower).toArray();
        double[] most = Arrays.stream(over.weights).mapToDouble(Interval::upper).toArray();
        return Convexity.isProvedTermByTerm(inquiry, least) && Convexity.isProvedTermByTerm(inquiry, most);
    }

    private @Nullable Ruling undecided(String reason) {
        inquiry.findings.add(NAME, Outcome.UNDECIDED, reason);
        return null;
    }
}
