package org.karush.verification.local;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.karush.core.internal.IntList;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Vectors;
import org.karush.verification.firstorder.Balance;

/**
 * Curvature of the Lagrangian on the critical cone (Nocedal and Wright, Numerical Optimization, 2006, theorem 12.6).
 *
 * <p>Positive curvature at a point that is only nearly stationary proves little: x³ has it at 0.0001. So it counts only
 * if the Newton step is short, the binding multipliers keep their signs through it, and the curvature lasts to the end
 * of the step and well beyond.
 *
 * <p>That is why the verdict is sound: Newton's method then converges to a KKT point within the step's reach, where the
 * sufficient conditions hold. This is evidence in floating point; the rigorous mode turns it into a proof.
 *
 * <p>Weakly active conditions are left out at first, which enlarges the cone to a subspace. If a direction there curves
 * the wrong way but lies outside the cone, then the cone has such a direction only if one of its faces has, so the
 * faces are examined in turn. Wrong curvature is never proof that a point is not optimal, since the multipliers need
 * not be unique: that takes a better point, from {@link Improvement}.
 */
public final class SecondOrder {
    /** The name of the check. */
    public static final String NAME = "second-order";

    /** The name of the check of the necessary conditions. */
    public static final String NECESSARY = "second-order-necessary";

    /**
     * The least eigenvalue of the equilibrated matrix that counts as positive, with exact and with estimated entries.
     */
    private static final double MARGIN = 1e-11;

    private static final double ESTIMATED_MARGIN = 1e-4;
    private static final double LONGEST_STEP = 1e-2;

    /** A step this long says nothing about which conditions are active. */
    private static final double WILD_STEP = 3;

    /** Newton's method covers 1/k of the way to a root of multiplicity k; this many steps' length passes it. */
    private static final double STRETCH = 8;

    /** In units of the last place of each variable. */
    private static final double JOLT = 8;

    private static final int MOST_CORRECTIONS = 4;
    private static final int MOST_FACES = 64;

    /** Above this many conditions, a better point is sought only where the curvature is clearly wrong. */
    private static final int MOST_FOR_FLAT_SEARCH = 5000;

    private static final double NEARLY_FLAT = 1e-6;

    private final Inquiry inquiry;
    private final Point point;
    private final ActiveSet active;
    private final Balance balance;
    private final double margin;
    private final Derivatives derivatives;
    private final Set<BitSet> facesSeen = new HashSet<>();

    private SecondOrder(
            Inquiry inquiry, Derivatives derivatives, Balance balance, ActiveSet active, boolean estimated) {
        this.inquiry = inquiry;
        this.derivatives = derivatives;
        this.balance = balance;
        this.active = active;
        point = inquiry.point;
        margin = estimated ? ESTIMATED_MARGIN : MARGIN;
    }

    /**
     * Records the check at a KKT point: it holds at a strict local optimum, and fails if a better point was found. It
     * may correct the active set. If it is undecided, {@link Flatness} may still show the necessary conditions.
     */
    public static Outcome examine(
            Inquiry inquiry, Derivatives derivatives, Balance balance, ActiveSet active, boolean estimated) {
        return new SecondOrder(inquiry, derivatives, balance, active, estimated).examine();
    }

    private Outcome examine() {

        double[] firstMultipliers = bindingMultipliers();
        KktSystem first = null;
        for (int round = 0; round <= MOST_CORRECTIONS; round++) {
            boolean[] held = active.binding();
            double[] multipliers = bindingMultipliers();
            derivatives.evaluate(point.x, multipliers, held);
            if (round == 0 && !derivatives.agreeWithInterpreter(balance, multipliers, held)) {
                return undecided("the second derivatives are undefined or unreliable here");
            }
            KktSystem system = new KktSystem(inquiry, derivatives, balance, held);
            if (!system.isPositive(-margin)) {
                Flatness flatness = Flatness.of(point, system, 10 * margin);
                Outcome outcome = positiveIf(searchCone(system, new BitSet(), flatness != null), "the critical cone");
                if (outcome == Outcome.UNDECIDED && flatness != null) {
                    flatness.report(inquiry.findings);
                }
                return outcome;
            }
            first = first == null ? system : first;
            NewtonStep step = new NewtonStep(point, derivatives, system, active, multipliers);
            boolean changed = false;
            double length = point.length(step.move);
            boolean overshoots = length > LONGEST_STEP && length < WILD_STEP;
            for (int k = 0; k < point.conditions; k++) {
                changed |= held[k]
                        ? active.releaseIfSpent(k, step.multipliers[k], step.corrections[k])
                        : overshoots && active.holdIfBroken(k, point, step.move, inquiry.tolerance);
            }
            if (!changed) {
                Outcome outcome = positiveIf(confirm(system, step), "the tangent space of the binding constraints");
                if (outcome == Outcome.UNDECIDED) {
                    reportFlatness(system, multipliers);
                }
                return outcome;
            }
        }
        reportFlatness(Objects.requireNonNull(first), firstMultipliers);
        return undecided("the active set does not settle");
    }

    private void reportFlatness(KktSystem system, double[] multipliers) {
        derivatives.evaluate(point.x, multipliers, system.held);
        Flatness flatness = Flatness.of(point, system, 10 * margin);
        if (flatness != null) {
            flatness.report(inquiry.findings);
        }
    }

    private Outcome confirm(KktSystem system, NewtonStep step) {
        boolean isShort = point.length(step.move) <= LONGEST_STEP;
        if (isShort && lasts(system, step, 1) && lasts(system, step, STRETCH) && survivesRounding(system, step)) {
            return Outcome.HOLDS;
        }
        derivatives.evaluate(point.x, step.multipliers, system.held);
        if (system.isPositive(-margin) && improvement(system).isFound(step.move, 0)) {
            return Outcome.FAILS;
        }
        return undecided(
                system.isExhausted()
                        ? Inquiry.TOO_LARGE
                        : isShort
                                ? "the curvature vanishes nearby"
                                : "the curvature is too slight to locate an optimum");
    }

    /** Whether the curvature is still positive after a multiple of the step, and has not faded as exp(−x)'s does. */
    private boolean lasts(KktSystem system, NewtonStep step, double multiple) {
        if (inquiry.degrees.ofObjective() <= 2 && inquiry.degrees.hasAffineRows()) {
            return true;
        }
        double[] multipliers = new double[point.rows];
        for (int i = 0; i < point.rows; i++) {
            multipliers[i] = step.multipliers[i] + multiple * step.corrections[i];
        }
        derivatives.evaluate(point.moved(point.x, multiple, step.move), multipliers, system.held);
        return system.isStillPositive(-margin) && !step.hasFaded(derivatives);
    }

    /**
     * A variable that is measured from a far origin has few digits left. Rounding then keeps the point off the floor of
     * a valley, and a curved wall can lend it curvature that the floor lacks. That changes sign with the rounding.
     */
    private boolean survivesRounding(KktSystem system, NewtonStep step) {
        double[] jolt = Vectors.generic(point.variables);
        Arrays.setAll(jolt, j -> system.held[point.rows + j] ? 0 : JOLT * Math.ulp(point.x[j]) * jolt[j]);
        for (int side = -1; side <= 1 && point.length(jolt) > margin; side += 2) {
            derivatives.evaluate(point.moved(point.x, side, jolt), step.multipliers, system.held);
            if (!system.isStillPositive(-margin)) {
                return false;
            }
        }
        return true;
    }

    /** Examines a face of the cone on whose span the curvature is not positive. */
    private Outcome searchCone(KktSystem system, BitSet face, boolean flat) {
        if (inquiry.isLargerThan(MOST_FOR_FLAT_SEARCH) && (flat || system.isPositive(NEARLY_FLAT))) {
            return undecided("the curvature is too near zero to tell");
        }
        LeastCurvature least = LeastCurvature.find(point, derivatives, system);
        if (least == null || least.curvature() > 2 * margin) {
            return undecided(system.isExhausted() ? Inquiry.TOO_LARGE : "the curvature is too near zero to tell");
        }
        double[] direction = least.direction();
        IntList weak = active.weakAndTouching();
        IntList blocking = blocking(weak, direction, 1);
        IntList blockingReverse = blocking(weak, direction, -1);
        if (blocking.isEmpty() || blockingReverse.isEmpty()) {
            double curvature = least.curvature() < -margin ? least.curvature() : 0;
            Improvement improvement = improvement(system);
            if (improvement.isFound(direction, curvature)
                    || improvement.isFound(Vectors.times(-1, direction), curvature)) {
                return Outcome.FAILS;
            }
            return undecided(
                    curvature < 0
                            ? "a critical direction curves the wrong way, but no better point was found along it"
                            : "a critical direction has no curvature");
        }
        // Every face must be seen; those that block this direction are the likeliest to hold another.
        IntList order = blocking.size() <= blockingReverse.size() ? blocking : blockingReverse;
        for (int w = 0; w < weak.size(); w++) {
            order.add(weak.get(w));
        }
        for (int w = 0; w < order.size(); w++) {
            BitSet smaller = (BitSet) face.clone();
            smaller.set(order.get(w));
            Outcome outcome = smaller.equals(face) || !facesSeen.add(smaller) ? Outcome.HOLDS : examineFace(smaller);
            if (outcome != Outcome.HOLDS) {
                return outcome;
            }
        }
        return Outcome.HOLDS;
    }

    private Outcome examineFace(BitSet face) {
        if (facesSeen.size() > (inquiry.isLargerThan(1000) ? 2 : MOST_FACES)) {
            return undecided("too many constraints are weakly active");
        }
        boolean[] held = active.binding();
        for (int k = face.nextSetBit(0); k >= 0; k = face.nextSetBit(k + 1)) {
            held[k] = true;
        }
        double[] multipliers = bindingMultipliers();
        derivatives.evaluate(point.x, multipliers, held);
        KktSystem system = new KktSystem(inquiry, derivatives, balance, held);
        return system.isPositive(-margin)
                ? confirm(system, new NewtonStep(point, derivatives, system, active, multipliers))
                : searchCone(system, face, false);
    }

    /** Returns the weak conditions that a direction, times a sign, would break. */
    private IntList blocking(IntList weak, double[] direction, int sign) {
        IntList blocking = new IntList();
        double rounding = 1e-8 * point.length(direction);
        for (int w = 0; w < weak.size(); w++) {
            int k = weak.get(w);
            if (sign * active.side(k) * point.rate(k, direction) < -rounding * point.steepness(k)) {
                blocking.add(k);
            }
        }
        return blocking;
    }

    private double[] bindingMultipliers() {
        return active.onlyBinding(balance.multipliers);
    }

    private Improvement improvement(KktSystem system) {
        return new Improvement(inquiry, system, bindingMultipliers());
    }

    private Outcome positiveIf(Outcome outcome, String where) {
        if (outcome == Outcome.HOLDS) {
            inquiry.findings.add(NAME, outcome, "the Lagrangian curves strictly the right way on " + where);
        }
        return outcome;
    }

    private Outcome undecided(String reason) {
        inquiry.findings.add(NAME, Outcome.UNDECIDED, reason);
        return Outcome.UNDECIDED;
    }
}
