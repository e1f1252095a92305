package org.karush.lp.integer;

import java.util.BitSet;

/**
 * Chooses the variable to branch on by reliability branching (Achterberg, Koch and Martin 2005): the bound's gain is
 * predicted from earlier branchings on each variable, and measured by trial solves until there have been a few.
 */
final class Branching {
    private static final int RELIABLE = 2;
    private static final int MOST_TRIALS = 10;

    /** As a share of the mean gain. It lets one side count where the other gains nothing. */
    private static final double LEAST_GAIN = 1e-6;

    private final Relaxation relaxation;
    private final BitSet integers;
    /** Sums of gains per unit of change, and their numbers: down at 2j, up at 2j + 1. */
    private final double[] gains;

    private final int[] counts;
    private double allGains;
    private long allCounts;

    Branching(Relaxation relaxation, BitSet integers) {
        this.relaxation = relaxation;
        this.integers = integers;
        gains = new double[2 * integers.length()];
        counts = new int[gains.length];
    }

    /** Returns a variable farther than the tolerance from a whole value, or -1 if there is none. */
    int choose(double[] point, double bound, double cutoff, double tolerance) {
        int best = -1;
        double bestScore = -1;
        int trials = 0;
        for (int j = integers.nextSetBit(0); j >= 0; j = integers.nextSetBit(j + 1)) {
            boolean inside = point[j] > relaxation.lower(j) && point[j] < relaxation.upper(j);
            if (!inside || GomoryCuts.fractionality(point[j]) <= tolerance) {
                continue;
            }
            if (Math.min(counts[2 * j], counts[2 * j + 1]) < RELIABLE && trials++ < MOST_TRIALS) {
                double down = trial(j, false, point[j], bound);
                if (Math.max(down, trial(j, true, point[j], bound)) > cutoff) {
                    return j;
                }
            }
            double mean = Math.max(allGains / (1 + allCounts), Double.MIN_NORMAL);
            double score = Math.max(predicted(j, false, point[j]) / mean, LEAST_GAIN)
                    * Math.max(predicted(j, true, point[j]) / mean, LEAST_GAIN);
            if (best < 0 || score > bestScore) {
                bestScore = score;
                best = j;
            }
        }
        return best;
    }

    /** Learns that rounding a variable from a value raised the bound by so much. */
    void observe(int variable, boolean up, double value, double gain) {
        if (Double.isFinite(gain)) {
            double rate = Math.max(gain, 0) / Math.max(distance(up, value), 1e-3);
            gains[2 * variable + (up ? 1 : 0)] += rate;
            counts[2 * variable + (up ? 1 : 0)]++;
            allGains += rate;
            allCounts++;
        }
    }

    double predicted(int variable, boolean up, double value) {
        int k = 2 * variable + (up ? 1 : 0);
        return distance(up, value) * (counts[k] > 0 ? gains[k] / counts[k] : allGains / (1 + allCounts));
    }

    private double trial(int variable, boolean up, double value, double bound) {
        double lower = relaxation.lower(variable);
        double upper = relaxation.upper(variable);
        relaxation.setBounds(variable, up ? Math.ceil(value) : lower, up ? upper : Math.floor(value));
        double reached = relaxation.estimate();
        relaxation.setBounds(variable, lower, upper);
        observe(variable, up, value, reached - bound);
        return reached;
    }

    private static double distance(boolean up, double value) {
        return up ? Math.ceil(value) - value : value - Math.floor(value);
    }
}
