package org.karush.verification.examine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.karush.verification.evidence.Conclusion;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Ruling;
import org.karush.verification.firstorder.Feasibility;

/**
 * Finds the tolerance at which a point that is slightly infeasible would be confirmed. The other checks say nothing of
 * such a point, so it is examined again. The verdict stays as it is.
 */
final class Leniency {
    /** The first tolerance admits the violation, and the second whatever then fails. */
    private static final int MOST_TRIALS = 2;

    private Leniency() {}

    /** Returns the conclusion, with a passing tolerance if it is a rejection and one is found. */
    static Conclusion advise(Conclusion strict, DoubleFunction<Conclusion> atTolerance) {
        double needed = strict.ruling() == Ruling.REJECTED ? failure(strict, Feasibility.NAME) : Double.NaN;
        for (int trial = 0; trial < MOST_TRIALS && needed > strict.tolerance() && needed < Nearness.LOOSEST; trial++) {
            Findings.Entry advice = Nearness.passingAt(needed);
            Conclusion lenient = atTolerance.apply(advice.value());
            if (isOptimal(lenient.ruling())) {
                List<Findings.Entry> checks = new ArrayList<>(strict.checks());
                checks.add(advice);
                return new Conclusion(
                        strict.ruling(),
                        strict.arithmetic(),
                        strict.summary() + "; " + advice.detail(),
                        strict.tolerance(),
                        strict.objective(),
                        List.copyOf(checks),
                        strict.evidence());
            }
            needed = failure(lenient, advice.name());
        }
        return strict;
    }

    private static boolean isOptimal(Ruling ruling) {
        return ruling == Ruling.GLOBAL_OPTIMUM || ruling == Ruling.STRICT_LOCAL_OPTIMUM || ruling == Ruling.KKT_POINT;
    }

    /** Returns the value of a check that failed, or NaN. */
    private static double failure(Conclusion conclusion, String name) {
        for (Findings.Entry check : conclusion.checks()) {
            if (check.name().equals(name) && check.outcome() == Outcome.FAILS) {
                return check.value();
            }
        }
        return Double.NaN;
    }
}
