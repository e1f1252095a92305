package org.karush.lp.game;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
    /** A sum under this share of its terms is rounding error. */
    private static final double CANCELLATION = 1e-12;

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
        LpSolution best = columnPlayersProgram().solve();
        if (best.status() != Status.OPTIMAL) {
            String reason = "the game's linear program ended as " + best.status();
            throw best.status() == Status.CANCELLED
                    ? new CancellationException(reason)
                    : new IllegalStateException(reason);
        }
        double[] rowWeights =
                Arrays.stream(best.duals(), 0, rowCount()).map(dual -> -dual).toArray();
        return new Equilibrium(
                this, probabilities(rowWeights), probabilities(Arrays.copyOf(best.values(), columnCount())));
    }

    /**
     * Minimises v, subject to A q ≤ v for a mixture q. Payoffs are measured from the pure maximin, so that neither a
     * large constant in all of them nor one huge forfeit costs the others their digits.
     */
    private LinearProgram columnPlayersProgram() {
        double origin = pureMaximin();
        LinearProgram program = new LinearProgram();
        for (int j = 0; j < columnCount(); j++) {
            program.addVariable("column " + j, 0, Double.POSITIVE_INFINITY, 0);
        }
        int value = program.addVariable("value", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1);
        for (int i = 0; i < rowCount(); i++) {
            program.setCoefficient(program.addRow("row " + i, Double.NEGATIVE_INFINITY, 0), value, -1);
            for (int j = 0; j < columnCount(); j++) {
                program.setCoefficient(i, j, payoffs[i][j] / 2 - origin / 2); // Halves cannot overflow.
            }
        }
        program.addRow("mixture", 1, 1, IntStream.range(0, value).toArray(), filled(value, 1));
        return program;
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
            if (comparison.pureMaximin() > 0 || (comparison.pureMinimax() > 0 && comparison.rowPlayerWins())) {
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

    /** Returns whether the row player's best mixture gains, by more than rounding error, against every column. */
    private boolean rowPlayerWins() {
        double[] mixture = solve().rowStrategy();
        for (int j = 0; j < columnCount(); j++) {
            double gain = 0;
            double terms = 0;
            for (int i = 0; i < rowCount(); i++) {
                gain += mixture[i] * payoffs[i][j];
                terms += Math.abs(mixture[i] * payoffs[i][j]);
            }
            if (gain <= CANCELLATION * terms) {
                return false;
            }
        }
        return true;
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
