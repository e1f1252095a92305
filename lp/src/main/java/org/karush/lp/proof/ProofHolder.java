package org.karush.lp.proof;

import org.jspecify.annotations.Nullable;

/** The hidden state of an {@code LpSolution}. The verifier reaches it through {@link Proof#of}. */
public abstract class ProofHolder {
    final @Nullable Proof proof;

    protected ProofHolder(@Nullable Proof proof) {
        this.proof = proof;
    }
}
