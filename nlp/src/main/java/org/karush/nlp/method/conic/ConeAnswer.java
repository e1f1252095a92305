package org.karush.nlp.method.conic;

import org.jspecify.annotations.Nullable;
import org.karush.core.Status;

/**
 * What a solve found, in the problem's own sense and units.
 *
 * @param duals one for each row; for an infeasible problem, the weights that prove it
 * @param ray for an unbounded problem, a direction of endless improvement from x
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ConeAnswer(
        Status status, String message, int iterations, double[] x, double[] duals, double @Nullable [] ray) {}
