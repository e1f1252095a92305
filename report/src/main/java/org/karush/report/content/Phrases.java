package org.karush.report.content;

import org.karush.core.Sense;
import org.karush.core.internal.NumberText;
import org.karush.lp.LpSolution;
import org.karush.nlp.problem.Problem;
import org.karush.verification.Certificate;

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

    /** Describes the bound of an integer model's search, or returns "" if there is none. */
    public static String bound(Outcome outcome) {
        LpSolution search = outcome.search().orElse(null);
        if (search == null || !Double.isFinite(search.bound())) {
            return "";
        }
        String gap = search.isFeasible() ? ", a gap of " + NumberText.rounded(100 * search.gap(), 3) + "%" : "";
        return NumberText.rounded(search.bound(), 8) + gap + ", after " + Numbers.count(search.nodeCount(), "node");
    }
}
