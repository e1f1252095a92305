package org.karush.lp.game;

import java.util.Arrays;

/**
 * Mixed strategies from which neither player of a {@link ZeroSumGame} gains by departing. Each proves the other
 * optimal.
 */
public final class Equilibrium {
    private final ZeroSumGame game;
    private final double[] rowStrategy;
    private final double[] columnStrategy;
    private final double value;

    Equilibrium(ZeroSumGame game, double[] rowStrategy, double[] columnStrategy) {
        this.game = game;
        this.rowStrategy = rowStrategy;
        this.columnStrategy = columnStrategy;
        double expected = 0;
        for (int i = 0; i < rowStrategy.length; i++) {
            for (int j = 0; j < columnStrategy.length; j++) {
                expected += rowStrategy[i] * columnStrategy[j] * game.payoff(i, j);
            }
        }
        value = expected;
    }

    /** Returns the game that was solved. */
    public ZeroSumGame game() {
        return game;
    }

    /** Returns the expected payoff to the row player. */
    public double value() {
        return value;
    }

    /** Returns the probability of each row. It earns at least the value against every column. */
    public double[] rowStrategy() {
        return rowStrategy.clone();
    }

    /** Returns the probability of each column. It pays at most the value against every row. */
    public double[] columnStrategy() {
        return columnStrategy.clone();
    }

    @Override
    public String toString() {
        return "value " + value + ", rows " + Arrays.toString(rowStrategy) + ", columns "
                + Arrays.toString(columnStrategy);
    }
}
