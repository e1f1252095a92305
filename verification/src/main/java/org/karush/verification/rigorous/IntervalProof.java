package org.karush.verification.rigorous;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.karush.ad.interval.Interval;
import org.karush.core.internal.NumberText;
import org.karush.verification.convex.Convexity;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Ruling;
import org.karush.verification.evidence.Vectors;

/**
 * Proves that an optimum lies near the point, and has the point's objective.
 *
 * <p>Why it is sound: {@link Krawczyk} encloses a solution of the active KKT equations; over that box the functions
 * must be smooth, the other conditions met and the multipliers of the right sign. Then the second-order sufficient
 * conditions hold if the KKT matrix has one negative eigenvalue for each active row. {@link WeakConstraints} and
 * {@link RangeProof} cover two kinds of degenerate optimum. Whatever is enclosed says something about the point only if
 * it is near it, in each variable's own size and in the objective.
 */
public final class IntervalProof {
    private static final String NAME = "interval-proof";
    private static final int MOST_UNKNOWNS = 1200;

    /** The most nodes that one interval Hessian may visit. */
    private static final double MOST_VISITS = 5e7;

    private static final int MOST_ACTIVE_SETS = 6;

    /** Evaluating an objective loses this many units in its last place, which a large constant makes coarse. */
    private static final int ROUNDING = 8;

    private final Inquiry inquiry;
    private final Point point;
    private final int[] sides;
    private final boolean feasibilityOnly;

    /** Each condition is first held at its lower bound, at its upper bound or not at all, as its side is 1, -1 or 0. */
    public IntervalProof(Inquiry inquiry, IntUnaryOperator bindingSides) {
        this.inquiry = inquiry;
        point = inquiry.point;
        feasibilityOnly = inquiry.problem.objectiveName == null;
        sides = new int[point.conditions];
        Arrays.setAll(sides, bindingSides);
    }

    /** Records the attempt, and returns the verdict proved of a point nearby, or null. */
    public @Nullable Ruling prove(double[] multipliers) {
        Ruling ruling = byKktEquations(multipliers);
        KktEquations.Over round = ruling == null ? RangeProof.find(point) : null;
        // Where curvature vanishes, a point whose objective is right may be farther off.
        return round == null ? ruling : ifNear(round, Ruling.GLOBAL_OPTIMUM, Math.sqrt(Math.sqrt(inquiry.tolerance)));
    }

    private @Nullable Ruling byKktEquations(double[] multipliers) {
        for (int attempt = 0; attempt < MOST_ACTIVE_SETS; attempt++) {
            KktEquations equations = new KktEquations(point, sides.clone());
            if (equations.size > MOST_UNKNOWNS
                    || (double) equations.free.length * inquiry.degrees.nodes.length > MOST_VISITS) {
                return undecided(Inquiry.TOO_LARGE);
            }
            Krawczyk.Enclosure enclosure = new Krawczyk(equations, equations.start(multipliers)).enclose();
            if (enclosure == null) {
                return undecided("no isolated solution of the active KKT equations could be enclosed");
            }
            KktEquations.Over over = equations.over(enclosure.box());
            boolean[] weak = new boolean[sides.length];
            Interval[] prices = over.multipliers();

            IntStream.range(0, weak.length).forEach(k -> weak[k] = needsSign(k) && prices[k].contains(0));
            if (correctActiveSet(over, weak)) {
                continue;
            }
            if (IntStream.range(0, weak.length).noneMatch(k -> weak[k])) {
                return feasibilityOnly || enclosure.negativeCount() == equations.heldRows.length
                        ? judge(over)
                        : undecided("the curvature on the active constraints is not that of an optimum");
            }
            KktEquations.Over family = null;
            for (double play : WeakConstraints.PLAYS) {
                family =
                        family != null ? family : new WeakConstraints(point, sides.clone(), weak, play).enclose(prices);
            }
            if (family == null) {
                break;
            }
            if (!correctActiveSet(family, weak)) {
                return judge(family);
            }
        }
        return undecided("a constraint cannot be shown to be either inactive or strictly binding");
    }

    private boolean needsSign(int k) {
        return sides[k] != 0 && !point.isEquation(k) && !feasibilityOnly;
    }

    /**
     * Holds each condition that may be broken, and releases each, unless weak, whose multiplier may have the wrong
     * sign.
     */
    private boolean correctActiveSet(KktEquations.Over over, boolean[] weak) {
        Interval[] multipliers = over.multipliers();
        boolean changed = false;
        for (int k = 0; k < sides.length; k++) {
            int side = sides[k];
            if (side == 0) {
                side = over.value(k).lower() < point.lower[k]
                        ? 1
                        : over.value(k).upper() > point.upper[k] ? -1 : 0;
            } else if (needsSign(k) && !weak[k]) {
                side = multipliers[k].times(side).lower() > 0 ? side : 0;
            }
            changed |= side != sides[k];
            sides[k] = side;
        }
        return changed;
    }

    private @Nullable Ruling judge(KktEquations.Over over) {
        int[] functions = inquiry.problem.functions;
        for (int i = 0; i <= point.rows; i++) {
            // An inactive row need only be met in the box, but a held one is differentiated there.
            boolean matters = i == point.rows || sides[i] != 0;
            if (matters ? !over.functions.isSmooth(functions[i]) : !over.functions.isDefined(functions[i])) {
                return undecided(inquiry.problem.describeFunction(i) + " is not known to be smooth here");
            }
        }
        return ifNear(
                over,
                feasibilityOnly || isConvex(over) ? Ruling.GLOBAL_OPTIMUM : Ruling.STRICT_LOCAL_OPTIMUM,
                Math.sqrt(inquiry.tolerance));
    }

    private @Nullable Ruling ifNear(KktEquations.Over over, Ruling ruling, double farthest) {
        double[] distances = new double[point.variables];
        Arrays.setAll(
                distances, j -> over.variables[j].minus(Interval.of(point.x[j])).magnitude());
        double radius = Vectors.largest(distances);
        if (point.length(distances) > farthest) {
            return undecided("the optimum that could be enclosed is " + NumberText.brief(radius) + " away");
        }
        Interval objective = over.functions.range(inquiry.problem.functions[point.rows]);
        double miss = objective
                .times(inquiry.problem.sense.sign())
                .minus(Interval.of(point.cost))
                .magnitude();
        if (miss > inquiry.tolerance * point.scales().objective().whole() + ROUNDING * Math.ulp(point.cost)) {
            return undecided(
                    "the optimum that could be enclosed differs in its objective by " + NumberText.brief(miss));
        }
        String what = feasibilityOnly
                ? "feasible point"
                : ruling == Ruling.GLOBAL_OPTIMUM ? "global optimum" : "strict local optimum";
        String detail = "a " + what + " lies within " + NumberText.brief(radius * 1.01) + " in every variable";
        inquiry.findings.add(NAME, Outcome.HOLDS, radius, List.of(), detail);
        return ruling;
    }

    /** Whether the Lagrangian is convex for every multiplier in the box that has the sign of its side. */
    private boolean isConvex(KktEquations.Over over) {
        double[] least = new double[point.rows + 1];
        double[] most = new double[point.rows + 1];
        for (int i = 0; i <= point.rows; i++) {
            boolean signed = i < point.rows && needsSign(i);
            least[i] = signed ? -sides[i] : over.weights[i].lower();
            most[i] = signed ? -sides[i] : over.weights[i].upper();
        }
        return Convexity.isProvedTermByTerm(inquiry, least) && Convexity.isProvedTermByTerm(inquiry, most);
    }

    private @Nullable Ruling undecided(String reason) {
        inquiry.findings.add(NAME, Outcome.UNDECIDED, reason);
        return null;
    }
}
