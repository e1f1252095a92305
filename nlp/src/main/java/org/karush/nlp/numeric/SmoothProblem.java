package org.karush.nlp.numeric;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.ad.batch.CompiledFunctions;
import org.karush.ad.batch.Evaluator;
import org.karush.ad.batch.Pattern;
import org.karush.core.internal.Deadline;
import org.karush.nlp.problem.Problem;

/**
 * A problem as a method sees it: minimise f(x) subject to bounds on x and on c(x). The objective of a maximisation is
 * negated. Multipliers y satisfy ∇f = Jᵀy + z, so a positive one belongs to a lower bound.
 *
 * <p>It starts in the user's units. After {@link #rescale} all its numbers are in other {@link Scales}, in which 1 is a
 * typical size for everything, and the objective has lost its constant. That is what gives meaning to the methods'
 * constants.
 *
 * <p>It holds one point at a time: {@link #evaluate}, then {@link #differentiate}, then {@link #hessian}.
 */
public final class SmoothProblem {
    public final Problem model;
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

    private final Evaluator functions;
    private final int sign;
    private final double[] userPoint;
    private final double[] factors;
    private final double[] weights;
    private final double[] spareValues;
    private Scales scales;
    private @Nullable Scales startScales;
    private double[] startGradient = {};
    private boolean scalesVariables;
    private boolean hasConstant;
    private boolean differentiated;

    /** Whether a {@link #probe} has left the compiled functions at another point than x. */
    private boolean strayed;

    /** Wraps the problem's functions, which must already hold its parameters. */
    public SmoothProblem(Problem model, Evaluator functions) {
        this.model = model;
        this.functions = functions;
        sign = model.sense.sign();
        variableCount = model.variableCount();
        constraintCount = model.constraintCount();
        lower = new double[variableCount];
        upper = new double[variableCount];
        rowLower = new double[constraintCount];
        rowUpper = new double[constraintCount];
        jacobianPattern = functions.jacobianPattern();
        x = new double[variableCount];
        userPoint = new double[variableCount];
        values = new double[constraintCount + 1];
        spareValues = new double[values.length];
        jacobian = new double[jacobianPattern.entryCount()];
        gradient = new double[variableCount];
        factors = new double[values.length];
        weights = new double[values.length];
        scales = Scales.asWritten(variableCount, constraintCount);
        applyScales();
        hasConstant = true;
    }

    /** Compiles a problem for one use. */
    public static SmoothProblem compile(Problem model) {
        return new SmoothProblem(
                model, new CompiledFunctions(model.graph, model.functions, model.variableCount(), model.parameters));
    }

    /** Changes the units. The problem must then be evaluated again. */
    public void rescale(Scales newScales) {
        scales = newScales;
        hasConstant = false;
        applyScales();
    }

    /** Goes back to the user's units and objective. The problem must then be evaluated again. */
    public void unscale() {
        rescale(Scales.asWritten(variableCount, constraintCount));
        hasConstant = true;
    }

    /**
     * Notes the present scales and gradient as those of the user's start, which iterates that drift far out cannot have
     * changed.
     */
    public void markStart() {
        startScales = scales;
        startGradient = gradient.clone();
    }

    /** Returns the size of each slope of the objective at the start last marked, in the present scales; or zeros. */
    double[] startSlopes() {
        double[] slopes = new double[variableCount];
        Scales marked = startScales();
        for (int j = 0; j < startGradient.length; j++) {
            slopes[j] = Math.abs(startGradient[j])
                    * (marked.objective() / scales.objective())
                    * (scales.variables[j] / marked.variables[j]);
        }
        return slopes;
    }

    /** Returns the scales last marked, or else the present ones. */
    Scales startScales() {
        return startScales != null ? startScales : scales;
    }

    public Scales scales() {
        return scales;
    }

    public double objective() {
        return values[constraintCount];
    }

    /** Returns the objective's value as the user wrote it, with its sense and its constant. */
    public double userObjective() {
        return objective() / factors[constraintCount] + (hasConstant ? 0 : functions.constant(constraintCount));
    }

    /** Returns the sum of a constraint's terms that depend on no variable. */
    public double constant(int row) {
        return factors[row] * functions.constant(row);
    }

    /** Whether the objective depends on any variable that is not fixed. */
    public boolean hasObjective() {
        for (int k = jacobianPattern.start[constraintCount]; k < jacobian.length; k++) {
            if (lower[jacobianPattern.columns[k]] < upper[jacobianPattern.columns[k]]) {
                return true;
            }
        }
        return false;
    }

    /** Whether a constraint, or with the index {@link #constraintCount} the objective, is affine by its form. */
    public boolean isAffine(int function) {
        return functions.isAffine(function);
    }

    public boolean hasAffineRows() {
        for (int i = 0; i < constraintCount; i++) {
            if (!isAffine(i)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the rows are affine and the objective has one Hessian everywhere, so that the Lagrangian has too. */
    public boolean isQuadraticProgram() {
        return hasAffineRows() && functions.hasConstantHessian(constraintCount);
    }

    /** Moves to a point, which may be {@link #x} itself, and says whether every value there is finite. */
    public boolean evaluate(double[] point) {
        System.arraycopy(point, 0, x, 0, variableCount);
        differentiated = false;
        strayed = false;
        return evaluateInto(x, values);
    }

    /** Takes first derivatives, and says whether they are finite. One by a fixed variable counts as 0 if it is not. */
    public boolean differentiate() {
        if (strayed) {
            evaluate(x);
        }
        differentiated = differentiateInto(jacobian);
        for (int k = jacobianPattern.start[constraintCount]; k < jacobian.length; k++) {
            gradient[jacobianPattern.columns[k]] = jacobian[k];
        }
        return differentiated;
    }

    /** Evaluates and differentiates at a point, unless that was the last thing done, and says whether all is finite. */
    public boolean moveTo(double[] point) {
        return (differentiated && Arrays.equals(point, x)) || (evaluate(point) && differentiate());
    }

    /** Gives the Jacobian at another point without moving there, and says whether it is defined. */
    public boolean probe(double[] point, double[] entries) {
        strayed = true;
        return evaluateInto(point, spareValues) && differentiateInto(entries);
    }

    /** Returns the functions' values at another point without moving there. They last until the next probe. */
    double[] valuesAt(double[] point) {
        strayed = true;
        evaluateInto(point, spareValues);
        return spareValues;
    }

    /** Returns the lower triangle's pattern, which is worked out when first needed. */
    public Pattern hessianPattern() {
        return functions.hessianPattern(Deadline.never());
    }

    /** Works that pattern out now, or throws {@link Deadline.Passed}. */
    public void prepareHessian(Deadline deadline) {
        functions.hessianPattern(deadline);
    }

    /**
     * Gives the Hessian of {@code objectiveWeight} f − yᵀc in the first entries of {@code hessian}. An entry that is
     * undefined, as that of x^1.5 at 0, is given as 0: a step needs only some model of the curvature.
     */
    public void hessian(double objectiveWeight, double[] y, double[] hessian) {
        if (strayed) {
            differentiate();
        }
        for (int i = 0; i < constraintCount; i++) {
            weights[i] = -y[i] * factors[i];
        }
        weights[constraintCount] = objectiveWeight * factors[constraintCount];
        functions.hessian(weights, hessian);
        Pattern pattern = hessianPattern();
        for (int j = 0; j < variableCount && scalesVariables; j++) {
            for (int k = pattern.start[j]; k < pattern.start[j + 1]; k++) {
                hessian[k] = hessian[k] * scales.variables[j] * scales.variables[pattern.columns[k]];
            }
        }
        for (int k = pattern.entryCount() - 1; k >= 0; k--) {
            if (!(Math.abs(hessian[k]) <= Double.MAX_VALUE)) {
                hessian[k] = 0;
            }
        }
    }

    private void applyScales() {
        differentiated = false;
        scalesVariables = false;
        for (int j = 0; j < variableCount; j++) {
            lower[j] = model.variableBounds.lower[j] / scales.variables[j];
            upper[j] = model.variableBounds.upper[j] / scales.variables[j];
            lower[j] = Math.min(lower[j], upper[j]); // They may cross by rounding.
            scalesVariables |= scales.variables[j] != 1;
        }
        for (int i = 0; i < constraintCount; i++) {
            factors[i] = 1 / scales.functions[i];
            rowLower[i] = factors[i] * model.constraintBounds.lower[i];
            rowUpper[i] = factors[i] * model.constraintBounds.upper[i];
            rowLower[i] = Math.min(rowLower[i], rowUpper[i]);
        }
        factors[constraintCount] = sign / scales.objective();
    }

    private boolean evaluateInto(double[] point, double[] results) {
        for (int j = 0; j < variableCount && scalesVariables; j++) {
            // Underflow could otherwise lose a bound.
            userPoint[j] = Vectors.clamp(
                    point[j] * scales.variables[j], model.variableBounds.lower[j], model.variableBounds.upper[j]);
        }
        functions.evaluate(scalesVariables ? userPoint : point, results, hasConstant ? -1 : constraintCount);
        for (int i = 0; i < results.length; i++) {
            results[i] *= factors[i];
        }
        return Vectors.isFinite(results) && Double.isFinite(functions.constant(constraintCount));
    }

    private boolean differentiateInto(double[] entries) {
        functions.jacobian(entries);
        int[] start = jacobianPattern.start;
        int[] columns = jacobianPattern.columns;
        for (int i = 0; i < factors.length; i++) {
            double factor = factors[i];
            for (int k = start[i]; k < start[i + 1] && (scalesVariables || factor != 1); k++) {
                entries[k] = entries[k] * scales.variables[columns[k]] * factor;
            }
        }
        boolean finite = true;
        if (!Vectors.isFinite(entries)) {
            for (int k = 0; k < entries.length; k++) {
                if (!Double.isFinite(entries[k])) {
                    finite &= lower[columns[k]] == upper[columns[k]];
                    entries[k] = 0;
                }
            }
        }
        return finite;
    }
}
