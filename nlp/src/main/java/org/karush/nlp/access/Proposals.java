package org.karush.nlp.access;

import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Handles;
import org.karush.nlp.Method;
import org.karush.nlp.Options;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.problem.Solved;

/** Lets the verifier ask the global method for a proof or a point, which it then checks like any claim. */
public final class Proposals {
    private Proposals() {}

    /** Searches a copy of a model, from a point if one is given. */
    public static Solved search(ProblemBuilder model, double @Nullable [] start, double gap, int nodes) {
        ProblemBuilder copy = model.copy();
        for (int j = 0; start != null && j < start.length; j++) {
            if (Double.isFinite(start[j])) {
                copy.start.set(j, start[j]);
            }
        }
        Options options = Options.builder()
                .method(Method.GLOBAL)
                .gap(gap)
                .iterationLimit(nodes)
                .build();
        return Handles.state(Problems.model(copy).solve(options));
    }
}
