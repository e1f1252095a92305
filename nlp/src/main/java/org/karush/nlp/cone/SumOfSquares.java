package org.karush.nlp.cone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.karush.core.Status;
import org.karush.nlp.Model;
import org.karush.nlp.Options;
import org.karush.nlp.access.Problems;
import org.karush.nlp.method.conic.ConeAnswer;
import org.karush.nlp.method.conic.ConeSolver;
import org.karush.nlp.problem.Problem;

/**
 * A global bound on a polynomial, with its proof: p(x) − bound = zᵀGz, where z lists monomials and the Gram matrix G is
 * positive semidefinite, so that the right side is a sum of squares. It is immutable.
 *
 * <p>The polynomial is a model's objective. For one to be maximised, the left side is bound − p(x). The bound holds at
 * every point: it makes no use of the model's constraints or bounds.
 */
public final class SumOfSquares {
    /**
     * The Gram matrices to search among (Ahmadi and Majumdar 2019). Each is cheaper than the one before, and may give a
     * weaker bound or none.
     */
    public enum Form {
        /** All positive semidefinite ones, by a semidefinite program. */
        SEMIDEFINITE,
        /** Sums of squares of two monomials each, by a second-order cone program. */
        SCALED_DIAGONALLY_DOMINANT,
        /** Sums of squares of two monomials whose coefficients are the same in size, by a linear program. */
        DIAGONALLY_DOMINANT
    }

    private final Status status;
    private final double bound;
    private final List<String> monomials;
    private final int[][] exponents;
    private final double[][] gram;

    private SumOfSquares(Problem problem, Form form, Options options) {
        Polynomial polynomial = Polynomial.toMinimise(problem);
        List<Monomial> basis = polynomial.basis(problem.variableCount());
        MomentProgram moments = new MomentProgram(polynomial, basis, form);
        ConeAnswer answer = ConeSolver.solve(moments.problem, Problems.settings(options));
        status = answer.status() == Status.UNBOUNDED ? Status.INFEASIBLE : answer.status();
        boolean found = status == Status.OPTIMAL;
        gram = found ? moments.gram(answer.duals()) : new double[0][];
        bound = problem.sense.sign() * (found ? polynomial.constantTerm() - gram[0][0] : Double.NEGATIVE_INFINITY);
        List<String> texts = new ArrayList<>();
        exponents = new int[gram.length][];
        for (int i = 0; i < gram.length; i++) {
            texts.add(basis.get(i).text(problem.variableNames));
            exponents[i] = basis.get(i).exponents(problem.variableCount());
        }
        monomials = List.copyOf(texts);
    }

    /**
     * Finds the best bound on a model's objective that any sum of squares proves.
     *
     * @throws IllegalArgumentException if the objective is not a polynomial, or is too large
     */
    public static SumOfSquares of(Model model) {
        return of(model, Form.SEMIDEFINITE);
    }

    /** Finds the best bound that a sum of squares of one form proves. */
    public static SumOfSquares of(Model model, Form form) {
        return of(model, form, Options.defaults());
    }

    /** Finds the best bound that a sum of squares of one form proves, with the options of a cone program. */
    public static SumOfSquares of(Model model, Form form, Options options) {
        return new SumOfSquares(Problems.builder(model).build(), form, options);
    }

    /**
     * Returns {@code optimal} if the best bound was found, {@code infeasible} if this form proves no bound, or else why
     * the search stopped. Only with {@code optimal} are there monomials and a Gram matrix.
     */
    public Status status() {
        return status;
    }

    /** Returns a value that no point betters, which is infinite if none was found. */
    public double bound() {
        return bound;
    }

    /** Returns z as formulas, such as {@code 1}, {@code x} and {@code x^2*y}. */
    public List<String> monomials() {
        return monomials;
    }

    /** Returns, for each monomial, the exponent of each of the model's variables. */
    public int[][] exponents() {
        return Arrays.stream(exponents).map(int[]::clone).toArray(int[][]::new);
    }

    /** Returns G, with a row and a column for each monomial. */
    public double[][] gram() {
        return Arrays.stream(gram).map(double[]::clone).toArray(double[][]::new);
    }

    @Override
    public String toString() {
        return status == Status.OPTIMAL ? "bound " + bound + " by squares in " + monomials : "no bound: " + status;
    }
}
