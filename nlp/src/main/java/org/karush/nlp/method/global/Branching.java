package org.karush.nlp.method.global;

import java.util.Comparator;
import java.util.List;
import org.karush.core.Status;

/**
 * Chooses among splits by how much each is expected to raise both halves' bounds. The expectation comes from earlier
 * splits of the same column, and from a trial while those are few (Achterberg, Koch and Martin 2005).
 */
final class Branching {
    private static final int RELIABLE = 2;

    /** Trials end once so many in a row have found nothing better. */
    private static final int LOOKAHEAD = 4;

    private static final int MOST_TRIALS = 12;

    private final Bounding bounding;
    private final Incumbent incumbent;

    /** By column, kind of split and half. The last four entries are the totals over all columns. */
    private final double[] gains;

    private final double[] distances;
    private final int[] counts;

    Branching(Formulation model, Bounding bounding, Incumbent incumbent) {
        this.bounding = bounding;
        this.incumbent = incumbent;
        gains = new double[4 * model.columns + 4];
        distances = new double[gains.length];
        counts = new int[gains.length];
    }

    Split choose(List<Split> splits, Box box, Relaxed relaxed) {
        splits.sort(Comparator.comparingDouble(split -> -expected(split)));
        if (splits.size() == 1 || relaxed.status() != Status.OPTIMAL) {
            return splits.get(0);
        }
        Split best = splits.get(0);
        double bestScore = -1;
        int trials = 0;
        int fruitless = 0;
        for (Split split : splits) {
            double score = expected(split);
            boolean known = Math.min(counts[index(split, false)], counts[index(split, true)]) >= RELIABLE;
            if (!known && trials < MOST_TRIALS && fruitless < LOOKAHEAD) {
                trials++;
                fruitless++;
                score = score(split, trial(split, false, box, relaxed), trial(split, true, box, relaxed));
            }
            if (score > bestScore) {
                best = split;
                bestScore = score;
                fruitless = 0;
            }
        }
        return best;
    }

    /** Whether the upper half of a split is the likelier to hold good points. */
    boolean prefersUpper(Split split, double[] point) {
        return split.spatial() ? point[split.column()] > split.at() : split.up() < 0.6;
    }

    /** Notes what a half gained over its parent, which is infinite if it was closed. */
    void learn(Split split, boolean upperHalf, double parent, double child) {
        double gain = gain(parent, child);
        if (Double.isFinite(gain)) {
            int own = index(split, upperHalf);
            for (int k : new int[] {own, gains.length - 4 + own % 4}) {
                gains[k] += gain;
                distances[k] += split.distance(upperHalf);
                counts[k]++;
            }
        }
    }

    private double gain(double parent, double child) {
        return Math.max(0, Math.min(child, incumbent.cutoff().upper) - parent);
    }

    private double trial(Split split, boolean upperHalf, Box box, Relaxed relaxed) {
        double child = bounding.estimate(box, relaxed, split.column(), split.lower(upperHalf), split.upper(upperHalf));
        learn(split, upperHalf, relaxed.value(), child);
        double gain = gain(relaxed.value(), child);
        if (Double.isInfinite(gain)) {
            counts[index(split, upperHalf)]++;
        }
        return child > incumbent.cutoff().upper ? 2 * gain : gain;
    }

    private double expected(Split split) {
        return score(split, rate(index(split, false)) * split.down(), rate(index(split, true)) * split.up());
    }

    /** Each gain has a floor, so that where nothing gains the distances decide. */
    private double score(Split split, double down, double up) {
        double usual =
                (rate(gains.length - 4 + index(split, false) % 4) + rate(gains.length - 4 + index(split, true) % 4))
                        / 2;
        double floor = usual > 0 ? usual * (split.spatial() ? 0.1 : 1e-3) : Double.MIN_NORMAL * 0x1p600;
        return (down + floor * split.down()) * (up + floor * split.up());
    }

    private double rate(int index) {
        int source = distances[index] > 0 ? index : gains.length - 4 + index % 4;
        return distances[source] > 0 ? gains[source] / distances[source] : 0;
    }

    private static int index(Split split, boolean upperHalf) {
        return 4 * split.column() + (split.spatial() ? 2 : 0) + (upperHalf ? 1 : 0);
    }
}
