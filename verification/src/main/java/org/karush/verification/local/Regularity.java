package org.karush.verification.local;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.IntList;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;

/** The constraint qualifications at a point, strict complementarity, and whether the multipliers are unique. */
public final class Regularity {
    private final Inquiry inquiry;
    private final Point point;
    private final Findings findings;
    private final ActiveSet active;
    private final boolean[] all;
    private final boolean[] equations;

    public Regularity(Inquiry inquiry, ActiveSet active) {
        this.inquiry = inquiry;
        this.active = active;
        point = inquiry.point;
        findings = inquiry.findings;
        all = new boolean[point.conditions];
        equations = new boolean[point.conditions];
        for (int k = 0; k < all.length; k++) {
            all[k] = active.side(k) != 0;
            equations[k] = point.isEquation(k);
        }
    }

    /** Records the checks at a KKT point; Slater's condition too, if the constraints are convex. */
    public void report(boolean convexRows) {
        Independence independence = new Independence(inquiry, all);
        Outcome licq = independence.outcome();
        List<String> dependent = point.names(independence.dependent());
        String detail = licq == Outcome.HOLDS
                ? "the active gradients are independent"
                : dependent.isEmpty()
                        ? "the test is too large, or a gradient is undefined"
                        : (licq == Outcome.FAILS ? "dependent: " : "nearly dependent: ") + Findings.brief(dependent);
        findings.add("licq", licq, Double.NaN, dependent, detail);

        report(
                "mfcq",
                licq == Outcome.HOLDS ? licq : mangasarianFromovitz(equations, licq),
                "the equations are independent, and a direction enters every active inequality",
                "the equations are dependent, or no direction enters every active inequality");
        reportComplementarity();
        // Kyparisis, On uniqueness of Kuhn-Tucker multipliers in nonlinear programming, Math. Programming 32, 1985.
        report(
                "unique-multipliers",
                licq == Outcome.HOLDS ? licq : mangasarianFromovitz(active.binding(), licq),
                "no other multipliers fit",
                "other multipliers fit as well, so a dual is not a two-sided shadow price");
        if (convexRows) {
            report(
                    "slater",
                    licq == Outcome.HOLDS ? licq : slater(),
                    "a feasible point meets every nonlinear inequality strictly",
                    "no feasible point meets every nonlinear inequality strictly");
        }
    }

    /**
     * Returns weights of the rows that make the active gradients cancel, with the right signs; null if none is found.
     */
    public double @Nullable [] fritzJohnWeights() {
        Independence independence = new Independence(inquiry, equations);
        if (independence.outcome() == Outcome.FAILS) {
            return independence.combination();
        }
        Directions.Entry entry = Directions.enter(inquiry, active, equations, new boolean[point.conditions]);
        return entry.outcome() == Outcome.FAILS ? entry.weights() : null;
    }

    private Outcome mangasarianFromovitz(boolean[] level, Outcome licq) {
        if (Arrays.equals(level, all)) {
            return licq;
        }
        Outcome independent = new Independence(inquiry, level).outcome();
        return independent == Outcome.HOLDS
                ? Directions.enter(inquiry, active, level, new boolean[point.conditions])
                        .outcome()
                : independent;
    }

    /** For convex constraints, a strictly feasible point exists just when a direction enters the nonlinear ones. */
    private Outcome slater() {
        boolean[] affine = new boolean[point.conditions];
        boolean anyCurved = false;
        for (int k = 0; k < affine.length; k++) {
            affine[k] = inquiry.degrees.isAffine(k);
            anyCurved |= all[k] && !affine[k] && !equations[k];
        }
        return anyCurved ? Directions.enter(inquiry, active, equations, affine).outcome() : Outcome.HOLDS;
    }

    private void reportComplementarity() {
        IntList weak = new IntList();
        for (int k = 0; k < all.length; k++) {
            if (active.isWeak(k)) {
                weak.add(k);
            }
        }
        List<String> names = point.names(weak);
        findings.add(
                "strict-complementarity",
                weak.isEmpty() ? Outcome.HOLDS : Outcome.FAILS,
                Double.NaN,
                names,
                weak.isEmpty() ? "every active inequality has a price" : "weakly active: " + Findings.brief(names));
    }

    private void report(String name, Outcome outcome, String holds, String fails) {
        String undecided = "the test is too large or too close to call";
        findings.add(name, outcome, outcome == Outcome.HOLDS ? holds : outcome == Outcome.FAILS ? fails : undecided);
    }
}
