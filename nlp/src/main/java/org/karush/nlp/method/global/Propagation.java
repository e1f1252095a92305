package org.karush.nlp.method.global;

import java.util.Arrays;
import org.karush.ad.graph.Op;
import org.karush.core.internal.IntList;
import org.karush.nlp.problem.proof.Codes;
import org.karush.nlp.problem.proof.ProofOutput;

/**
 * Tightens a box through the rows and the terms until little changes (Belotti et al. 2009), and notes in the proof each
 * one that tightened something.
 */
final class Propagation {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** A bound moves only by at least this share of its column's width. */
    private static final double WORTH_NOTING = 1e-3;

    /** Only a move by this share sends for the column's other rows and terms. */
    private static final double WORTH_FOLLOWING = 0.05;

    /** Products of larger bounds would overflow. */
    private static final double HUGE = 1e100;

    /** Tightening can creep on for ever, so each row or term gets about so many visits. */
    private static final int VISITS = 12;

    private final Formulation model;
    private final Row[] rows;
    private final TermBounds termBounds;

    /** For each column, its rows, and its terms numbered after those. */
    private final int[][] watchers;

    private final int[] queue;
    private final boolean[] queued;
    private int head;
    private int waiting;
    private Box box;
    private boolean moved;
    private boolean empty;

    Propagation(Formulation model) {
        this.model = model;
        rows = model.rows.toArray(new Row[model.rows.size() + 1]);
        rows[rows.length - 1] = model.cost;
        box = Box.of(model);
        termBounds = new TermBounds(model, this);
        queue = new int[rows.length + model.columns];
        queued = new boolean[queue.length];
        IntList[] lists = new IntList[model.columns];
        Arrays.setAll(lists, j -> new IntList());
        for (int item = 0; item < queue.length; item++) {
            int term = item - rows.length;
            if (term < 0 || isNonlinear(term)) {
                for (int j :
                        term < 0 ? rows[item].columns : model.terms.term(term).operands()) {
                    lists[j].add(item);
                }
            }
            if (term >= 0 && isNonlinear(term)) {
                lists[term].add(item);
            }
        }
        watchers = Arrays.stream(lists).map(IntList::toArray).toArray(int[][]::new);
    }

    /** Sets the row that bounds the cost. */
    void setCutoff(Row cutoff) {
        rows[rows.length - 1] = cutoff;
    }

    /** Tightens by every term and row, and returns false if the box turns out to be empty. */
    boolean all(Box target, ProofOutput proof) {
        begin(target);
        for (int j = 0; j < model.columns; j++) {
            empty |= box.lower[j] > box.upper[j];
            if (isNonlinear(j)) {
                enqueue(rows.length + j);
            }
        }
        for (int i = 0; i < rows.length; i++) {
            enqueue(i);
        }
        return run(proof);
    }

    /** Restricts a column, which the proof must account for, and follows that up. */
    boolean after(Box target, int column, double lower, double upper, ProofOutput proof) {
        begin(target);
        box.lower[column] = Math.max(box.lower[column], lower);
        box.upper[column] = Math.min(box.upper[column], upper);
        empty = box.lower[column] > box.upper[column];
        wake(column);
        enqueue(rows.length - 1);
        return run(proof);
    }

    /** Tightens by a row that some step of the proof derives, and follows that up. */
    boolean by(Box target, Combination combination, ProofOutput proof) {
        begin(target);
        narrow(combination.row());
        if (moved || empty) {
            combination.write(proof);
        }
        return run(proof);
    }

    /** Restricts a column of the box in hand, for a term or a row. */
    void narrow(int column, double least, double most) {
        double lower = box.lower[column];
        double upper = box.upper[column];
        double from = least > lower && least > -HUGE ? Math.min(least, HUGE) : lower;
        double to = most < upper && most < HUGE ? Math.max(most, -HUGE) : upper;
        if (from == lower && to == upper) {
            return;
        }
        boolean discrete = model.isDiscrete(column);
        if (discrete) {
            from = Math.max(lower, Choices.atLeast(model, column, Margin.below(from, Margin.FUNCTION)));
            to = Math.min(upper, Choices.atMost(model, column, Margin.above(to, Margin.FUNCTION)));
        }
        if (from > to) {
            empty = true;
            return;
        }
        double gain = gain(lower, upper, from, to);
        boolean leavesZero = leavesZero(lower, from) || leavesZero(-upper, -to);
        if (gain > WORTH_NOTING || leavesZero) {
            box.lower[column] = from;
            box.upper[column] = to;
            moved = true;
            if (gain > WORTH_FOLLOWING || discrete || leavesZero) {
                wake(column);
            }
        }
    }

    void setEmpty() {
        empty = true;
    }

    /** Returns the share of a range that is cut off. A range that stays open is measured by its one end. */
    private static double gain(double lower, double upper, double from, double to) {
        if (upper - lower < INFINITY) {
            double width = upper - lower;
            return width <= 1e-9 * Math.max(-lower, upper) ? 0 : 1 - (to - from) / width;
        }
        if ((lower == -INFINITY && from > lower) || (upper == INFINITY && to < upper)) {
            return 1;
        }
        double before = lower > -INFINITY ? lower : upper;
        double after = lower > -INFINITY ? from : to;
        return Math.abs(after - before) / Math.max(Math.abs(after), Math.abs(before));
    }

    /**
     * Whether a lower bound settles a sign or moves well away from 0, which matters at a pole however short the move.
     */
    private static boolean leavesZero(double before, double after) {
        return before < 0 ? after >= 0 : after > 2 * before;
    }

    private boolean isNonlinear(int column) {
        return column >= model.variables && model.live.get(column) && !model.terms.is(column, Op.SUM);
    }

    private void begin(Box target) {
        box = target;
        moved = false;
        empty = false;
    }

    private boolean run(ProofOutput proof) {
        for (long visits = (long) VISITS * queue.length; waiting > 0; visits--) {
            int item = queue[head];
            head = (head + 1) % queue.length;
            waiting--;
            queued[item] = item < rows.length; // A term that narrows its operands may then narrow itself.
            if (!empty && visits > 0) {
                visit(item, proof);
            }
            queued[item] &= item >= rows.length;
        }
        return !empty;
    }

    private void visit(int item, ProofOutput proof) {
        moved = false;
        if (item < rows.length) {
            narrow(rows[item]);
        } else {
            termBounds.narrow(box, item - rows.length);
        }
        if (moved || empty) {
            proof.whole(item < rows.length ? Codes.NARROW_BY_ROW : Codes.NARROW_BY_TERM);
            proof.whole(item < rows.length ? rows[item].recipe.subject() : item - rows.length);
        }
    }

    private void wake(int column) {
        for (int item : watchers[column]) {
            enqueue(item);
        }
    }

    private void enqueue(int item) {
        if (!queued[item]) {
            queued[item] = true;
            queue[(head + waiting++) % queue.length] = item;
        }
    }

    /** Both sides are worked out from the box as it was, as the verifier works them out. */
    private void narrow(Row row) {
        Activity least = row.upper < INFINITY ? new Activity(row, 1, box) : null;
        Activity most = row.lower > -INFINITY ? new Activity(row, -1, box) : null;
        if ((least != null && least.room() < 0) || (most != null && most.room() < 0)) {
            empty = true;
            return;
        }
        for (int k = 0; k < row.columns.length; k++) {
            if (Math.abs(row.weights[k]) > 2 * row.errors[k]) {
                double byUpper = least == null ? INFINITY : least.limit(k, box);
                double byLower = most == null ? INFINITY : most.limit(k, box);
                boolean rising = row.weights[k] > 0;
                narrow(row.columns[k], rising ? -byLower : -byUpper, rising ? byUpper : byLower);
            }
        }
    }
}
