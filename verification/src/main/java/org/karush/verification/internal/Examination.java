package org.karush.verification.internal;

import org.jspecify.annotations.Nullable;
import org.karush.nlp.problem.Problem;
import org.karush.verification.Certificate;
import org.karush.verification.Check.Outcome;
import org.karush.verification.Claim;
import org.karush.verification.Verdict;
import org.karush.verification.VerifierOptions;

/** The order in which a claim is examined, and the verdict that follows from each outcome. */
public final class Examination {
    private Examination() {}

    public static Certificate of(Problem problem, Claim claim, VerifierOptions options) {
        double[] x = sized(claim.point().orElse(null), problem.variableCount(), "values", "variables");
        double[] duals = sized(claim.duals().orElse(null), problem.constraintCount(), "duals", "constraints");
        Findings findings = new Findings(options.tolerance());
        if (x == null) {
            return findings.conclude(Verdict.REJECTED, "the claim has no point");
        }
        Point point = new Point(problem, x);
        findings.objective(problem.sense.sign() * point.cost);
        String fault = point.valueFault();
        if (fault != null) {
            findings.add("evaluation", Outcome.FAILS, fault);
        }
        if (fault != null || !FirstOrder.feasibility(point, findings)) {
            return findings.conclude(Verdict.REJECTED, findings.firstFailure());
        }
        if (problem.objectiveName == null) {
            return findings.conclude(Verdict.GLOBAL_OPTIMUM, "the point is feasible, and there is no objective");
        }
        double[] multipliers = duals == null ? new double[point.rows] : Vectors.times(problem.sense.sign(), duals);
        return FirstOrder.optimality(point, multipliers, findings)
                ? findings.conclude(Verdict.KKT_POINT, "the first-order conditions hold")
                : findings.conclude(Verdict.FEASIBLE, "the point is feasible, but " + findings.firstFailure());
    }

    private static double @Nullable [] sized(double @Nullable [] vector, int count, String given, String needed) {
        if (vector != null && vector.length != count) {
            throw new IllegalArgumentException(
                    "the claim has " + vector.length + " " + given + ", but the model has " + count + " " + needed);
        }
        return vector;
    }
}
