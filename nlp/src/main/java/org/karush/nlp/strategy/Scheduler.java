package org.karush.nlp.strategy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.core.internal.DoubleList;
import org.karush.nlp.method.fit.Fitting;
import org.karush.nlp.numeric.Algorithm;
import org.karush.nlp.numeric.Ending;
import org.karush.nlp.numeric.Errors;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.Patience;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.problem.Hint;
import org.karush.nlp.transform.Scaling;

/**
 * Decides which attempt is made next in one solve of a nonlinear model, and when to give up.
 *
 * <p>Attempts from the start take their turns until one settles the matter. One that stalls near the rows is resumed in
 * scales chosen afresh, since its iterates know the sizes better than the start did. If all fail, the best points are
 * taken further.
 */
final class Scheduler {
    /**
     * A place in the order of attempts.
     *
     * @param scatter how far the start is perturbed, as a multiple of each variable's size
     */
    private record Turn(Tactic tactic, Scaling.Policy policy, double scatter) {
        Turn(Tactic tactic) {
            this(tactic, USUAL, 0);
        }
    }

    private static final Scaling.Policy USUAL = Scaling.Policy.USUAL;

    private static final List<Turn> BARRIER = List.of(
            new Turn(Tactic.BOLD),
            // For a barrier parameter that fell too fast, one stiff variable, or a penalty that must be paid.
            new Turn(Tactic.STEADY, Scaling.Policy.ROWS_FIRST, 0),
            // For rows that leave no interior, or whose linearisations conflict.
            new Turn(Tactic.ELASTIC),
            // For an objective that leads away from the rows.
            new Turn(Tactic.FEASIBLE_FIRST),
            // For a start that is special: symmetric, singular, or in the basin of a conflict.
            new Turn(Tactic.BOLD, USUAL, 0.1),
            new Turn(Tactic.STEADY, USUAL, 0.3),
            new Turn(Tactic.BOLD, USUAL, 0.9));

    private static final List<Turn> LAGRANGE_NEWTON = List.of(
            new Turn(Tactic.ACTIVE_SET),
            new Turn(Tactic.CAUTIOUS, Scaling.Policy.ROWS_FIRST, 0),
            new Turn(Tactic.ACTIVE_SET, USUAL, 0.1),
            new Turn(Tactic.CAUTIOUS, USUAL, 1));

    /**
     * After a first conflict comes the quickest attempt that can find one, in other scales and from another start,
     * since the first may be where the violation is greatest.
     */
    private static final Turn CONFIRMING = new Turn(Tactic.FEASIBLE_FIRST, Scaling.Policy.ROWS_FIRST, 0.9);

    private static final Turn CONFIRMING_BY_ACTIVE_SET = new Turn(Tactic.ACTIVE_SET, Scaling.Policy.ROWS_FIRST, 0.9);

    /** An attempt that stalls with a larger violation is worth resuming only if its scales were wrong. */
    private static final double NEAR_THE_ROWS = 1e-2;

    /**
     * One conflict may be due to the scales or the path. It is reported once two attempts have ended in violations that
     * agree to this share.
     */
    private static final double SAME_CONFLICT = 1e-2;

    /** In other scales the least violation is another, so this many conflicts need not agree. */
    private static final int ENOUGH_CONFLICTS = 3;

    /** The most variables and rows of a model whose linear programs are quick. */
    private static final int SMALL = 1000;

    /** A fit that comes to a plateau from a surveyed start as well has most likely no better place to go. */
    private static final int ENOUGH_PLATEAUS = 2;

    private final SmoothProblem problem;
    private final Settings settings;
    private final Monitor monitor;
    private final Memory memory;
    private final Attempts attempts;
    private @Nullable Outcome crawler;
    private Tactic crawlerTactic = Tactic.BOLD;
    private final DoubleList conflicts = new DoubleList();
    private boolean conflictConfirmed;
    private int plateaus;

    Scheduler(SmoothProblem problem, Settings settings, Monitor monitor, Memory memory) {
        this.problem = problem;
        this.settings = settings;
        this.monitor = monitor;
        this.memory = memory;
        attempts = new Attempts(problem, settings, monitor, memory);
    }

    /** Solves the problem; if {@code warm}, from the last optimum first. */
    Outcome solve(boolean warm) {
        Memory.Optimum last = warm ? memory.optimum() : null;
        Outcome best = last == null ? null : attempts.makeWarm(warmTactic(), last);
        if (best != null && best.ending() == Ending.UNDEFINED) {
            best = null;
        }
        Deque<Turn> turns = new ArrayDeque<>(turns());
        for (int place = 0; best == null || (!turns.isEmpty() && !isSettled(best)); place++) {
            Outcome outcome = take(turns.removeFirst(), place, best == null);
            if (outcome.ending() == Ending.CONFLICT) {
                noteConflict(outcome.violation(), turns);
            }
            plateaus += outcome.ending() == Ending.PLATEAU ? 1 : 0;
            best = best == null ? outcome : best.orBetter(outcome);
        }
        if (best.status() == Status.LOCALLY_INFEASIBLE && deservesSecondOpinion(turns)) {
            best = best.orBetter(take(turns.getLast(), 0, false));
        }
        if (!isSettled(best)
                && best.status() != Status.NO_MULTIPLIERS
                && mayUseActiveSets()
                && settings.algorithm() == Algorithm.AUTO) {
            // Where multipliers or optima are not unique, an active set finishes what a barrier cannot.
            best = best.orBetter(attempts.resume(Tactic.NEARBY, best.x(), null, Patience.USUAL));
        }
        if (!isSettled(best) && crawler != null) {
            best = best.orBetter(attempts.resume(crawlerTactic.resumed(), crawler.x(), crawler.y(), Patience.LONG));
        }
        best = polished(best);
        Status limit = monitor.limitReached();
        if (limit != null && !isDecided(best)) {
            return best.withStatus(limit);
        }
        if (best.status() == Status.OPTIMAL) {
            memory.remember(attempts.lastOptimum());
        }
        return best;
    }

    /** Returns what may spare the verifier work. A small model is ordered in no time. */
    Hint hint() {
        return problem.variableCount + problem.constraintCount <= SMALL
                ? Hint.NONE
                : new Hint(attempts.order(), settings.threads());
    }

    private void noteConflict(double violation, Deque<Turn> turns) {
        for (int k = 0; k < conflicts.size(); k++) {
            conflictConfirmed |= Math.abs(conflicts.get(k) - violation) <= SAME_CONFLICT * violation;
        }
        if (conflicts.size() == 0) {
            turns.addFirst(mayUseBarrier() ? CONFIRMING : CONFIRMING_BY_ACTIVE_SET);
        }
        conflicts.add(violation);
        conflictConfirmed |= conflicts.size() >= ENOUGH_CONFLICTS;
    }

    /**
     * Curved equations can leave many hollows in the violation, and a barrier method tends to find the same one from
     * any start. The last turn, by active sets, often goes round it, and on a small model costs little.
     */
    private boolean deservesSecondOpinion(Deque<Turn> turns) {
        return mayGoOn()
                && mayUseBarrier()
                && mayUseActiveSets()
                && !turns.isEmpty()
                && problem.variableCount + problem.constraintCount <= SMALL
                && IntStream.range(0, problem.constraintCount)
                        .anyMatch(i -> !problem.isAffine(i) && problem.rowLower[i] == problem.rowUpper[i]);
    }

    private double[] startOf(Turn turn, int place) {
        Fitting fitting = attempts.fitting();
        if (turn.tactic.isFit() && fitting != null) {
            return turn.tactic == Tactic.FIT ? fitting.firstStart() : fitting.secondStart();
        }
        return turn.scatter == 0 ? problem.model.start : attempts.scattered(turn.scatter, 2 * place + 2);
    }

    private Outcome take(Turn turn, int place, boolean first) {
        memory.forgetFactors();
        double[] start = startOf(turn, place);
        double[] duals = turn.tactic == Tactic.ACTIVE_SET && first ? dualStart() : null;
        Patience patience = settings.singleAttempt()
                ? Patience.LONG
                : turn.tactic == Tactic.DESCENT_AS_WRITTEN ? Patience.SHORT : Patience.USUAL;
        Outcome outcome = attempts.make(turn.tactic, turn.policy, start, duals, patience);
        Outcome latest = outcome;
        boolean ranOff = outcome.ending() == Ending.RAN_OFF;
        if (outcome.status() == Status.STALLED
                && outcome.ending() != Ending.PLATEAU
                && !isSettled(outcome)
                && (outcome.violation() <= NEAR_THE_ROWS
                        || ranOff
                        || attempts.misscaled(turn.tactic.resumed(), outcome.x()))) {
            latest = attempts.resume(turn.tactic.resumed(), outcome.x(), outcome.y(), Patience.USUAL);
        }

        Outcome slow = latest.ending() == Ending.CRAWLING ? latest : outcome;
        if (slow.ending() == Ending.CRAWLING && (crawler == null || slow.isBetterThan(crawler))) {
            crawler = slow;
            crawlerTactic = turn.tactic;
        }
        return ranOff && latest.status() != Status.OPTIMAL ? outcome : outcome.orBetter(latest);
    }

    /**
     * Tries to improve an optimum that a check in the user's own units would find fault with. It may prove to be none.
     */
    private Outcome polished(Outcome optimum) {
        Fitting fitting = attempts.fitting();
        if (fitting != null && fitting.isFinal(optimum.x())) {
            return optimum;
        }
        Outcome best = optimum;
        for (Tactic tactic : List.of(Tactic.RESUME, Tactic.NEARBY)) {
            boolean allowed = tactic == Tactic.NEARBY ? mayUseActiveSets() : mayUseBarrier();
            if (allowed && best.status() == Status.OPTIMAL && best.error() > Errors.ACCEPTABLE && mayGoOn()) {
                Outcome other = attempts.resume(tactic, best.x(), best.y(), Patience.USUAL);
                boolean finer = other.status() == Status.OPTIMAL && other.error() < best.error();
                if (best.isRefutedBy(other)) {
                    best = attempts.succeed(best, other);
                } else if (finer) {
                    best = other;
                }
            }
        }
        return best;
    }

    private boolean isSettled(Outcome best) {
        return !mayGoOn()
                || switch (best.status()) {
                    case OPTIMAL, UNBOUNDED, INFEASIBLE, EVALUATION_ERROR -> true;
                    case LOCALLY_INFEASIBLE -> conflictConfirmed;
                    case STALLED -> best.ending() == Ending.PLATEAU && plateaus >= ENOUGH_PLATEAUS;
                    default -> false;
                };
    }

    private boolean mayGoOn() {
        return !settings.singleAttempt() && monitor.limitReached() == null;
    }

    /** A rough optimum stands only once the attempts to better it have run their course, which a limit prevents. */
    private static boolean isDecided(Outcome outcome) {
        return (outcome.status() == Status.OPTIMAL && !outcome.isRough()) || outcome.status() == Status.UNBOUNDED;
    }

    private List<Turn> turns() {
        if (settings.algorithm().isDescent()) {
            return List.of(new Turn(Tactic.DESCENT_AS_WRITTEN));
        }
        if (!mayUseBarrier()) {
            return LAGRANGE_NEWTON;
        }
        List<Turn> turns = new ArrayList<>(BARRIER);
        turns.removeIf(turn -> turn.tactic.needsRows() && problem.constraintCount == 0);
        if (mayUseActiveSets()) {
            turns.add(new Turn(Tactic.ACTIVE_SET));
        }
        if (isFit()) {
            turns.addAll(0, List.of(new Turn(Tactic.FIT), new Turn(Tactic.SECOND_FIT)));
        }
        return turns;
    }

    private Tactic warmTactic() {
        if (settings.algorithm().isDescent()) {
            return Tactic.DESCENT_AS_WRITTEN;
        }
        return isFit() ? Tactic.FIT : mayUseActiveSets() ? Tactic.ACTIVE_SET : Tactic.RESUME;
    }

    private boolean isFit() {
        return settings.algorithm() == Algorithm.AUTO && !settings.limitedMemoryHessian() && attempts.fitting() != null;
    }

    private boolean mayUseBarrier() {
        return settings.algorithm() == Algorithm.AUTO || settings.algorithm() == Algorithm.BARRIER;
    }

    private boolean mayUseActiveSets() {
        return settings.algorithm() == Algorithm.LAGRANGE_NEWTON
                || (settings.algorithm() == Algorithm.AUTO && !settings.limitedMemoryHessian());
    }

    private double @Nullable [] dualStart() {
        double[] y = new double[problem.constraintCount];
        Arrays.setAll(y, i -> problem.model.sense.sign() * problem.model.dualStart[i]);
        return Vectors.isFinite(y) && Vectors.maxNorm(y) > 0 ? y : null;
    }
}
