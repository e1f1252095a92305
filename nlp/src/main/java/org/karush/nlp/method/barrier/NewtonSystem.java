package org.karush.nlp.method.barrier;

import java.util.Arrays;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Vectors;

/**
 * The primal-dual Newton equations at an iterate (Wächter and Biegler 2006, equation 13), with the bound multipliers
 * and the auxiliary variables eliminated, and with their inertia correction (section 3.1).
 *
 * <p>Unlike there, a run of iterations that all need a shift does not begin each with an unshifted factorisation that
 * is bound to fail. Zero is tried again once the shift has been able to fall twice running.
 */
final class NewtonSystem {
    // The constants of algorithm IC in section 3.1: δw⁰, δwmax, δwmin, 1/κw⁻, κw⁺, and κw⁺ before any shift is known.
    private static final double FIRST_SHIFT = 1e-4;
    private static final double LARGEST_SHIFT = 1e40;
    private static final double LEAST_SHIFT = 1e-30;
    private static final double SHIFT_FALL = 3;
    private static final double SHIFT_RISE = 8;
    private static final double FIRST_SHIFT_RISE = 100;

    /** The relative residual beyond which a solve is repeated with more stable factors. */
    private static final double ACCURATE = 1e-6;

    /** δc in algorithm IC, which is multiplied by the fourth root of the barrier parameter. */
    private static final double DUAL_SHIFT = 1e-8;

    /** A larger shift of the rows would leave too much of their residuals. */
    private static final double LARGEST_DUAL_SHIFT = 1e-4;

    private static final double DUAL_SHIFT_RISE = 100;

    /**
     * After so many iterations with dependent rows they are taken to stay so (section 3.1), which saves a
     * factorisation.
     */
    private static final int SINGULAR_RUN = 3;

    /** That is put to the test once in so many iterations, since rows may be dependent only in one region. */
    private static final int SINGULAR_RECHECK = 8;

    private static final int EASY_SHIFTS = 2;

    /** Keeps the least-squares multipliers finite where rows are dependent. */
    private static final double ESTIMATE_SHIFT = 1e-10;

    /** The shift last added to the Hessian to make it convex enough. */
    private double primalShift;

    private final StandardForm form;
    private final KktMatrix matrix;
    private final Monitor monitor;
    private final double[] primalDiagonal;
    private final double[] dualDiagonal;
    private final double[] reduced;
    private final double[] rhs;
    private final double[] solution;

    private double dualShift;
    private double wantedDualShift;
    private double lastShift;
    private int easyShifts;
    private int singularRun;

    NewtonSystem(StandardForm form, KktMatrix matrix, Monitor monitor) {
        this.form = form;
        this.matrix = matrix;
        this.monitor = monitor;
        primalDiagonal = new double[form.size];
        dualDiagonal = new double[form.rowCount];
        reduced = new double[form.size];
        rhs = new double[form.variableCount + form.rowCount];
        solution = new double[rhs.length];
    }

    /** Whether the Hessian last factored had to be shifted, not being convex enough. */
    boolean isShifted() {
        return primalShift > 0;
    }

    /** Factors the equations at an iterate where the problem has been differentiated; false if no shift helps. */
    boolean factor(Iterate point, double barrierParameter) {
        matrix.load(1, point.y);
        setDiagonals(point, 0);
        wantedDualShift = DUAL_SHIFT * Math.sqrt(Math.sqrt(Math.min(barrierParameter, 1)));
        dualShift = singularRun >= SINGULAR_RUN && singularRun % SINGULAR_RECHECK != 0 ? wantedDualShift : 0;
        boolean factored = correctInertia(primalShift > 0 && easyShifts < EASY_SHIFTS ? lastShift / SHIFT_FALL : 0);
        singularRun = dualShift > 0 ? singularRun + 1 : 0;
        return factored;
    }

    /**
     * Factors the equations for minimising half the sum of the squared residuals instead, with a Levenberg-Marquardt
     * term on x. The iterate's y must hold the negated residuals.
     */
    boolean factorLeastSquares(Iterate point, double damping) {
        matrix.load(0, point.y);
        setDiagonals(point, 1);
        for (int j = 0; j < form.variableCount; j++) {
            primalDiagonal[j] += damping / Math.max(1, point.v[j] * point.v[j]);
        }
        wantedDualShift = 0;
        dualShift = 0;
        if (matrix.factor(primalDiagonal, 0, dualDiagonal, 0)) {
            primalShift = 0;
            return true;
        }

        return correctInertia(nextShift(0));
    }

    /** Factors with a given shift and no correction, and says whether the inertia is that of a minimum. */
    boolean isConvexWith(Iterate point, double shift) {
        matrix.load(1, point.y);
        setDiagonals(point, 0);
        return matrix.factor(primalDiagonal, shift, dualDiagonal, dualShift) || matrix.excessNegatives() <= 0;
    }

    /** Sets y to fit the stationarity condition best, given z; false, with y zero, if the fit is not to be trusted. */
    boolean estimateMultipliers(Iterate point, double largest) {
        Arrays.fill(point.y, 0);
        matrix.loadWithoutCurvature();
        Arrays.fill(primalDiagonal, 1);
        eliminateAuxiliaries(0);
        if (!matrix.factor(primalDiagonal, 0, dualDiagonal, ESTIMATE_SHIFT)) {
            return false;
        }
        form.lagrangianGradient(-1, point.y, reduced);
        for (int b = 0; b < form.boundCount; b++) {
            reduced[form.boundVariables[b]] += form.sides[b] * point.z[b];
        }
        fold(point.y);
        matrix.solveRoughly(rhs, solution);
        if (!(Vectors.maxNorm(solution, form.variableCount, solution.length) <= largest)) {
            return false;
        }
        for (int i = 0; i < form.rowCount; i++) {
            point.y[i] = -solution[form.variableCount + i];
        }
        return true;
    }

    /**
     * Finds the step that would bring the Lagrangian's gradient and the residuals to zero, and each product of a gap
     * and its multiplier to its target. An inaccurate solve is repeated with more stable factors.
     *
     * @param gradient ∇f − Aᵀy
     * @param rough whether the step only guides a choice, so that refinement can be left out
     */
    void solve(Iterate point, double[] gradient, double[] residuals, double[] targets, boolean rough, Step step) {
        for (int j = 0; j < form.size; j++) {
            reduced[j] = -gradient[j];
        }
        for (int b = 0; b < form.boundCount; b++) {
            reduced[form.boundVariables[b]] += form.sides[b] * targets[b] * (1 / point.gaps[b] - form.damping[b]);
        }
        fold(residuals);
        if (rough) {
            matrix.solveRoughly(rhs, solution);
        } else {
            solveAccurately();
        }
        unfold(point, targets, step);
    }

    /** Gives the step in the original x that removes a gradient, by the factors at hand, and returns its gain. */
    double foresee(double[] gradient, double[] step) {
        Arrays.fill(rhs, 0);
        for (int j = 0; j < form.variableCount; j++) {
            rhs[j] = -gradient[j];
        }
        matrix.solveRoughly(rhs, solution);
        double gain = 0;
        for (int j = 0; j < form.variableCount; j++) {
            step[form.problem.variables[j]] = solution[j];
            gain += rhs[j] * solution[j] / 2;
        }
        return gain;
    }

    double shiftWeight(int variable) {
        return matrix.shiftWeight(variable);
    }

    /** Returns dᵀ(W + Σ)d, where Σ is the barrier's curvature. */
    double curvature(double[] direction) {
        double total = matrix.curvature(direction);
        for (int j = 0; j < form.size; j++) {
            total += primalDiagonal[j] * direction[j] * direction[j];
        }
        return total;
    }

    private void solveAccurately() {
        while (!(matrix.solve(rhs, solution) <= ACCURATE) && !monitor.deadline().hasPassed()) {
            if (!matrix.pivotMoreCarefully()) {
                if (dualShift >= wantedDualShift || form.rowCount == 0) {
                    return;
                }
                dualShift = wantedDualShift;
            }
            if (!correctInertia(primalShift)) {
                Arrays.fill(solution, Double.NaN);
                return;
            }
        }
    }

    private boolean correctInertia(double firstTry) {
        double shift = firstTry;
        int failures = 0;
        while (!matrix.factor(primalDiagonal, shift, dualDiagonal, dualShift)) {
            int excess = matrix.excessNegatives();
            if (excess < 0 && dualShift < wantedDualShift) {
                dualShift = wantedDualShift; // Dependent rows.
            } else if (excess < 0 && dualShift > 0 && dualShift < LARGEST_DUAL_SHIFT && shift > 0 && failures > 1) {
                dualShift *= DUAL_SHIFT_RISE; // Rounding has swamped the shift.
            } else {
                shift = nextShift(shift);
                failures++;
            }
            // A nearly singular matrix can be slow to factor, and need it many times.
            if (shift > LARGEST_SHIFT || monitor.deadline().hasPassed()) {
                return false;
            }
        }
        easyShifts = firstTry > 0 && failures == 0 ? easyShifts + 1 : 0;
        primalShift = shift;
        lastShift = shift > 0 ? shift : lastShift;
        return true;
    }

    private double nextShift(double failed) {
        if (lastShift == 0) {
            return failed == 0 ? FIRST_SHIFT : FIRST_SHIFT_RISE * failed;
        }
        return failed == 0 ? Math.max(LEAST_SHIFT, lastShift / SHIFT_FALL) : SHIFT_RISE * failed;
    }

    private void setDiagonals(Iterate point, double softness) {
        Arrays.fill(primalDiagonal, 0);
        for (int b = 0; b < form.boundCount; b++) {
            primalDiagonal[form.boundVariables[b]] += point.z[b] / point.gaps[b];
        }
        eliminateAuxiliaries(softness);
    }

    private void eliminateAuxiliaries(double softness) {
        Arrays.fill(dualDiagonal, softness);
        for (int a = 0; a < form.auxiliaryRows.length; a++) {
            dualDiagonal[form.auxiliaryRows[a]] += 1 / primalDiagonal[form.variableCount + a];
        }
    }

    private void fold(double[] residuals) {
        int n = form.variableCount;
        System.arraycopy(reduced, 0, rhs, 0, n);
        for (int i = 0; i < form.rowCount; i++) {
            rhs[n + i] = -residuals[i];
        }
        for (int a = 0; a < form.auxiliaryRows.length; a++) {
            rhs[n + form.auxiliaryRows[a]] -= form.auxiliarySigns[a] * reduced[n + a] / primalDiagonal[n + a];
        }
    }

    private void unfold(Iterate point, double[] targets, Step step) {
        int n = form.variableCount;
        System.arraycopy(solution, 0, step.v, 0, n);
        for (int i = 0; i < form.rowCount; i++) {
            step.y[i] = -solution[n + i];
        }
        for (int a = 0; a < form.auxiliaryRows.length; a++) {
            double pull = reduced[n + a] + form.auxiliarySigns[a] * step.y[form.auxiliaryRows[a]];
            step.v[n + a] = pull / primalDiagonal[n + a];
        }
        double primalReach = Double.POSITIVE_INFINITY;
        double dualReach = Double.POSITIVE_INFINITY;
        for (int b = 0; b < form.boundCount; b++) {
            double gap = point.gaps[b];
            double z = point.z[b];
            double gapChange = form.sides[b] * step.v[form.boundVariables[b]];
            double zChange = (targets[b] - z * gapChange) / gap - z;
            step.z[b] = zChange;
            if (-gapChange * primalReach > gap) {
                primalReach = -gap / gapChange;
            }
            if (-zChange * dualReach > z) {
                dualReach = -z / zChange;
            }
        }
        step.primalReach = primalReach;
        step.dualReach = dualReach;
    }
}
