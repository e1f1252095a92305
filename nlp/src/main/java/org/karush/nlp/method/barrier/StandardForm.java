package org.karush.nlp.method.barrier;

import org.karush.ad.batch.Pattern;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;

/**
 * The scaled problem as equations and bounds: minimise f(v) subject to r(v) = 0 and gaps to the bounds ≥ 0.
 *
 * <p>The vector v is x followed by <em>auxiliary</em> variables, each of which appears linearly in one row. An
 * inequality gets a slack. In the <em>elastic</em> form a row may also be missed on either side at a price, which gives
 * every problem an interior and bounded multipliers. The KKT system eliminates auxiliaries, so both forms amount it.
 *
 * <p>Lower and upper bounds are one list: gap = side × (v − bound), with side 1 for a lower bound and -1 for an upper.
 */
final class StandardForm {
    /** The pull towards a bound whose other side is open, per unit of barrier parameter; it keeps v from drifting. */
    private static final double DAMPING = 1e-5;

    /** Gaps, and the running product of them, stay where no product of two can underflow or overflow. */
    private static final double LEAST_GAP = 1e-100;

    private static final double LEAST_PRODUCT = 1e-150;

    private static final double LARGEST_PRODUCT = 1e150;

    /** The widening follows the barrier parameter only in steps of this factor, each of which costs a pass. */
    private static final double WIDENING_STEP = 10;

    /** A large bound is widened by its rounding error too. */
    private static final double ROUNDING = 4 * Vectors.EPSILON;

    final ReducedProblem problem;
    final int variableCount;
    final int rowCount;
    final int size;

    final double[] lower;
    final double[] upper;

    /** For each auxiliary, counted from 0: its row, its coefficient there (1 or -1), and its cost. */
    final int[] auxiliaryRows;

    final double[] auxiliarySigns;
    final double[] auxiliaryCosts;

    /** The first auxiliaries are the slacks. */
    final int slackCount;

    final int boundCount;
    final int[] boundVariables;
    final double[] sides;
    final double[] damping;

    private final double[] bounds;
    private final double[] targets;
    private double widening;

    StandardForm(ReducedProblem problem, Tactics tactics) {
        double elasticPrice = tactics.elasticPrice();
        boolean exact = tactics.kind() == Tactics.Kind.CENTRE;
        this.problem = problem;
        SmoothProblem original = problem.original;
        variableCount = problem.variables.length;
        rowCount = problem.rows.length;
        int inequalities = 0;
        for (int row : problem.rows) {
            inequalities += original.rowLower[row] < original.rowUpper[row] ? 1 : 0;
        }
        slackCount = inequalities;
        int auxiliaryCount = slackCount + (elasticPrice > 0 ? 2 * rowCount : 0);
        size = variableCount + auxiliaryCount;
        lower = new double[size];
        upper = new double[size];
        auxiliaryRows = new int[auxiliaryCount];
        auxiliarySigns = new double[auxiliaryCount];
        auxiliaryCosts = new double[auxiliaryCount];
        targets = new double[rowCount];
        for (int j = 0; j < variableCount; j++) {
            lower[j] = original.lower[problem.variables[j]];
            upper[j] = original.upper[problem.variables[j]];
        }
        addSlacks();
        for (int a = slackCount; a < auxiliaryCount; a++) {
            auxiliaryRows[a] = (a - slackCount) / 2;
            auxiliarySigns[a] = (a - slackCount) % 2 == 0 ? 1 : -1;
            auxiliaryCosts[a] = elasticPrice;
            upper[variableCount + a] = Double.POSITIVE_INFINITY;
        }

        int count = 0;
        for (int j = 0; j < size; j++) {
            count += (Double.isFinite(lower[j]) ? 1 : 0) + (Double.isFinite(upper[j]) ? 1 : 0);
        }
        boundCount = count;
        boundVariables = new int[count];
        sides = new double[count];
        damping = new double[count];
        bounds = new double[count];
        listBounds(exact ? 0 : DAMPING);
    }

    /**
     * Moves the bounds of inequalities out a little, so that opposed ones leave an interior. The bounds of variables
     * are never widened. A slack that would lose most of its gap goes along with its bound.
     *
     * <p>The problem must be at the iterate's x.
     */
    void widen(Iterate point, double amount) {
        if (slackCount == 0 || (amount > widening / WIDENING_STEP && amount < widening * WIDENING_STEP)) {
            return;
        }
        widening = amount;
        for (int b = 0; b < boundCount; b++) {
            int j = boundVariables[b];
            if (j >= variableCount && j < variableCount + slackCount) {
                int row = problem.rows[auxiliaryRows[j - variableCount]];
                double bound = (sides[b] > 0 ? problem.original.rowLower : problem.original.rowUpper)[row];
                bounds[b] = bound - sides[b] * (amount + ROUNDING * Math.abs(bound));
                (sides[b] > 0 ? lower : upper)[j] = bounds[b];
                if (sides[b] * (point.v[j] - bounds[b]) < point.gaps[b] / 2) {
                    point.v[j] = bounds[b] + sides[b] * Math.min(point.gaps[b], (upper[j] - lower[j]) / 4);
                }
            }
        }
        summarise(point);
    }

    /** Brings the problem back to an iterate, from wherever trials have left it. */
    boolean revisit(Iterate point) {
        return problem.evaluate(point.v) && problem.differentiate();
    }

    /**
     * Fills in all that follows from an iterate's v without derivatives, and says whether that is defined. It first
     * moves each slack towards its row's value as far as that also takes it away from its bounds. That lowers both the
     * infeasibility and the barrier, so a row's curvature on its safe side costs nothing.
     */
    boolean evaluate(Iterate point) {
        if (!problem.evaluate(point.v)) {
            return false;
        }
        for (int a = 0, j = variableCount; a < slackCount && size == variableCount + slackCount; a++, j++) {
            double body = problem.body(auxiliaryRows[a]);
            double middle = (lower[j] + upper[j]) / 2;
            double slack = point.v[j];
            point.v[j] = slack < middle ? Vectors.clamp(body, slack, middle) : Vectors.clamp(body, middle, slack);
        }
        summarise(point);
        return true;
    }

    /** As {@link #evaluate}, where the problem is already at the iterate's x. */
    void summarise(Iterate point) {
        double[] v = point.v;
        double objective = problem.objective();
        for (int i = 0; i < rowCount; i++) {
            point.residuals[i] = problem.body(i) - targets[i];
        }
        for (int a = 0; a < auxiliaryRows.length; a++) {
            point.residuals[auxiliaryRows[a]] += auxiliarySigns[a] * v[variableCount + a];
            objective += auxiliaryCosts[a] * v[variableCount + a];
        }
        point.objective = objective;
        point.infeasibility = Vectors.sumNorm(point.residuals);
        measureGaps(point);
    }

    /** Gives ∇f − Aᵀy, with the objective weighted, where A is the Jacobian of r. */
    void lagrangianGradient(double objectiveWeight, double[] y, double[] gradient) {
        Pattern pattern = problem.jacobianPattern;
        double[] jacobian = problem.jacobian;
        for (int j = 0; j < variableCount; j++) {
            gradient[j] = objectiveWeight * problem.gradient[j];
        }
        for (int i = 0; i < rowCount; i++) {
            double multiplier = y[i];
            for (int k = pattern.start[i]; k < pattern.start[i + 1]; k++) {
                gradient[pattern.columns[k]] -= multiplier * jacobian[k];
            }
        }
        for (int a = 0; a < auxiliaryRows.length; a++) {
            gradient[variableCount + a] = objectiveWeight * auxiliaryCosts[a] - auxiliarySigns[a] * y[auxiliaryRows[a]];
        }
    }

    /** Returns the rate of change of the barrier objective along a direction. */
    double slope(Iterate point, double[] direction, double barrierParameter) {
        double slope = Vectors.dot(problem.gradient, direction) + barrierParameter * barrierSlope(point, direction);
        for (int a = slackCount; a < auxiliaryCosts.length; a++) {
            slope += auxiliaryCosts[a] * direction[variableCount + a];
        }
        return slope;
    }

    /** Returns the rate of change of the iterate's barrier sum along a direction. */
    double barrierSlope(Iterate point, double[] direction) {
        double slope = 0;
        for (int b = 0; b < boundCount; b++) {
            slope += (damping[b] - 1 / point.gaps[b]) * sides[b] * direction[boundVariables[b]];
        }
        return slope;
    }

    /** A gap too small to show beside its bound is held at that limit. One logarithm serves for many gaps. */
    private void measureGaps(Iterate point) {
        double sum = 0;
        double product = 1;
        for (int b = 0; b < boundCount; b++) {
            double gap = sides[b] * (point.v[boundVariables[b]] - bounds[b]);
            double least = Vectors.EPSILON * Math.abs(bounds[b]) + LEAST_GAP;
            gap = gap > least ? gap : least;
            point.gaps[b] = gap;
            sum += damping[b] * gap;
            product *= gap;
            if (product < LEAST_PRODUCT || product > LARGEST_PRODUCT) {
                sum -= Math.log(product);
                product = 1;
            }
        }
        point.barrierSum = sum - Math.log(product);
    }

    private void addSlacks() {
        for (int i = 0, a = 0; i < rowCount; i++) {
            double low = problem.original.rowLower[problem.rows[i]];
            double high = problem.original.rowUpper[problem.rows[i]];

            if (low < high) {

                lower[variableCount + a] = low;
                upper[variableCount + a] = high;
                auxiliaryRows[a] = i;
                auxiliarySigns[a++] = -1;
            } else {
                targets[i] = low;
            }
        }
    }

    private void listBounds(double pull) {
        int b = 0;
        for (int j = 0; j < size; j++) {
            for (int side = 1; side >= -1; side -= 2) {
                double bound = side > 0 ? lower[j] : upper[j];
                if (Double.isFinite(bound)) {
                    boundVariables[b] = j;
                    sides[b] = side;
                    damping[b] = Double.isFinite(upper[j] - lower[j]) ? 0 : pull;
                    bounds[b++] = bound;
                }
            }
        }
    }
}
