package org.karush.nlp.numeric;

import org.karush.core.Status;

/**
 * The best point that an attempt has seen: of the optimal ones the most accurate, else of the feasible ones the lowest,
 * else the least infeasible.
 */
final class BestPoint {
    private static final int OPTIMAL = 2;
    private static final int FEASIBLE = 1;
    private static final int INFEASIBLE = 0;

    private final SmoothProblem problem;
    private final double[] x;
    private final double[] y;
    private int grade = -1;
    private double score;
    private double objective = Double.NaN;
    private double violation = Double.POSITIVE_INFINITY;
    private double optimality = Double.POSITIVE_INFINITY;
    private double error = Double.POSITIVE_INFINITY;

    BestPoint(SmoothProblem problem) {
        this.problem = problem;
        x = problem.x.clone();
        y = new double[problem.constraintCount];
    }

    /** Offers the problem's current point, which has these errors with these multipliers. */
    void offer(Errors errors, double[] multipliers) {
        int newGrade = errors.isOptimal() ? OPTIMAL : errors.isFeasible() ? FEASIBLE : INFEASIBLE;
        double newScore =
                newGrade == OPTIMAL ? errors.total() : newGrade == FEASIBLE ? problem.objective() : errors.violation();
        if (newGrade > grade || (newGrade == grade && newScore <= score)) {
            grade = newGrade;
            score = newScore;
            objective = problem.objective();
            violation = errors.violation();
            error = errors.total();
            optimality = errors.optimality();
            Vectors.copy(problem.x, x);
            Vectors.copy(multipliers, y);
        }
    }

    boolean isOptimal() {
        return grade == OPTIMAL;
    }

    double optimality() {
        return optimality;
    }

    /** Drops the point, so that the next one offered takes its place. */
    void forget() {
        grade = -1;
    }

    Outcome outcome(Ending ending, Status status, double bound) {
        Scales scales = problem.scales();
        return new Outcome(
                ending,
                status,
                scales.userPoint(x),
                scales.userMultipliers(y),
                objective * scales.objective(),
                violation,
                error,
                bound * scales.objective(),
                null);
    }
}
