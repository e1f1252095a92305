package org.karush.verification.cone;

import java.util.List;
import java.util.SplittableRandom;
import org.karush.ad.graph.Interpreter;
import org.karush.core.Sense;
import org.karush.core.internal.NumberText;
import org.karush.nlp.cone.SumOfSquares;
import org.karush.nlp.problem.Problem;
import org.karush.verification.evidence.Conclusion;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Ruling;
import org.karush.verification.evidence.Settings;
import org.karush.verification.evidence.Vectors;

/**
 * Judges a sum of squares without multiplying the polynomial out. Two different polynomials agree almost nowhere, so
 * the identity is tried on the model's own expression at scattered points, both near the origin and far from it.
 */
public final class SquaresExamination {
    private static final int POINTS = 64;
    private static final double[] RADII = {0.1, 1, 1, 3};

    private SquaresExamination() {}

    /** Returns {@code feasible} if the squares prove their bound on the problem's objective, or else rejects them. */
    public static Conclusion of(Problem problem, SumOfSquares squares, Settings options) {
        Findings findings = new Findings(options.tolerance());
        double[][] gram = squares.gram();
        int[][] exponents = squares.exponents();
        if (gram.length == 0) {
            return findings.conclude(Ruling.REJECTED, "there is no sum of squares; the status is " + squares.status());
        }
        if (exponents[0].length != problem.variableCount()) {
            throw new IllegalArgumentException("the squares are in " + exponents[0].length
                    + " variables, but the model has " + problem.variableCount());
        }
        double size = 1;
        for (double[] row : gram) {
            size = Math.max(size, Vectors.largest(row));
        }
        record(findings, "semidefinite", Math.max(0, Membership.negativity(gram)) / size);
        record(findings, "identity", identityError(problem, squares.bound(), gram, exponents));
        if (findings.hasFailure()) {
            return findings.conclude(Ruling.REJECTED, findings.firstFailure());
        }
        String side = problem.sense == Sense.MINIMIZE ? "below " : "above ";
        return findings.conclude(
                Ruling.FEASIBLE, "a sum of squares shows that the objective is nowhere " + side + squares.bound());
    }

    private static double identityError(Problem problem, double bound, double[][] gram, int[][] exponents) {
        Interpreter interpreter = problem.interpreter();
        SplittableRandom random = new SplittableRandom(1);
        double[] z = new double[gram.length];
        double worst = 0;
        for (int k = 0; k < POINTS; k++) {
            double radius = RADII[k % RADII.length];
            double[] x =
                    random.doubles(problem.variableCount(), -radius, radius).toArray();
            for (int i = 0; i < z.length; i++) {
                z[i] = 1;
                for (int j = 0; j < x.length; j++) {
                    z[i] *= Math.pow(x[j], exponents[i][j]);
                }
            }
            double squares = 0;
            double size = 0;
            for (int i = 0; i < z.length; i++) {
                squares += z[i] * Vectors.dot(gram[i], z);
                size += z[i] * z[i] * Math.max(1, gram[i][i]);
            }
            double objective = interpreter.evaluate(x, problem.parameters)[problem.constraintCount()];
            worst = Math.max(worst, Math.abs(problem.sense.sign() * (objective - bound) - squares) / size);
        }
        return worst;
    }

    private static void record(Findings findings, String check, double error) {
        Outcome outcome = error <= findings.tolerance() ? Outcome.HOLDS : Outcome.FAILS;
        findings.add(check, outcome, error, List.of(), "residual " + NumberText.brief(error));
    }
}
