package org.karush.nlp.method.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.karush.ad.batch.Evaluator;
import org.karush.ad.batch.Pattern;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Routine;
import org.karush.core.internal.Deadline;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.problem.Problem;

/**
 * The objective of a curve fit, computed from its residuals. Every method sees the fit through this, so the residuals
 * are compiled once, and evaluated once at each point.
 */
public final class Misfit implements Evaluator {
    /** A larger problem with few residuals to spare is a system of equations, on which Newton's method is quicker. */
    static final int FEW = 32;

    /** The test of accuracy looks at a few points nearby, and comes back. */
    private static final int REMEMBERED = 5;

    final Residuals residuals;

    private final int sign;
    private final int threads;
    private final boolean onlySeemsKinked;
    private final Pattern gradientPattern;
    private double[] parameters;
    private @Nullable ExactHessian hessian;
    private final Visit[] recent = new Visit[REMEMBERED];
    private int oldest;
    private Visit present;

    /** What is known at one point. */
    private static final class Visit {
        final double[] x;
        final double[] gradient;
        double misfit;
        boolean differentiated;

        Visit(int variables, int slopes) {
            x = new double[variables];
            gradient = new double[slopes];
        }
    }

    private Misfit(Problem problem, SumOfSquares terms, int threads, Deadline deadline) {
        this.threads = threads;
        residuals = new Residuals(problem, terms, deadline);
        onlySeemsKinked = terms.robust && new Roles(problem, terms.sample(problem.variableCount()).residuals).smooth;
        sign = problem.sense.sign();
        parameters = problem.parameters;
        boolean[] used = new boolean[problem.variableCount()];
        for (int column : residuals.pattern.columns) {
            used[column] = true;
        }
        int[] columns = IntStream.range(0, used.length).filter(j -> used[j]).toArray();
        gradientPattern = new Pattern(new int[] {0, columns.length}, columns);
        Arrays.setAll(recent, k -> new Visit(used.length, columns.length));
        present = recent[0];
        forget();
    }

    /**
     * Returns the objective, or null unless the problem is a fit. That is a sum of more squares or robust losses than
     * it has variables, or than twice that if they are many, with no constraints but bounds. A linear fit by plain
     * squares is none, since Newton's model of it is exact.
     */
    public static @Nullable Misfit of(Problem problem, int threads, Deadline deadline) {
        int variables = problem.variableCount();
        SumOfSquares terms = problem.constraintCount() > 0 ? null : SquaresReader.read(problem);
        if (terms == null || terms.count() <= (variables <= FEW ? variables : 2L * variables)) {
            return null;
        }
        boolean linear = !terms.robust
                && Roles.areAffine(problem, terms.sample(variables).residuals)
                && Roles.areAffine(problem, terms.residuals);
        return linear ? null : new Misfit(problem, terms, threads, deadline);
    }

    /** Whether the loss is robust and the residuals are smooth, so that what look like kinks in the graph are none. */
    public boolean onlySeemsKinked() {
        return onlySeemsKinked;
    }

    /** Takes in the numbers of a problem with the same functions, and returns false if they change its form. */
    public boolean follow(Problem problem) {
        if (!Arrays.equals(parameters, problem.parameters)) {
            SumOfSquares terms = SquaresReader.read(problem);
            if (terms == null || !Arrays.equals(terms.residuals, residuals.terms().residuals)) {
                return false;
            }
            parameters = problem.parameters;
            residuals.reweigh(terms);
        }
        return true;
    }

    @Override
    public void setParameters(double[] values) {
        residuals.setParameters(values);
        forget();
    }

    @Override
    public List<Routine> beginSearch(Graph graph) {
        forget();
        return residuals.beginSearch(graph);
    }

    @Override
    public boolean isAffine(int function) {
        return false;
    }

    @Override
    public boolean hasConstantHessian(int function) {
        return false;
    }

    @Override
    public double constant(int function) {
        return sign * residuals.terms().constant;
    }

    @Override
    public void evaluate(double[] x, double[] values, int bare) {
        present = visit(x);
        values[0] = sign * present.misfit + (bare == 0 ? 0 : constant(0));
    }

    @Override
    public Pattern jacobianPattern() {
        return gradientPattern;
    }

    @Override
    public void jacobian(double[] values) {
        if (!present.differentiated) {
            residuals.misfitAt(present.x);
            residuals.differentiate();
            for (int k = 0; k < gradientPattern.columns.length; k++) {
                int j = gradientPattern.columns[k];
                present.gradient[k] = residuals.hasSlope(j) ? 2 * sign * residuals.slope[j] : Double.NaN;
            }
            present.differentiated = true;
        }
        System.arraycopy(present.gradient, 0, values, 0, present.gradient.length);
    }

    @Override
    public Pattern hessianPattern(Deadline deadline) {
        return exactHessian(deadline).pattern;
    }

    @Override
    public void hessian(double[] weights, double[] values) {
        double[] half = exactHessian(Deadline.never()).halfAt(present.x);
        for (int k = 0; k < half.length; k++) {
            values[k] = 2 * sign * weights[0] * half[k];
        }
    }

    /** Returns what is known at a point, which takes the place of the oldest unless it is remembered. */
    private Visit visit(double[] x) {
        for (Visit known : recent) {
            if (Arrays.equals(known.x, x)) {
                return known;
            }
        }
        Visit visit = recent[oldest];
        oldest = (oldest + 1) % REMEMBERED;
        Vectors.copy(x, visit.x);
        visit.misfit = residuals.misfitAt(x);
        visit.differentiated = false;
        return visit;
    }

    private void forget() {
        for (Visit visit : recent) {
            Arrays.fill(visit.x, Double.NaN);
            visit.misfit = Double.POSITIVE_INFINITY;
        }
        if (hessian != null) {
            hessian.forget();
        }
    }

    private ExactHessian exactHessian(Deadline deadline) {
        if (hessian == null) {
            hessian = new ExactHessian(residuals, threads, deadline);
        }
        return hessian;
    }
}
