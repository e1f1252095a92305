package org.karush.nlp.problem;

import org.jspecify.annotations.Nullable;
import org.karush.linalg.EliminationOrder;

/**
 * What a solve passes on to spare the verifier work. No verdict rests on it.
 *
 * @param order that of the KKT matrix, with the rows numbered first and then the variables; null if there is none
 * @param threads the most that the user allowed
 */
public record Hint(@Nullable EliminationOrder order, int threads) {
    public static final Hint NONE = new Hint(null, 1);
}
