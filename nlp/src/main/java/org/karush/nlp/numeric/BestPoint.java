package org.karush.nlp.numeric;

import org.karush.core.Status;

/**
 * The best point that an attempt has seen: of those that meet the contract the most accurate, else of the feasible ones
 * the lowest, else the least infeasible.
 */
public final class BestPoint {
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

    public BestPoint(SmoothProblem problem) {
        this.problem = problem;
        x = problem.x.clone();
        y = new double[problem.constraintCount];
    }

    /** Offers the problem's current point, which {@code test} has just measured with these multipliers. */
    public void offer(StoppingTest test, double[] multipliers) {
        int newGrade = test.meetsContract() ? OPTIMAL : test.violation <= StoppingTest.CONTRACT ? FEASIBLE : INFEASIBLE;
        double newScore =
                newGrade == OPTIMAL ? test.error : newGrade == FEASIBLE ? problem.objective() : test.violation;
        if (newGrade > grade || (newGrade == grade && newScore <= score)) {
            grade = newGrade;
            score = newScore;
            objective = problem.objective();
            violation = test.violation;
            Vectors.copy(problem.x, x);
            Vectors.copy(multipliers, y);
        }
    }

    public boolean meetsContract() {
        return grade == OPTIMAL;
    }

    /** Returns the point of an attempt that has ended by itself: optimal if it meets the contract, and else stalled. */
    public Outcome outcome(Ending ending) {
        return outcome(ending, meetsContract() ? Status.OPTIMAL : Status.STALLED);
    }

    /** Returns the point of an attempt that a limit has cut short. Unless it was cancelled, it may still be optimal. */
    public Outcome atLimit(Status limit) {
        return outcome(Ending.LIMIT, meetsContract() && limit != Status.CANCELLED ? Status.OPTIMAL : limit);
    }

    private Outcome outcome(Ending ending, Status status) {
        return new Outcome(ending, status, x.clone(), y.clone(), objective, violation, null);
    }
}
