package org.karush.nlp.problem;

/** The hidden state of a {@code Model}. Karush's modules reach it through {@link Problems}. */
public abstract class ModelState {
    protected final ProblemBuilder builder;

    protected ModelState(ProblemBuilder builder) {
        this.builder = builder;
    }
}
