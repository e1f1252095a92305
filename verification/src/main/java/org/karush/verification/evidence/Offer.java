package org.karush.verification.evidence;

import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.nlp.problem.Hint;

/** A claimed answer. Any part may be missing, and no check changes its arrays. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record Offer(
        @Nullable Status status,
        double @Nullable [] point,
        double @Nullable [] duals,
        double @Nullable [] ray,
        byte @Nullable [] proof,
        Hint hint) {
    public Offer(
            @Nullable Status status,
            double @Nullable [] point,
            double @Nullable [] duals,
            double @Nullable [] ray,
            byte @Nullable [] proof) {
        this(status, point, duals, ray, proof, Hint.NONE);
    }

    public Offer(
            @Nullable Status status, double @Nullable [] point, double @Nullable [] duals, double @Nullable [] ray) {
        this(status, point, duals, ray, null);
    }
}
