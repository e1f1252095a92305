package org.karush.verification.discrete;

import java.util.Arrays;
import org.karush.lp.game.ZeroSumGame;
import org.karush.verification.evidence.Conclusion;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Ruling;

/**
 * The minimax check: each player's mixture secures the value against every pure reply. That is sound because a mixed
 * reply is an average of pure ones.
 */
public final class Games {
    private Games() {}

    public static Conclusion equilibrium(
            ZeroSumGame game, double value, double[] rows, double[] columns, Findings findings) {
        findings.objective(value);
        Residual probabilities = new Residual();
        probabilities.offer(distanceFromSimplex(rows), "player", "row");
        probabilities.offer(distanceFromSimplex(columns), "player", "column");
        if (!probabilities.report("feasibility", findings)) {
            return findings.conclude(Ruling.REJECTED, findings.firstFailure());
        }
        double[] rowEarnings = new double[rows.length];
        double[] columnPayments = new double[columns.length];
        // A shift of all the payoffs changes no strategy, so errors are measured against their spread about the value.
        double scale = Math.max(Double.MIN_NORMAL, 1e-8 * Math.abs(value));
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                double excess = game.payoff(i, j) / 2 - value / 2;
                rowEarnings[i] += excess * columns[j];
                columnPayments[j] += excess * rows[i];
                scale = Math.max(scale, Math.abs(excess));
            }
        }
        Residual replies = new Residual();
        for (int i = 0; i < rows.length; i++) {
            replies.offer(rowEarnings[i] / scale, "row", i);
        }
        for (int j = 0; j < columns.length; j++) {
            replies.offer(-columnPayments[j] / scale, "column", j);
        }
        return replies.report("minimax", findings)
                ? findings.conclude(Ruling.GLOBAL_OPTIMUM, "each strategy secures the value against every reply")
                : findings.conclude(Ruling.FEASIBLE, "the strategies are mixtures, but " + findings.firstFailure());
    }

    private static double distanceFromSimplex(double[] weights) {
        return Math.max(
                Math.abs(Arrays.stream(weights).sum() - 1),
                -Arrays.stream(weights).min().orElse(0));
    }
}
