package org.karush.nlp.access;

import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Handles;
import org.karush.nlp.Model;
import org.karush.nlp.Options;
import org.karush.nlp.Solution;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Hint;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.problem.Search;
import org.karush.nlp.problem.Solved;

/** Passes between the objects that users hold and the arrays that Karush's modules work on. */
public final class Problems {
    private Problems() {}

    /** Returns the user's view of a builder; a change to either shows in both. */
    public static Model model(ProblemBuilder builder) {
        return Handles.renew(new Model(builder.name), builder);
    }

    public static ProblemBuilder builder(Model model) {
        return Handles.state(model);
    }

    public static Settings settings(Options options) {
        return Handles.state(options);
    }

    public static Problem problem(Solution solution) {
        return Handles.state(solution).problem();
    }

    public static Answer answer(Solution solution) {
        return Handles.state(solution).answer();
    }

    /** Returns what the global search established, or null if another method solved the model. */
    public static @Nullable Search search(Solution solution) {
        return Handles.state(solution).search();
    }

    /** Returns what the solve left to spare the verifier work. */
    public static Hint hint(Solution solution) {
        return Handles.state(solution).hint();
    }

    /** Returns the solution of a copy as one of the original model, so that it answers to that model's variables. */
    public static Solution transfer(Solution solution, Model original, int iterations) {
        Solved copy = Handles.state(solution);
        return Handles.renew(
                solution,
                new Solved(
                        builder(original),
                        copy.problem(),
                        copy.answer(),
                        iterations,
                        copy.linear(),
                        copy.search(),
                        copy.hint()));
    }
}
