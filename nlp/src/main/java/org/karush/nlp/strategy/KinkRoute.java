package org.karush.nlp.strategy;

import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.nlp.numeric.Algorithm;
import org.karush.nlp.numeric.Answers;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Discrete;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.problem.Solved;
import org.karush.nlp.transform.StartSizes;
import org.karush.nlp.transform.kink.Contact;
import org.karush.nlp.transform.kink.Epigraph;
import org.karush.nlp.transform.kink.Norms;
import org.karush.nlp.transform.kink.Restatement;
import org.karush.nlp.transform.kink.Survey;

/**
 * Decides in which smooth forms a model with kinks is solved, until one of them settles the matter.
 *
 * <ol>
 *   <li>With its corners on the convex side rewritten, since optima are drawn to those. Norms and other switches stay,
 *       since most optima are not on them, but a method that is not soon done is then stopped.
 *   <li>With its norms rewritten too.
 *   <li>Piece by piece, from where that stopped.
 *   <li>As it is written, with every attempt.
 * </ol>
 */
final class KinkRoute {
    /** A method that meets a kink never converges, so it gets only so many iterations while other forms remain. */
    private static final int BRIEFLY = 150;

    /** The iterations for a problem that is smooth, and is one of many. */
    private static final int FOR_A_PART = 500;

    private static final int IN_FULL = Integer.MAX_VALUE;

    /** With more switches than this, a walk may take longer than a method takes to give up, so it comes after that. */
    private static final int FEW_SWITCHES = 1000;

    /** Each switch is a row of a piece. */
    private static final int MOST_SWITCHES = 20_000;

    private static final int MOST_PLATEAUS = 3;

    private final ProblemBuilder model;
    private final Settings settings;

    // What earlier solves compiled, with their last optima.
    private @Nullable Dispatch asWritten;
    private @Nullable Dispatch withoutCorners;
    private @Nullable Survey lastSurvey;
    private double[] sizes = {};

    KinkRoute(ProblemBuilder model, Settings settings) {
        this.model = model;
        this.settings = settings;
    }

    /** Solves the problem, or returns null if it has no kink that the chosen method could be spared. */
    @Nullable
    Solved solve(Problem problem, boolean warm) {
        boolean suitable = !settings.algorithm().isDescent()
                && settings.algorithm() != Algorithm.GLOBAL
                && Discrete.describe(problem) == null
                && problem.variableBounds.firstEmpty() < 0
                && problem.constraintBounds.firstEmpty() < 0;
        Survey survey = suitable && Survey.isWorthwhile(problem.graph) ? new Survey(problem) : null;
        if (survey == null || !(survey.hasCorners() || survey.hasNorms() || survey.switchCount() > 0)) {
            return null;
        }
        Forms forms = new Forms(problem, settings);
        Answer answer = survey.hasCorners()
                ? offPlateaus(forms, problem, rewritten(forms, survey, warm))
                : pastKinks(forms, survey, asWritten(forms), warm);
        return new Solved(model, problem, forms.finished(answer), forms.iterations(), null);
    }

    /** Starts again from a better point while an answer is on a plateau, and withdraws an optimum on an asymptote. */
    private Answer offPlateaus(Forms forms, Problem problem, Answer found) {
        Answer answer = found;
        Problem from = problem;
        for (int round = 0; Forms.isOptimal(answer) || answer.status == Status.STALLED; round++) {
            FadedSlopes slopes = new FadedSlopes(from, answer.x);
            double[] better = slopes.betterPoint();
            if (better == null || round == MOST_PLATEAUS || isLastTry()) {
                return better != null || slopes.isOnAsymptote() ? answer.withStatus(Status.STALLED) : answer;
            }
            from = problem.continuous(problem.variableBounds.lower, problem.variableBounds.upper, better);
            answer = rewritten(forms, new Survey(from), false);
        }
        return answer;
    }

    private Answer rewritten(Forms forms, Survey survey, boolean warm) {
        boolean known = lastSurvey != null && lastSurvey.agreesWith(survey);
        sizes = known && warm ? sizes : StartSizes.of(survey.problem, !settings.limitedMemoryHessian());
        Restatement epigraph = Epigraph.of(survey, sizes);
        Problem smoother = epigraph.model.build();
        if (withoutCorners == null || !known) {
            withoutCorners = forms.dispatch(epigraph.model, smoother);
        }
        lastSurvey = survey;
        Answer answer = epigraph.back(smoother, pastKinks(forms, new Survey(smoother), withoutCorners, warm));
        if (!isLastTry() && !forms.isSettled(answer) && forms.isSparedTheSimplexMethod(smoother)) {
            Answer found = forms.solve(new Dispatch(epigraph.model, forms.settings), smoother, FOR_A_PART, false);
            answer = Forms.better(survey.problem, answer, epigraph.back(smoother, found));
        }
        if (isLastTry() || forms.isSettled(answer) || Forms.isConflict(answer)) {
            return answer;
        }
        return Forms.better(survey.problem, answer, forms.solve(asWritten(forms), survey.problem, IN_FULL, false));
    }

    /** Solves a problem whose corners on the convex side, if it had any, are gone. */
    private Answer pastKinks(Forms forms, Survey survey, Dispatch dispatch, boolean warm) {
        Problem problem = survey.problem;
        int switches = survey.switchCount();
        boolean brief = !isLastTry() && (survey.hasNorms() || (switches > 0 && switches <= FEW_SWITCHES));
        Answer best = forms.solve(dispatch, problem, brief ? BRIEFLY : IN_FULL, warm);
        if (isLastTry()) {
            return best;
        }
        if (Forms.isOptimal(best) && switches > 0 && switches <= FEW_SWITCHES) {
            return secondLook(forms, survey, best);
        }
        if (!forms.isSettled(best) && survey.hasNorms()) {
            best = Forms.better(problem, best, withoutNorms(forms, survey, best.x));
        } else if (!forms.isSettled(best) && switches > 0 && switches <= MOST_SWITCHES) {
            best = Forms.better(problem, best, walk(forms, problem, best));
        }
        return brief && !forms.isSettled(best)
                ? Forms.better(problem, best, forms.solve(dispatch, problem, IN_FULL, false))
                : best;
    }

    /**
     * Looks again at an optimum that a smooth method found. If it lies on a kink, the method saw the slopes on one side
     * only. If it is worse than the start, the method stalled before a jump, and another attempt landed beyond that.
     */
    private static Answer secondLook(Forms forms, Survey survey, Answer optimum) {
        Problem problem = survey.problem;
        Answer start = Answers.atStart(problem, Status.STALLED);
        if (Forms.isLower(problem, start, optimum) && Forms.isFeasible(problem, start)) {
            Answer nearer = walk(forms, problem, start);
            if (nearer != null && Forms.isOptimal(nearer) && Forms.isLower(problem, nearer, optimum)) {
                return nearer;
            }
        }
        for (double[] side : Contact.sides(survey, optimum.x)) {
            Answer beyond = walker(forms, problem).from(optimum, side);
            if (beyond != null) {
                return beyond;
            }
        }
        return optimum;
    }

    private Answer withoutNorms(Forms forms, Survey survey, double[] near) {
        Norms norms = new Norms(survey, near);
        Restatement rounded = norms.rounded();
        Problem smoother = rounded.model.build();
        Answer found = smoothOrByPieces(forms, rounded.model, smoother);
        Answer answer = rounded.back(smoother, found);
        Restatement pinned = Forms.isOptimal(answer) ? norms.pinned(found.x) : null;
        if (pinned == null) {
            return answer;
        }
        Problem held = pinned.model.build();
        Answer exact = pinned.back(held, smoothOrByPieces(forms, pinned.model, held));
        return Forms.isOptimal(exact) && !Forms.isLower(survey.problem, found, exact) ? exact : answer;
    }

    private Answer smoothOrByPieces(Forms forms, ProblemBuilder builder, Problem problem) {
        int switches = new Survey(problem).switchCount();
        boolean mayWalk = switches > 0 && switches <= MOST_SWITCHES;
        Answer answer = forms.solve(forms.dispatch(builder, problem), problem, FOR_A_PART, false);
        return mayWalk && !forms.isSettled(answer)
                ? Forms.better(problem, answer, walk(forms, problem, answer))
                : answer;
    }

    private static @Nullable Answer walk(Forms forms, Problem problem, Answer from) {
        return walker(forms, problem).from(from, from.x);
    }

    private static PieceWalk walker(Forms forms, Problem problem) {
        return new PieceWalk(
                problem, (builder, piece) -> forms.solve(forms.dispatch(builder, piece), piece, FOR_A_PART, false));
    }

    private boolean isLastTry() {
        return settings.singleAttempt() || settings.algorithm() == Algorithm.SIMPLEX;
    }

    private Dispatch asWritten(Forms forms) {
        if (asWritten == null) {
            asWritten = new Dispatch(model, forms.settings);
        }
        return asWritten;
    }
}
