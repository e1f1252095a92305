package org.karush.linalg.ldl;

/**
 * Computes r = b − A x, in the plan's numbering. Its size is measured in the scaled system, where rows are comparable,
 * as ‖r‖ / (‖b‖ + ‖x‖) in the maximum norm. The part of ‖x‖ is capped, so that a wildly large solution does not excuse
 * its own residual.
 */
final class Residual implements Crew.Job {
    private static final double LARGEST_AMPLIFICATION = 1e6;

    final double[] vector;
    private final Plan plan;
    private final ScaledMatrix matrix;
    private final Crew crew;
    private double[] rhs;
    private double[] solution;
    private double residualNorm;
    private double rhsNorm;
    private double solutionNorm;

    Residual(Plan plan, ScaledMatrix matrix, Crew crew) {
        this.plan = plan;
        this.matrix = matrix;
        this.crew = crew;
        vector = plan.standIns.newVector();
        rhs = vector;
        solution = vector;
    }

    /** Returns the relative size of the residual, infinite if it is not a number. x has room for the stand-ins. */
    double compute(double[] b, double[] x) {
        rhs = b;
        solution = x;
        residualNorm = 0;
        rhsNorm = 0;
        solutionNorm = 0;
        crew.traverse(this, true);
        if (residualNorm == 0 || residualNorm == Double.POSITIVE_INFINITY) {
            return residualNorm;
        }
        return residualNorm / (rhsNorm + Math.min(solutionNorm, LARGEST_AMPLIFICATION * rhsNorm));
    }

    @Override
    public void run(int segment, int member) {
        int from = plan.firstVariable(segment);
        int to = plan.firstVariable(segment + 1);
        double[] entries = matrix.entries;
        double[] x = solution;
        for (int v = from; v < to; v++) {
            vector[v] = rhs[v] - entries[matrix.diagonal + v] * x[v];
        }
        plan.standIns.gather(segment, vector);
        plan.standIns.copy(segment, x);
        for (int e = plan.entryStarts[from], end = plan.entryStarts[to]; e < end; e++) {
            int i = plan.entryRows[e];
            int j = plan.entryColumns[e];
            vector[i] -= entries[e] * x[j];
            vector[j] -= entries[e] * x[i];
        }
        measure(from, to);
    }

    private void measure(int from, int to) {
        double[] scales = matrix.scales;
        double r = 0;
        double b = 0;
        double x = 0;
        for (int v = from; v < to; v++) {
            double size = Math.abs(vector[v]) * scales[v];
            if (!(size <= r)) {
                r = Double.isNaN(size) ? Double.POSITIVE_INFINITY : size;
            }
            if (Math.abs(rhs[v]) * scales[v] > b) {
                b = Math.abs(rhs[v]) * scales[v];
            }
            if (Math.abs(solution[v]) > x * scales[v]) {
                x = Math.abs(solution[v]) / scales[v];
            }
        }
        report(r, b, x);
    }

    private synchronized void report(double r, double b, double x) {
        residualNorm = Math.max(residualNorm, r);
        rhsNorm = Math.max(rhsNorm, b);
        solutionNorm = Math.max(solutionNorm, x);
    }
}
