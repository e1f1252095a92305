package org.karush.verification.cone;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.karush.core.Sense;
import org.karush.core.internal.NumberText;
import org.karush.nlp.cone.SumOfSquares;
import org.karush.nlp.problem.Problem;
import org.karush.verification.evidence.Conclusion;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Ruling;
import org.karush.verification.evidence.Settings;

/**
 * Judges a sum of squares, coefficient by coefficient.
 *
 * <p>Why it is sound: if p − bound = zᵀGz and G is semidefinite, p is nowhere below the bound. Each coefficient's error
 * is measured against its own terms, and G against its own diagonal, so the bound is exact for a polynomial whose
 * coefficients differ by the tolerance. No term is too small to count: −1e-9·x⁴ outgrows x² in the end.
 */
public final class SquaresExamination {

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
        Map<List<Integer>, Double> objective = Coefficients.ofObjective(problem);
        if (objective == null) {
            return findings.conclude(Ruling.REJECTED, "the objective is not a polynomial of modest size");
        }
        Map<List<Integer>, Double> target = new HashMap<>();
        objective.forEach((monomial, coefficient) -> target.put(monomial, problem.sense.sign() * coefficient));
        List<Integer> one = Collections.nCopies(problem.variableCount(), 0);
        double constant = target.getOrDefault(one, 0.0);
        target.remove(one);
        List<List<Integer>> basis = Arrays.stream(exponents)
                .map(powers -> Arrays.stream(powers).boxed().toList())
                .toList();
        double[] roots = diagonalRoots(target, basis, gram);
        double[][] scaled = new double[gram.length][gram.length];
        for (int i = 0; i < gram.length; i++) {
            for (int j = 0; j < gram.length; j++) {
                scaled[i][j] = gram[i][j] / roots[i] / roots[j];
            }
        }
        record(findings, "semidefinite", Math.max(0, Membership.negativity(scaled)));
        // The bound was made from the constant term, so their difference is no more exact than either.
        double rounding = Math.ulp(constant) + Math.ulp(squares.bound());
        target.put(one, constant - problem.sense.sign() * squares.bound());
        record(findings, "identity", identityError(target, basis, gram, roots, rounding));
        if (findings.hasFailure()) {
            return findings.conclude(Ruling.REJECTED, findings.firstFailure());
        }
        String side = problem.sense == Sense.MINIMIZE ? "below " : "above ";
        return findings.conclude(
                Ruling.FEASIBLE, "a sum of squares shows that the objective is nowhere " + side + squares.bound());
    }

    /**
     * Returns the root of the size of each diagonal entry. One whose square is not in the polynomial may be a rounded
     * zero, and the size of the least coefficient is assumed for it.
     */
    private static double[] diagonalRoots(
            Map<List<Integer>, Double> target, List<List<Integer>> basis, double[][] gram) {
        double least = target.values().stream().mapToDouble(Math::abs).min().orElse(1);
        double[] roots = new double[gram.length];
        for (int i = 0; i < roots.length; i++) {
            double own = Math.abs(target.getOrDefault(Coefficients.product(basis.get(i), basis.get(i)), 0.0));
            roots[i] = Math.sqrt(Math.max(Math.abs(gram[i][i]), own > 0 ? own : least));
        }
        return roots;
    }

    private static double identityError(
            Map<List<Integer>, Double> target,
            List<List<Integer>> basis,
            double[][] gram,
            double[] roots,
            double roundingOfConstant) {
        Map<List<Integer>, Double> errors = new HashMap<>(target);
        Map<List<Integer>, Double> terms = new HashMap<>();
        for (int i = 0; i < gram.length; i++) {
            for (int j = 0; j < gram.length; j++) {
                List<Integer> monomial = Coefficients.product(basis.get(i), basis.get(j));
                errors.merge(monomial, -gram[i][j], Double::sum);
                terms.merge(monomial, roots[i] * roots[j], Double::sum);
            }
        }
        double worst = 0;
        for (Map.Entry<List<Integer>, Double> error : errors.entrySet()) {
            boolean constant = error.getKey().stream().allMatch(exponent -> exponent == 0);
            double excess = Math.abs(error.getValue()) - (constant ? roundingOfConstant : 0);
            worst = excess <= 0 ? worst : Math.max(worst, excess / terms.getOrDefault(error.getKey(), 0.0));
        }
        return worst;
    }

    private static void record(Findings findings, String check, double error) {
        Outcome outcome = error <= findings.tolerance() ? Outcome.HOLDS : Outcome.FAILS;
        findings.add(check, outcome, error, List.of(), "residual " + NumberText.brief(error));
    }
}
