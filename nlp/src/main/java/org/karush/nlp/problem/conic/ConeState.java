package org.karush.nlp.problem.conic;

import java.util.function.Supplier;

/** The hidden state of a cone program or its solution. Karush's modules reach it through {@link ConeProblem#of}. */
public abstract class ConeState {
    final Supplier<ConeProblem> content;

    protected ConeState(Supplier<ConeProblem> content) {
        this.content = content;
    }
}
