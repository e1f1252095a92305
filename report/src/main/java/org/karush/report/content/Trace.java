package org.karush.report.content;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.nlp.Listener;
import org.karush.nlp.Progress;

/** Keeps the course of a solve for the plots. Of a long one it keeps evenly spaced iterations, and the last. */
public final class Trace implements Listener {
    private static final int MOST_KEPT = 1000;

    /** One iteration, with the values of the first two variables. */
    public record Step(
            int iteration, int attempt, double objective, double violation, double stationarity, double x, double y) {}

    private final @Nullable Listener next;
    private final List<Step> steps = new ArrayList<>();
    private @Nullable Step latest;
    private int seen;
    private int stride = 1;

    /** Passes each iteration on to another listener, if there is one. */
    public Trace(@Nullable Listener next) {
        this.next = next;
    }

    @Override
    public boolean onIteration(Progress progress) {
        if (hasFigures(progress)) {
            keep(progress);
        }
        return next == null || next.onIteration(progress);
    }

    private void keep(Progress progress) {
        double[] x = progress.values();
        latest = new Step(
                progress.iteration(),
                progress.attempt(),
                progress.objective(),
                progress.violation(),
                progress.stationarity(),
                x.length > 0 ? x[0] : Double.NaN,
                x.length > 1 ? x[1] : Double.NaN);
        if (seen++ % stride == 0) {
            steps.add(latest);
            latest = null;
        }
        if (steps.size() == MOST_KEPT) {
            for (int k = 0; k < MOST_KEPT / 2; k++) {
                steps.set(k, steps.get(2 * k));
            }
            latest = steps.get(MOST_KEPT - 1);
            steps.subList(MOST_KEPT / 2, MOST_KEPT).clear();
            stride *= 2;
        }
    }

    public List<Step> steps() {
        List<Step> all = new ArrayList<>(steps);
        if (latest != null) {
            all.add(latest);
        }
        return all;
    }

    /** The simplex method reports no more than its count of pivots. */
    public static boolean hasFigures(Progress progress) {
        return !Double.isNaN(progress.violation());
    }
}
