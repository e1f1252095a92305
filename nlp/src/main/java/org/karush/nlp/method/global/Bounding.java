package org.karush.nlp.method.global;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.nlp.problem.proof.Codes;
import org.karush.nlp.problem.proof.ProofOutput;

/** Bounds the cost in a box: solves its relaxation, adds cuts while they pay, and tightens the box by the result. */
final class Bounding {
    private static final int ROOT_ROUNDS = 60;
    private static final int ROUNDS = 20;

    /** Idle rows are dropped in the first round and then this seldom, since cuts that come and go can cycle. */
    private static final int ROUNDS_PER_PURGE = 15;

    /**
     * At a whole point there may be nothing better to do than to cut, so it gets so many more rounds without progress.
     */
    private static final int ROUNDS_WHEN_WHOLE = 10;

    /** Cuts go on while a round closes this share of what is left between the bound and the cutoff. */
    private static final double ROOT_PROGRESS = 1e-3;

    private static final double PROGRESS = 0.1;

    /** How often a box is bounded again because tightening has cut off its point. */
    private static final int REPEATS = 2;

    private final Formulation model;
    private final Propagation propagation;
    private final LinearRelaxation relaxation;
    private final Separation separation;
    private final Incumbent incumbent;
    private final ProofOutput scratch = new ProofOutput();

    /** What is known of a box that could not be closed. */
    record Open(Relaxed relaxed, Witness witness) {}

    Bounding(
            Formulation model,
            Propagation propagation,
            LinearRelaxation relaxation,
            Separation separation,
            Incumbent incumbent) {
        this.model = model;
        this.propagation = propagation;
        this.relaxation = relaxation;
        this.separation = separation;
        this.incumbent = incumbent;
    }

    /** Returns null if the steps added to the proof empty the box. */
    @Nullable
    Open of(Box box, Basis start, Witness inherited, boolean root, ProofOutput proof) {
        Basis basis = start;
        Witness witness = inherited;
        for (int repeat = 0; ; repeat++) {
            Relaxed relaxed = cut(box, basis, root ? ROOT_ROUNDS : ROUNDS, root ? ROOT_PROGRESS : PROGRESS);
            Combination sum = combine(box, relaxed);
            if (!isFaithful(sum, box, relaxed)) {
                Relaxed exact = relaxation.solve(box, relaxed.basis(), model.cost, true);
                if (exact.hasPoint() || !relaxed.hasPoint()) {
                    relaxed = exact;
                }
                sum = combine(box, exact);
                witness = stronger(witness, sum, exact, box);
            } else {
                witness = stronger(witness, sum, relaxed, box);
            }
            if (!propagation.by(box, sum, proof)) {
                return null;
            }
            basis = relaxed.basis();
            if (repeat == REPEATS || !relaxed.hasPoint() || contains(box, relaxed.point())) {
                return new Open(relaxed, byRanges(witness, box));
            }
        }
    }

    /** Returns about the bound that a part of a box would get, quickly and with no proof. */
    double estimate(Box box, Relaxed parent, int column, double lower, double upper) {
        Box part = box.copy();
        scratch.truncate(0);
        if (!propagation.after(part, column, lower, upper, scratch)) {
            return Double.POSITIVE_INFINITY;
        }
        Relaxed relaxed = cut(part, parent.basis(), 1, PROGRESS);
        return switch (relaxed.status()) {
            case OPTIMAL -> relaxed.value();
            case INFEASIBLE -> Double.POSITIVE_INFINITY;
            default -> Double.NEGATIVE_INFINITY;
        };
    }

    /** Solves the relaxation with so many rounds of cuts at most. */
    Relaxed cut(Box box, Basis start, int rounds, double progress) {
        Relaxed relaxed = relaxation.solve(box, start.map(row -> separation.renewed(row, box)), model.cost, false);
        if (relaxed.status() == Status.STALLED || relaxed.status() == Status.ITERATION_LIMIT) {
            relaxed = relaxation.solve(box, Basis.cold(List.of(relaxed.basis().rows())), model.cost, false);
        }
        int patience = rounds > ROUNDS ? 4 : 1;
        double first = relaxed.value();
        for (int round = 0; round < rounds && relaxed.hasPoint(); round++) {
            double left = incumbent.cutoff().upper - relaxed.value();
            if (left < 0 && relaxed.status() == Status.OPTIMAL) {
                break;
            }
            List<Row> cuts = separation.ofRows(box, relaxed.point());
            if (patience > 0 || (cuts.isEmpty() && isWhole(relaxed.point()) && patience > -ROUNDS_WHEN_WHOLE)) {
                cuts.addAll(separation.ofTerms(box, relaxed.point()));
            }
            if (cuts.isEmpty()) {
                break;
            }
            Relaxed next = relaxation.solve(
                    box, relaxed.basis().with(cuts, round % ROUNDS_PER_PURGE == 0 && rounds > 1), model.cost, false);
            if (!next.hasPoint() && next.status() != Status.INFEASIBLE) {
                break;
            }
            double distance = Double.isFinite(left) ? left : Math.abs(next.value() - first) + Math.abs(next.value());
            if (next.status() == Status.OPTIMAL && next.value() - relaxed.value() <= progress * distance) {
                patience--;
            }
            relaxed = next;
        }
        return relaxed;
    }

    private boolean isWhole(double[] point) {
        return model.hasDiscreteVariables() && model.fractional(point).isEmpty();
    }

    private Combination combine(Box box, Relaxed relaxed) {
        return new Combination(model, box, relaxed, relaxed.status() == Status.INFEASIBLE ? null : incumbent.cutoff());
    }

    /** Whether the multipliers prove about as much as the simplex method believed. */
    private boolean isFaithful(Combination sum, Box box, Relaxed relaxed) {
        if (relaxed.status() == Status.INFEASIBLE) {
            return new Activity(sum.row(), 1, box).room() < 0;
        }
        double bound = sum.bound(box);
        double cutoff = incumbent.cutoff().upper;
        double allowed = Double.isFinite(cutoff) ? 0.1 * (cutoff - relaxed.value()) : Math.abs(relaxed.value());
        return relaxed.status() != Status.OPTIMAL || bound > cutoff || relaxed.value() - bound <= allowed;
    }

    private Witness stronger(Witness known, Combination sum, Relaxed relaxed, Box box) {
        double bound = relaxed.status() == Status.INFEASIBLE ? Double.NEGATIVE_INFINITY : sum.bound(box);
        if (bound <= known.bound()) {
            return known;
        }
        scratch.truncate(0);
        sum.write(scratch);
        return new Witness(bound, scratch.toBytes());
    }

    private Witness byRanges(Witness known, Box box) {
        double bound = new Activity(model.cost, 1, box).least();
        return bound > known.bound()
                ? new Witness(
                        bound,
                        new ProofOutput()
                                .whole(Codes.NARROW_BY_ROW)
                                .whole(model.cost.recipe.subject())
                                .toBytes())
                : known;
    }

    private boolean contains(Box box, double[] point) {
        for (int j = model.live.nextSetBit(0); j >= 0; j = model.live.nextSetBit(j + 1)) {
            double outside = Math.max(box.lower[j] - point[j], point[j] - box.upper[j]);
            if (outside > 1e-2 * relaxation.unit(box, j) + Margin.FUNCTION * Math.abs(point[j])) {
                return false;
            }
        }
        return true;
    }
}
