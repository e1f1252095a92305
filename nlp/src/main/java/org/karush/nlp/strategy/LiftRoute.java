package org.karush.nlp.strategy;

import org.jspecify.annotations.Nullable;
import org.karush.nlp.numeric.Algorithm;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Discrete;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.problem.Solved;
import org.karush.nlp.transform.kink.Restatement;
import org.karush.nlp.transform.lift.Lifting;

/** Solves a model with its long sums {@linkplain Lifting lifted}, and if that fails and there is room, as written. */
final class LiftRoute {
    /** The most entries of a dense Hessian that are worth the second try. */
    private static final double AFFORDABLE = 5e6;

    private final ProblemBuilder model;
    private final Settings settings;

    // What an earlier solve compiled, with its last optimum.
    private @Nullable Dispatch dispatch;
    private @Nullable Lifting last;

    LiftRoute(ProblemBuilder model, Settings settings) {
        this.model = model;
        this.settings = settings;
    }

    /** Solves the problem, or returns null if it has nothing to lift, or the method takes no Hessian or no rows. */
    @Nullable
    Solved solve(Problem problem, boolean warm) {
        Algorithm method = settings.algorithm();
        boolean suitable = (method == Algorithm.LAGRANGE_NEWTON
                        || ((method == Algorithm.AUTO || method == Algorithm.BARRIER)
                                && !settings.limitedMemoryHessian()))
                && Discrete.describe(problem) == null;
        Lifting lifting = suitable ? Lifting.of(problem) : null;
        if (lifting == null) {
            return null;
        }
        Forms forms = new Forms(problem, settings);
        Restatement restated = lifting.restate();
        Problem form = restated.model.build();
        if (dispatch == null || last == null || !last.agreesWith(lifting)) {
            dispatch = new Dispatch(restated.model, forms.settings);
        }
        last = lifting;
        Answer answer = restated.back(form, forms.solve(dispatch, form, Integer.MAX_VALUE, warm));
        if (!forms.isSettled(answer) && !settings.singleAttempt() && lifting.entriesSaved() <= AFFORDABLE) {
            Answer asWritten = forms.solve(new Dispatch(model, forms.settings), problem, Integer.MAX_VALUE, false);
            answer = Forms.better(problem, answer, asWritten);
        }
        return new Solved(model, problem, forms.finished(answer), forms.iterations(), null);
    }
}
