package org.karush.nlp.numeric;

import java.util.Arrays;
import org.karush.ad.batch.CompiledFunctions;
import org.karush.ad.batch.Pattern;
import org.karush.nlp.problem.Problem;

/**
 * A problem as a solver sees it: minimise f(x) subject to bounds on x and on c(x), in the user's units. The objective
 * of a maximisation is negated. Multipliers y satisfy ∇f = Jᵀy + z, so a positive one belongs to a lower bound.
 *
 * <p>It holds one point at a time: {@link #evaluate}, then {@link #differentiate}, then {@link #hessian}.
 */
public final class SmoothProblem {
    public final int variableCount;
    public final int constraintCount;
    public final double[] lower;
    public final double[] upper;
    public final double[] rowLower;
    public final double[] rowUpper;

    /** A row for each constraint, and last one for the objective. */
    public final Pattern jacobianPattern;

    /** The point last evaluated. */
    public final double[] x;

    /** The constraints' values there, and last the objective's. */
    public final double[] values;

    /** The entries of {@link #jacobianPattern} at the point last differentiated. */
    public final double[] jacobian;

    /** The objective's gradient there, in full. */
    public final double[] gradient;

    private final CompiledFunctions functions;
    private final int sign;
    private final double[] weights;
    private boolean differentiated;

    /** Wraps the problem's functions, which must already hold its parameters. */
    public SmoothProblem(Problem problem, CompiledFunctions functions) {
        this.functions = functions;
        sign = problem.sense.sign();
        variableCount = problem.variableCount();
        constraintCount = problem.constraintCount();
        lower = problem.variableBounds.lower;
        upper = problem.variableBounds.upper;
        rowLower = problem.constraintBounds.lower;
        rowUpper = problem.constraintBounds.upper;
        jacobianPattern = functions.jacobianPattern();
        x = new double[variableCount];
        values = new double[constraintCount + 1];
        jacobian = new double[jacobianPattern.entryCount()];
        gradient = new double[variableCount];
        weights = new double[constraintCount + 1];
    }

    public double objective() {
        return values[constraintCount];
    }

    /** Whether the objective depends on any variable. */
    public boolean hasObjective() {
        return jacobianPattern.start[constraintCount] < jacobian.length;
    }

    /** Whether a constraint, or with the index {@link #constraintCount} the objective, is affine by its form. */
    public boolean isAffine(int function) {
        return functions.isAffine(function);
    }

    /** Whether the rows are affine and the objective has one Hessian everywhere, so that the Lagrangian has too. */
    public boolean isQuadraticProgram() {
        for (int i = 0; i < constraintCount; i++) {
            if (!isAffine(i)) {
                return false;
            }
        }
        return functions.hasConstantHessian(constraintCount);
    }

    /** Moves to a point, which may be {@link #x} itself, and says whether every value there is finite. */
    public boolean evaluate(double[] point) {
        System.arraycopy(point, 0, x, 0, variableCount);
        differentiated = false;
        functions.evaluate(x, values);
        values[constraintCount] *= sign;
        return Vectors.isFinite(values);
    }

    /** Takes first derivatives, and says whether they are finite. One by a fixed variable counts as 0 if it is not. */
    public boolean differentiate() {
        functions.jacobian(jacobian);
        int[] columns = jacobianPattern.columns;
        boolean finite = true;
        if (!Vectors.isFinite(jacobian)) {
            for (int k = 0; k < jacobian.length; k++) {
                if (!Double.isFinite(jacobian[k])) {
                    finite &= lower[columns[k]] == upper[columns[k]];
                    jacobian[k] = 0;
                }
            }
        }
        for (int k = jacobianPattern.start[constraintCount]; k < jacobian.length; k++) {
            jacobian[k] *= sign;
            gradient[columns[k]] = jacobian[k];
        }
        differentiated = finite;
        return finite;
    }

    /** Evaluates and differentiates at a point, unless that was the last thing done, and says whether all is finite. */
    public boolean moveTo(double[] point) {
        return (differentiated && Arrays.equals(point, x)) || (evaluate(point) && differentiate());
    }

    /** Returns the lower triangle's pattern, which is worked out when first needed. */
    public Pattern hessianPattern() {
        return functions.hessianPattern();
    }

    /**
     * Gives the Hessian of {@code objectiveWeight} f − yᵀc in the first entries of {@code hessian}. An entry that is
     * undefined, as that of x^1.5 at 0, is given as 0: a step needs only some model of the curvature.
     */
    public void hessian(double objectiveWeight, double[] y, double[] hessian) {
        for (int i = 0; i < constraintCount; i++) {
            weights[i] = -y[i];
        }
        weights[constraintCount] = sign * objectiveWeight;
        functions.hessian(weights, hessian);
        for (int k = hessianPattern().entryCount() - 1; k >= 0; k--) {
            if (!(Math.abs(hessian[k]) <= Double.MAX_VALUE)) {
                hessian[k] = 0;
            }
        }
    }
}
