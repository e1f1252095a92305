package org.karush.report.content;

import org.karush.core.Sense;
import org.karush.core.internal.NumberText;
import org.karush.nlp.Solution;
import org.karush.nlp.problem.Problem;
import org.karush.verification.Certificate;
import org.karush.verification.Check;

/** The facts that head every report, in words. */
public final class Phrases {
    private Phrases() {}

    public static String size(Problem problem) {
        return Numbers.count(problem.variableCount(), "variable") + ", "
                + Numbers.count(problem.constraintCount(), "constraint");
    }

    public static String effort(Outcome outcome) {
        return effort(outcome.solution().iterations(), outcome.seconds());
    }

    /** Leaves out a time that is NaN. */
    public static String effort(int iterations, double seconds) {
        return Numbers.count(iterations, "iteration")
                + (Double.isNaN(seconds) ? "" : " and " + NumberText.rounded(seconds, 2) + " s");
    }

    public static String assurance(Certificate certificate) {
        return certificate.isProved()
                ? "proved in " + certificate.assurance() + " arithmetic"
                : "within a tolerance of " + Numbers.text(certificate.tolerance());
    }

    public static String objective(Problem problem, double value) {
        String name = "objective".equals(problem.objectiveName) ? "" : problem.objectiveName + " = ";
        return name
                + NumberText.rounded(value, 8)
                + (problem.sense == Sense.MINIMIZE ? " (minimised)" : " (maximised)");
    }

    /** Describes the bound of a search, or how to get one if the verdict is only local; otherwise returns "". */
    public static String bound(Outcome outcome) {
        Solution solution = outcome.solution();
        if (solution.bound().isEmpty()) {
            return isOnlyLocal(outcome.certificate())
                    ? "none; " + outcome.caller().globalMethod()
                            + " looks for a better point, or proves that there is none"
                    : "";
        }
        double bound = solution.bound().getAsDouble();
        double gap = solution.gap().orElseThrow();
        String ofGap = Double.isFinite(gap) ? ", a gap of " + NumberText.rounded(100 * gap, 3) + "%" : "";
        return Double.isFinite(bound)
                ? NumberText.rounded(bound, 8) + ofGap + ", after " + Numbers.count(outcome.nodes(), "node")
                : "";
    }

    private static boolean isOnlyLocal(Certificate certificate) {
        return switch (certificate.verdict()) {
            case STRICT_LOCAL_OPTIMUM, KKT_POINT, LOCALLY_INFEASIBLE ->
                certificate.check("convexity").filter(Check::holds).isEmpty();
            default -> false;
        };
    }
}
