package org.karush.nlp;

import org.karush.nlp.problem.IterationRecord;

/**
 * Where a solver stands after an iteration, in the model's own sense and units. It may be kept. The simplex method
 * reports each pivot with only its objective, and that only once it is known; the other measures and the values are
 * NaN. The global search reports its best point, if it has one, and its bound: when the point improves, and otherwise
 * less and less often, down to once in 1,000 nodes.
 */
public final class Progress {
    private final IterationRecord state;

    Progress(IterationRecord state) {
        this.state = state;
    }

    /** Returns the number of iterations so far, over all attempts and phases. */
    public int iteration() {
        return state.iteration();
    }

    /** Returns the number of the attempt, from 1. A new one starts afresh, or goes on with another method or scales. */
    public int attempt() {
        return state.attempt();
    }

    /** Returns a word for what the solver is doing, such as "barrier" or "restoration", for display. */
    public String phase() {
        return state.phase();
    }

    /** Returns the objective's value. */
    public double objective() {
        return state.objective();
    }

    /** Returns the largest violation of a constraint, relative to its bound where that exceeds 1 in size. */
    public double violation() {
        return state.violation();
    }

    /** Returns the largest relative error in stationarity, dual signs and complementarity. */
    public double stationarity() {
        return state.stationarity();
    }

    /** Returns the multiple of the search direction that led here, or 0 at the start. */
    public double stepLength() {
        return state.stepLength();
    }

    /** Returns the barrier parameter, or 0 for a method that has none. */
    public double barrierParameter() {
        return state.barrierParameter();
    }

    /** Returns the bound on the optimum that {@link Method#GLOBAL} has reached, and NaN for any other method. */
    public double bound() {
        return state.bound();
    }

    /** Returns the {@linkplain Options.Builder#gap relative gap} to that bound, which is infinite with no point yet. */
    public double gap() {
        return state.gap();
    }

    /** Returns a variable's value. */
    public double value(Variable variable) {
        return state.x()[variable.index()];
    }

    /** Returns the values of all the variables, in the model's order. */
    public double[] values() {
        return state.x().clone();
    }
}
