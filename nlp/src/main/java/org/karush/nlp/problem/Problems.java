package org.karush.nlp.problem;

import org.karush.nlp.Model;
import org.karush.nlp.Progress;
import org.karush.nlp.Solution;

/** Passes between the objects that users hold and the arrays that Karush's modules work on. */
public final class Problems {
    private static final HiddenConstructor<Model> MODEL = new HiddenConstructor<>(Model.class, ProblemBuilder.class);
    private static final HiddenConstructor<Solution> TRANSFER =
            new HiddenConstructor<>(Solution.class, Solution.class, ProblemBuilder.class, int.class);
    private static final HiddenConstructor<Progress> PROGRESS =
            new HiddenConstructor<>(Progress.class, IterationRecord.class);

    private Problems() {}

    /** Returns the user's view of a builder; a change to either shows in both. */
    public static Model model(ProblemBuilder builder) {
        return MODEL.call(builder);
    }

    public static ProblemBuilder builder(ModelState model) {
        return model.builder;
    }

    public static Problem problem(SolutionState solution) {
        return solution.problem;
    }

    /** Returns the solution of a copy as one of the original model, so that it answers to that model's variables. */
    public static Solution transfer(Solution solution, ModelState original, int iterations) {
        return TRANSFER.call(solution, original.builder, iterations);
    }

    public static Answer answer(SolutionState solution) {
        return solution.answer;
    }

    /** Returns a listener's view of an iteration. */
    public static Progress progress(IterationRecord state) {
        return PROGRESS.call(state);
    }
}
