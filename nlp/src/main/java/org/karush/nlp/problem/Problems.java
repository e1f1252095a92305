package org.karush.nlp.problem;

import org.karush.nlp.Model;
import org.karush.nlp.Solution;

/** Passes between the objects that users hold and the arrays that Karush's modules work on. */
public final class Problems {
    /** Never changed. It makes other models, so that {@link Model} need not export a constructor for that. */
    private static final ModelState PROTOTYPE = new Model("prototype");

    private Problems() {}

    /** Returns the user's view of a builder; a change to either shows in both. */
    public static Model model(ProblemBuilder builder) {
        return (Model) PROTOTYPE.viewOf(builder);
    }

    public static ProblemBuilder builder(ModelState model) {
        return model.builder;
    }

    public static Problem problem(SolutionState solution) {
        return solution.problem;
    }

    /** Returns the solution of a copy as one of the original model, so that it answers to that model's variables. */
    public static Solution transfer(SolutionState solution, ModelState original, int iterations) {
        return (Solution) solution.transferTo(original.builder, iterations);
    }

    public static Answer answer(SolutionState solution) {
        return solution.answer;
    }
}
