package org.karush.lp.game;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import org.karush.core.Sense;
import org.karush.core.Status;
import org.karush.lp.LinearProgram;
import org.karush.lp.LpSolution;

/**
 * A game in which one player picks a row, the other a column, and the second pays the first the entry there. It never
 * changes. Rows and columns are numbered from 0.
 *
 * <pre>{@code
 * Equilibrium play = ZeroSumGame.of(new double[][] {{4, 2}, {1, 3}}).solve();
 * play.value();        // 2.5
 * play.rowStrategy();  // {0.5, 0.5}
 * }</pre>
 */
public final class ZeroSumGame {
    private final double[][] payoffs;

    private ZeroSumGame(double[][] payoffs) {
        this.payoffs = payoffs;
    }

    /** Makes a game from the payoffs to the row player: a rectangular table of finite numbers, which is copied. */
    public static ZeroSumGame of(double[][] payoffs) {
        if (payoffs.length == 0 || payoffs[0].length == 0) {
            throw new IllegalArgumentException("each player needs a strategy");
        }
        double[][] copy = new double[payoffs.length][];
        for (int i = 0; i < copy.length; i++) {
            copy[i] = payoffs[i].clone();
            if (copy[i].length != copy[0].length || !Arrays.stream(copy[i]).allMatch(Double::isFinite)) {
                throw new IllegalArgumentException("row " + i + " must have " + copy[0].length + " finite payoffs");
            }
        }
        return new ZeroSumGame(copy);
    }

    /** Returns the number of the row player's pure strategies. */
    public int rowCount() {
        return payoffs.length;
    }

    /** Returns the number of the column player's pure strategies. */
    public int columnCount() {
        return payoffs[0].length;
    }

    /** Returns what the row player gets. */
    public double payoff(int row, int column) {
        return payoffs[row][column];
    }

    /**
     * Finds the game's value and an optimal mixed strategy for each player.
     *
     * @throws CancellationException if the thread is interrupted
     */
    public Equilibrium solve() {
        double least = entries().min().orElseThrow();
        double spread = Math.max(entries().max().orElseThrow() / 2 - least / 2, Double.MIN_NORMAL);
        // With payoffs moved into [1, 3], maximising the sum of y subject to A y <= 1 gives y = q / value.
        double[][] shifted = new double[rowCount()][columnCount()];
        for (int i = 0; i < rowCount(); i++) {
            for (int j = 0; j < columnCount(); j++) {
                shifted[i][j] = 1 + 2 * ((payoffs[i][j] / 2 - least / 2) / spread);
            }
        }
        double[] none = filled(rowCount(), Double.NEGATIVE_INFINITY);
        LpSolution best = LinearProgram.of(
                        Sense.MAXIMIZE, filled(columnCount(), 1), shifted, none, filled(rowCount(), 1))
                .solve();
        if (best.status() != Status.OPTIMAL) {
            String reason = "the game's linear program ended as " + best.status();
            throw best.status() == Status.CANCELLED
                    ? new CancellationException(reason)
                    : new IllegalStateException(reason);
        }
        return new Equilibrium(this, probabilities(best.duals()), probabilities(best.values()));
    }

    /** Returns the most that the row player can be sure of with a pure strategy. */
    public double pureMaximin() {
        return Arrays.stream(payoffs).mapToDouble(ZeroSumGame::minimum).max().orElseThrow();
    }

    /** Returns the least that the column player can hold the row player to with a pure strategy. */
    public double pureMinimax() {
        return 0.0 - opposite().pureMaximin();
    }

    /** Returns each pair of a row and a column whose payoff is the least in its row and the greatest in its column. */
    public List<SaddlePoint> saddlePoints() {
        double[] columnGreatest = Arrays.stream(opposite().payoffs)
                .mapToDouble(losses -> -minimum(losses))
                .toArray();
        List<SaddlePoint> points = new ArrayList<>();
        for (int i = 0; i < rowCount(); i++) {
            double rowLeast = minimum(payoffs[i]);
            for (int j = 0; j < columnCount(); j++) {
                if (rowLeast == columnGreatest[j]) {
                    points.add(new SaddlePoint(i, j));
                }
            }
        }
        return points;
    }

    /** Returns the rows that some other row, or mixture of rows, strictly beats in every column. */
    public List<Integer> dominatedRows() {
        List<Integer> dominated = new ArrayList<>();
        for (int row = 0; row < rowCount(); row++) {
            double[][] advantages = new double[rowCount()][columnCount()];
            for (int i = 0; i < rowCount(); i++) {
                for (int j = 0; j < columnCount(); j++) {
                    advantages[i][j] = payoffs[i][j] / 2 - payoffs[row][j] / 2;
                }
            }
            ZeroSumGame comparison = new ZeroSumGame(advantages);
            double noise = 1e-12 * comparison.entries().map(Math::abs).max().orElseThrow();
            if (comparison.pureMaximin() > 0
                    || (comparison.pureMinimax() > 0 && comparison.solve().value() > noise)) {
                dominated.add(row);
            }
        }
        return dominated;
    }

    /** Returns the columns that some other column, or mixture of columns, makes strictly cheaper in every row. */
    public List<Integer> dominatedColumns() {
        return opposite().dominatedRows();
    }

    /** Returns the game as the column player sees it. */
    private ZeroSumGame opposite() {
        double[][] losses = new double[columnCount()][rowCount()];
        for (int i = 0; i < rowCount(); i++) {
            for (int j = 0; j < columnCount(); j++) {
                losses[j][i] = -payoffs[i][j];
            }
        }
        return new ZeroSumGame(losses);
    }

    private DoubleStream entries() {
        return Arrays.stream(payoffs).flatMapToDouble(Arrays::stream);
    }

    private static double minimum(double[] row) {
        return Arrays.stream(row).min().orElseThrow();
    }

    private static double[] filled(int length, double value) {
        return DoubleStream.generate(() -> value).limit(length).toArray();
    }

    private static double[] probabilities(double[] weights) {
        double sum = Arrays.stream(weights).map(weight -> Math.max(weight, 0)).sum();
        return Arrays.stream(weights).map(weight -> Math.max(weight, 0) / sum).toArray();
    }
}
