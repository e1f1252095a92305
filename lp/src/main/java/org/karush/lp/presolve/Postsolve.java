package org.karush.lp.presolve;

import static org.karush.lp.simplex.Outcome.AT_LOWER;
import static org.karush.lp.simplex.Outcome.AT_UPPER;
import static org.karush.lp.simplex.Outcome.BASIC;

import java.util.ArrayList;
import java.util.List;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;

/**
 * The record of the reductions, which undoes them on a basis. Reduced costs are carried along only because they decide
 * what becomes basic; values are not needed at all. Indices are those of the whole problem's columns and logicals.
 */
final class Postsolve {
    /** Stands for the side of a variable with equal bounds, which the sign of its reduced cost will settle. */
    static final byte EITHER = -1;

    private final List<Step> steps = new ArrayList<>();
    private final IntList indices = new IntList();
    private final DoubleList values = new DoubleList();
    private byte[] states = {};
    private double[] reducedCosts = {};

    /** Notes an entry of the row or column that the next step is about. */
    void entry(int index, double value) {
        indices.add(index);
        values.add(value);
    }

    /** A column, whose entries were noted, was fixed at a bound. */
    void fixed(int column, double cost, byte side) {
        steps.add(new Fixed(indices.size(), column, cost, side));
    }

    /** A row with one entry was dropped, and may have tightened that column's bounds. */
    void singleton(int logical, int column, double pivot, boolean newLower, boolean newUpper, boolean nowFixed) {
        steps.add(new Singleton(indices.size(), logical, column, pivot, newLower, newUpper, nowFixed));
    }

    /** A row, whose entries were noted, could meet its bound only with every column at a bound. */
    void forcing(int logical, byte side) {
        steps.add(new Forcing(indices.size(), logical, side));
    }

    /** A column, whose other entries were noted, was eliminated by an equation, whose logical then stood for it. */
    void substituted(int logical, int column, double pivot, double cost, byte side) {
        steps.add(new Substituted(indices.size(), logical, column, pivot, cost, side));
    }

    /**
     * Completes a basis in which the removed rows are basic with zero duals, and the removed columns are not yet set.
     */
    void undo(byte[] basis, double[] multipliers) {
        states = basis;
        reducedCosts = multipliers;
        for (int k = steps.size() - 1; k >= 0; k--) {
            steps.get(k).undo(this, k == 0 ? 0 : steps.get(k - 1).end());
        }
    }

    private double reducedCost(double cost, int from, int to) {
        double sum = cost;
        for (int k = from; k < to; k++) {
            sum -= values.get(k) * reducedCosts[indices.get(k)];
        }
        return sum;
    }

    private static byte sideBySign(double reducedCost) {
        return reducedCost < 0 ? AT_UPPER : AT_LOWER;
    }

    private interface Step {
        /** Returns where this step's entries end. They start where those of the step before end. */
        int end();

        void undo(Postsolve on, int start);
    }

    private record Fixed(int end, int column, double cost, byte side) implements Step {
        @Override
        public void undo(Postsolve on, int start) {
            on.reducedCosts[column] = on.reducedCost(cost, start, end);
            on.states[column] = side == EITHER ? sideBySign(on.reducedCosts[column]) : side;
        }
    }

    private record Singleton(
            int end, int logical, int column, double pivot, boolean newLower, boolean newUpper, boolean nowFixed)
            implements Step {
        @Override
        public void undo(Postsolve on, int start) {
            if (nowFixed && on.states[column] != BASIC) {
                on.states[column] = sideBySign(on.reducedCosts[column]);
            }
            byte side = on.states[column];
            if ((side == AT_LOWER && newLower) || (side == AT_UPPER && newUpper)) {
                on.states[logical] = (side == AT_LOWER) == (pivot > 0) ? AT_LOWER : AT_UPPER;
                on.reducedCosts[logical] = on.reducedCosts[column] / pivot;
                on.states[column] = BASIC;
                on.reducedCosts[column] = 0;
            }
        }
    }

    private record Forcing(int end, int logical, byte side) implements Step {
        @Override
        public void undo(Postsolve on, int start) {
            double dual = 0;
            int entering = -1;
            for (int k = start; k < end; k++) {
                double ratio = on.reducedCosts[on.indices.get(k)] / on.values.get(k);
                if (side == AT_UPPER ? ratio < dual : ratio > dual) {
                    dual = ratio;
                    entering = on.indices.get(k);
                }
            }
            if (entering >= 0) {
                for (int k = start; k < end; k++) {
                    on.reducedCosts[on.indices.get(k)] -= dual * on.values.get(k);
                }
                on.states[entering] = BASIC;
                on.states[logical] = side;
                on.reducedCosts[logical] = dual;
            }
        }
    }

    private record Substituted(int end, int logical, int column, double pivot, double cost, byte side) implements Step {
        @Override
        public void undo(Postsolve on, int start) {
            byte standIn = on.states[logical];
            on.states[column] = standIn == BASIC ? BASIC : (standIn == AT_LOWER) == (pivot > 0) ? AT_UPPER : AT_LOWER;
            on.reducedCosts[column] = -pivot * on.reducedCosts[logical];
            on.reducedCosts[logical] += on.reducedCost(cost, start, end) / pivot;
            on.states[logical] = side == EITHER ? sideBySign(on.reducedCosts[logical]) : side;
        }
    }
}
