package org.karush.verification.kink;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalInterpreter;
import org.karush.core.Status;
import org.karush.nlp.problem.Problem;
import org.karush.verification.convex.Convexity;
import org.karush.verification.evidence.Conclusion;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Offer;
import org.karush.verification.evidence.Ruling;
import org.karush.verification.firstorder.Balance;

/**
 * Takes up a feasible point that derivatives did not confirm, in case it lies on kinks. The user's problem is relaxed
 * near the point into smooth {@linkplain LocalModel local models}, and those are examined as any other problem is.
 *
 * <p>Why each verdict is sound:
 *
 * <ul>
 *   <li><b>KKT point.</b> A direction that is feasible and leads down in the user's problem does so in one of the local
 *       models, and multipliers rule that out in each. A subgradient of zero is not enough: at the peak of −|x|, the
 *       variable that stands for |x| would need multipliers of the wrong sign, and each side leads down.
 *   <li><b>Strict local optimum.</b> Nearby points of the user's problem are nearby points of the local models, since
 *       what the new variables stand for is continuous. The point is strictly best in each, at the user's own
 *       objective.
 *   <li><b>Global optimum.</b> A local model says nothing of what lies outside the box, so convexity is read from the
 *       user's own expressions. With one local model, the multipliers give the Lagrangian a subgradient whose gap that
 *       model has closed, and a convex Lagrangian lies above that plane everywhere. With several, the multipliers may
 *       differ, so the objective and each row must be convex, and then a local optimum is global.
 *   <li><b>Infeasible.</b> Over the box of the variable bounds, the local model relaxes the whole problem.
 * </ul>
 *
 * Nothing else carries over from a relaxation: not a better point, and not a proof that an optimum exists nearby.
 */
public final class Kinks {
    /** Examines a claim about a smooth problem, within the tolerance. */
    @FunctionalInterface
    public interface Examiner {
        Conclusion examine(Problem problem, Offer claim);
    }

    /** A kink within so many tolerances is at the point: a move that the tolerance allows could cross it. */
    static final double LEAST_REACH = 2;

    /** An interior point stops farther from a kink that holds it only weakly, so wider boxes are tried too. */
    private static final double[] WIDER = {100, 1000};

    /** A problem is examined side by side only if it is no larger than this over the number of sides. */
    private static final int MOST_CONDITIONS = 40_000;

    /** About the sweeps of the interpreter that one trial takes. */
    private static final int SWEEPS = 20;

    private final Inquiry inquiry;
    private final double @Nullable [] duals;
    private final Examiner examiner;

    /** The trial that failed most plainly in the last attempt. */
    private @Nullable Trial failure;

    /** Whether some attempt found the first-order conditions to hold roughly in all its local models. */
    private boolean stationary;

    private Kinks(Inquiry inquiry, double @Nullable [] duals, Examiner examiner) {
        this.inquiry = inquiry;
        this.duals = duals;
        this.examiner = examiner;
    }

    /** Returns what a claim of optimality is worth, given the conclusion that derivatives led to. */
    public static Conclusion ofOptimum(
            Inquiry inquiry, double @Nullable [] duals, Conclusion smooth, Examiner examiner) {
        boolean open = smooth.ruling() == Ruling.FEASIBLE
                || smooth.ruling() == Ruling.FRITZ_JOHN_POINT
                || smooth.ruling() == Ruling.KKT_POINT
                || Wording.mentionsKink(smooth);
        return open && Surroundings.mayHaveTies(inquiry)
                ? new Kinks(inquiry, duals, examiner).reconsider(smooth)
                : smooth;
    }

    /** Returns what a claim of infeasibility is worth, given the conclusion that derivatives led to. */
    public static Conclusion ofConflict(Inquiry inquiry, Conclusion smooth, Examiner examiner) {
        if (smooth.ruling() == Ruling.INFEASIBLE || !Surroundings.mayHaveTies(inquiry)) {
            return smooth;
        }
        Ties ties = new Ties(new Surroundings(inquiry, Double.POSITIVE_INFINITY), false);
        if (ties.envelopes.isEmpty() || ties.hasBranches || inquiry.point.valueFault() != null) {
            return smooth;
        }
        LocalModel model = new LocalModel(ties, 0, Map.of());
        Conclusion relaxed = examiner.examine(model.problem(), new Offer(Status.INFEASIBLE, model.point(), null, null));
        return relaxed.ruling() == Ruling.INFEASIBLE ? Wording.conflict(inquiry, smooth, relaxed, ties) : smooth;
    }

    private Conclusion reconsider(Conclusion smooth) {
        Surroundings near = new Surroundings(inquiry, LEAST_REACH * inquiry.tolerance);
        Ties ties = new Ties(near, false);
        if (smooth.ruling() == Ruling.GLOBAL_OPTIMUM) {
            return ties.kinkCount() == 0 && !ties.joints.isEmpty() ? Wording.withoutKink(smooth) : smooth;
        }
        Conclusion best = ties.count() == 0 ? null : attempt(ties, smooth);
        if (ties.count() > 0 && (best == null || best.ruling() == Ruling.KKT_POINT)) {
            Ties sides = new Ties(near, true);
            Conclusion other = sides.forks.equals(ties.forks) ? null : attempt(sides, smooth);
            best = other != null && (best == null || other.ruling() != Ruling.KKT_POINT) ? other : best;
        }
        Trial nearest = failure;
        int count = ties.count();
        for (int k = 0; k < WIDER.length && best == null && smooth.ruling() != Ruling.KKT_POINT; k++) {
            Ties wider = new Ties(new Surroundings(inquiry, WIDER[k] * inquiry.tolerance), false);
            best = wider.count() > count && wider.forks.isEmpty() ? attempt(wider, smooth) : null;
            count = wider.count();
        }
        // Slopes a step ahead and a step behind speak for both sides of one kink, but not for all sides of several.
        // A side that is rejected lies within the box but beyond the tolerance, and says nothing either way.
        boolean silent = nearest == null || nearest.conclusion.ruling() == Ruling.REJECTED;
        boolean vouched = stationary || (silent && ties.kinkCount() == 1);
        boolean stands = ties.kinkCount() == 0 || (smooth.ruling() == Ruling.KKT_POINT && vouched);
        return best != null ? best : stands ? smooth : Wording.failure(smooth, nearest, ties);
    }

    /** Returns a conclusion if every local model confirms the point. Given duals must serve in at least one. */
    private @Nullable Conclusion attempt(Ties ties, Conclusion smooth) {
        int pieces = ties.pieceCount();
        if (pieces > Ties.MOST_PIECES
                || (pieces > 1 && inquiry.isLargerThan(MOST_CONDITIONS / pieces))
                || !inquiry.affordVisits((double) SWEEPS * (pieces - 1) * inquiry.degrees.nodes.length)) {
            return null;
        }
        List<Trial> trials = new ArrayList<>();
        Trial shown = null;
        Trial refused = null;
        for (int piece = 0; piece < pieces; piece++) {
            if (pieces > 1 && liesAbove(ties, piece)) {
                continue;
            }
            Trial trial = new Trial(ties, piece, duals, examiner);
            shown = shown == null && trial.passes() ? trial : shown;
            if (!trial.passes() && duals != null && duals.length > 0 && pieces > 1) {
                refused = trial;
                trial = new Trial(ties, piece, null, examiner);
            }
            if (!trial.passes() && !trial.isStationary()) {
                failure = trial;
                return null;
            }
            trials.add(trial);
        }
        Trial failed =
                trials.stream().filter(trial -> !trial.passes()).findFirst().orElse(null);
        if (failed != null || shown == null) {
            failure = failed != null ? failed : refused;
            stationary = true;
            return null;
        }
        return Wording.success(inquiry, smooth, shown, ties, ruling(trials, pieces), duals == null);
    }

    /** Whether the objective jumps up on the way into a piece, and stays above the point's throughout the box. */
    private boolean liesAbove(Ties ties, int piece) {
        LocalModel model = new LocalModel(ties, piece, Map.of());
        Problem problem = model.problem();
        Interval[] box = Arrays.copyOf(ties.near.box, problem.variableCount());
        Arrays.fill(box, ties.near.box.length, box.length, Interval.WHOLE);
        int objective = problem.functions[problem.constraintCount()];
        Interval range =
                new IntervalInterpreter(problem.graph, new int[] {objective}, box, problem.parameters).range(objective);
        double margin = inquiry.tolerance * inquiry.point.scales().objective().free();
        return range.times(problem.sense.sign()).lower() > inquiry.point.cost + margin;
    }

    private Ruling ruling(List<Trial> trials, int pieces) {
        boolean closed = trials.stream().allMatch(trial -> trial.conclusion.ruling() == Ruling.GLOBAL_OPTIMUM);
        if (closed && (pieces == 1 ? hasConvexLagrangian(trials.get(0).balance) : isConvexProblem())) {
            return Ruling.GLOBAL_OPTIMUM;
        }
        return trials.stream().allMatch(Trial::isStrict) ? Ruling.STRICT_LOCAL_OPTIMUM : Ruling.KKT_POINT;
    }

    /** The multipliers that an interior point leaves on idle rows are dropped, as within the tolerance they may be. */
    private boolean hasConvexLagrangian(Balance balance) {
        double[] multipliers = new double[inquiry.point.rows];
        for (int i = 0; i < multipliers.length; i++) {
            boolean idle = !inquiry.point.isEquation(i)
                    && inquiry.point.gap(i, balance.multipliers[i]) > Math.sqrt(inquiry.tolerance);
            multipliers[i] = idle && balance.price(i) <= inquiry.tolerance ? 0 : balance.multipliers[i];
        }
        return new Convexity(inquiry).isConvex(inquiry.point.weights(1, multipliers));
    }

    private boolean isConvexProblem() {
        Convexity convexity = new Convexity(inquiry);
        return convexity.isConvex(inquiry.point.rows, inquiry.problem.sense.sign()) && convexity.hasConvexRows();
    }
}
