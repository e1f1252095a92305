package org.karush.nlp.problem;

/** The hidden state of a {@code Solution}. Karush's modules reach it through {@link Problems}. */
public abstract class SolutionState {
    protected final Problem problem;
    protected final Answer answer;

    protected SolutionState(Problem problem, Answer answer) {
        this.problem = problem;
        this.answer = answer;
    }
}
