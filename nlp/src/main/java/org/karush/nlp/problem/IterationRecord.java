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
        double[] x) {}
