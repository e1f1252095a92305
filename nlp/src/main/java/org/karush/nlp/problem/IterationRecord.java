package org.karush.nlp.problem;

/** The content of a {@code Progress}, in the model's own sense and units. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and x is a private copy.
public record IterationRecord(
        int iteration,
        String phase,
        double objective,
        double violation,
        double stationarity,
        double stepLength,
        double barrierParameter,
        double[] x,
        double bound,
        double gap,
        int attempt) {
    /** Holds an iteration of a local method, which has no bound, as one of its first attempt. */
    public IterationRecord(
            int iteration,
            String phase,
            double objective,
            double violation,
            double stationarity,
            double stepLength,
            double barrierParameter,
            double[] x) {
        this(
                iteration,
                phase,
                objective,
                violation,
                stationarity,
                stepLength,
                barrierParameter,
                x,
                Double.NaN,
                Double.NaN,
                1);
    }

    /** Holds the state of a global search, whose point is the best so far. */
    public static IterationRecord ofSearch(int nodes, double objective, double bound, double gap, double[] x) {
        return new IterationRecord(nodes, "global", objective, Double.NaN, Double.NaN, 0, 0, x, bound, gap, 1);
    }

    public IterationRecord inAttempt(int number) {
        return new IterationRecord(
                iteration,
                phase,
                objective,
                violation,
                stationarity,
                stepLength,
                barrierParameter,
                x,
                bound,
                gap,
                number);
    }
}
