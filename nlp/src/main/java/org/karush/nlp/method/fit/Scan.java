package org.karush.nlp.method.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.karush.core.internal.Deadline;
import org.karush.nlp.numeric.Vectors;

/**
 * Tries values of the nonlinear variables over many powers of ten, with the best linear ones for each. It needs no
 * slope, so it can leave a plateau.
 */
final class Scan {
    /** Values are tried at this ratio, so many times each way: from 1e-12 to 1e12 times the present one. */
    private static final double RATIO = Math.sqrt(10);

    private static final int STEPS = 24;

    /** A misfit within this share of another is as good. So many such in a row are an asymptote. */
    private static final double ALIKE = 1e-3;

    private static final int ASYMPTOTE = 3;

    /** A variable with two bounds is also tried at so many places between them. */
    private static final int PLACES = 16;

    /** A narrow well often lies where the misfit jumps from one plateau to another. It is sought by bisection. */
    private static final int BISECTIONS = 10;

    /** With more nonlinear variables than this, they are only moved all together. */
    static final int MOST_ALONE = 24;

    private final Projection projection;
    private final int[] nonlinear;
    private final double[] lower;
    private final double[] upper;
    private final Deadline deadline;

    private double[] best = {};
    private double least;

    Scan(Projection projection, int[] nonlinear, double[] lower, double[] upper, Deadline deadline) {
        this.projection = projection;
        this.nonlinear = nonlinear;
        this.lower = lower;
        this.upper = upper;
        this.deadline = deadline;
    }

    /** Returns the best point on each line through a start. A variable at 0 is taken to be of size 1. */
    List<double[]> around(double[] start) {
        List<double[]> found = new ArrayList<>();
        if (nonlinear.length > 1) {
            found.add(along(start, nonlinear));
        }
        for (int k = 0; k < nonlinear.length && nonlinear.length <= MOST_ALONE; k++) {
            found.add(along(start, nonlinear[k]));
        }
        return found;
    }

    private double[] along(double[] start, int... moved) {
        best = start;
        least = Double.POSITIVE_INFINITY;
        DoubleFunction<double[]> line = factor -> {
            double[] x = start.clone();
            for (int j : moved) {
                x[j] = Vectors.clamp(factor * size(start[j]), lower[j], upper[j]);
            }
            return x;
        };
        NavigableMap<Double, Double> misfits = new TreeMap<>();
        for (int sign = 1; sign >= -1; sign -= 2) {
            walk(line, sign, 1 / RATIO, misfits);
            walk(line, sign * RATIO, RATIO, misfits);
        }
        int only = moved[0];
        for (int k = 0; k < PLACES && moved.length == 1 && Double.isFinite(upper[only] - lower[only]); k++) {
            double factor = (lower[only] + (k + 0.5) / PLACES * (upper[only] - lower[only])) / size(start[only]);
            misfits.put(factor, offer(line.apply(factor)));
        }
        bisect(line, misfits);
        return best;
    }

    /** Goes one way until the misfit, having changed, levels out. */
    private void walk(DoubleFunction<double[]> line, double first, double ratio, NavigableMap<Double, Double> misfits) {
        double[] lastPoint = {};
        double last = Double.NaN;
        int level = -STEPS;
        double factor = first;
        for (int k = 0; k <= STEPS && level < ASYMPTOTE; k++, factor *= ratio) {
            double[] x = line.apply(factor);
            if (!Arrays.equals(x, lastPoint)) {
                lastPoint = x.clone();
                double misfit = offer(x);
                misfits.put(factor, misfit);
                boolean changed = Math.abs(misfit - last) > ALIKE * Math.min(misfit, last);
                level = changed ? 0 : level + 1;
                last = misfit;
            }
        }
    }

    private void bisect(DoubleFunction<double[]> line, NavigableMap<Double, Double> misfits) {
        for (int k = 0; k < BISECTIONS; k++) {
            double widest = 0;
            double middle = Double.NaN;
            Map.Entry<Double, Double> left = misfits.firstEntry();
            for (Map.Entry<Double, Double> right : misfits.entrySet()) {
                double one = left.getValue();
                double other = right.getValue();
                double jump = Math.abs(1 / one - 1 / other);
                if (jump > widest && Math.min(one, other) <= (1 + ALIKE) * least) {
                    widest = jump;
                    middle = (left.getKey() + right.getKey()) / 2;
                }
                left = right;
            }
            if (Double.isNaN(middle)) {
                return;
            }
            misfits.put(middle, offer(line.apply(middle)));
        }
    }

    /** Points are offered from the nearest on, and a farther one must be clearly better. */
    private double offer(double[] x) {
        double misfit = deadline.hasPassed() ? Double.POSITIVE_INFINITY : projection.solve(x);
        if (misfit < (1 - ALIKE) * least) {
            least = misfit;
            best = x;
        }
        return misfit;
    }

    private static double size(double value) {
        return value == 0 ? 1 : value;
    }
}
