package org.karush.report.html;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.karush.report.content.Trace;
import org.karush.report.html.Chart.Axis;
import org.karush.report.html.Chart.Scale;

/** The objective and the errors, iteration by iteration. */
final class ConvergencePlots {
    /** Where an error of zero is drawn. */
    private static final double ROUNDING = 1e-16;

    /** An objective that is never negative, and varies by more than this factor, is drawn by its logarithm. */
    private static final double WIDE = 1e4;

    private final Html page;
    private final List<Trace.Step> steps;
    private final double[] iterations;

    /** The step at which each attempt begins, and last the number of steps. */
    private final int[] starts;

    private ConvergencePlots(Html page, List<Trace.Step> steps) {
        this.page = page;
        this.steps = steps;
        iterations = series(steps, Trace.Step::iteration);
        starts = attemptStarts(steps);
    }

    static int[] attemptStarts(List<Trace.Step> steps) {
        return IntStream.rangeClosed(0, steps.size())
                .filter(k -> k == 0
                        || k == steps.size()
                        || steps.get(k).attempt() != steps.get(k - 1).attempt())
                .toArray();
    }

    static void addTo(Html page, List<Trace.Step> steps, boolean hasObjective) {
        ConvergencePlots plots = new ConvergencePlots(page, steps);
        page.open("div", "class", "plots");
        if (hasObjective) {
            plots.addObjective();
        }
        plots.addErrors();
        page.close("div");
    }

    private void addObjective() {
        double[] objective = series(steps, Trace.Step::objective);
        DoubleSummaryStatistics range =
                Arrays.stream(objective).filter(Double::isFinite).summaryStatistics();
        boolean wide = range.getMin() >= 0 && range.getMax() > WIDE * range.getMin();
        double[] shown = wide ? Arrays.stream(objective).map(Math::log10).toArray() : objective;
        Chart chart = open(Axis.around("objective", shown, 0.05, wide ? Scale.POWERS_OF_TEN : Scale.REAL));
        draw(chart, "objective", shown);
        finish(chart, "objective");
    }

    private void addErrors() {
        double[] violation = series(steps, step -> Math.log10(Math.max(step.violation(), ROUNDING)));
        double[] stationarity = series(steps, step -> Math.log10(Math.max(step.stationarity(), ROUNDING)));
        double[] both = DoubleStream.concat(Arrays.stream(violation), Arrays.stream(stationarity))
                .toArray();
        Chart chart = open(Axis.around("relative error", both, 0.05, Scale.POWERS_OF_TEN));
        draw(chart, "violation", violation);
        draw(chart, "stationarity", stationarity);
        finish(chart, "violation", "stationarity");
    }

    private Chart open(Axis up) {
        Chart chart =
                new Chart(page, Axis.around("iteration", iterations, 0.02, Scale.WHOLE), up, Chart.WIDTH, Chart.HEIGHT);
        for (int k = 1; k + 1 < starts.length; k++) {
            double between = (iterations[starts[k] - 1] + iterations[starts[k]]) / 2;
            chart.path("restart", "M" + chart.point(between, up.from()) + "L" + chart.point(between, up.to()));
        }
        return chart;
    }

    /** Each attempt has a line of its own, since no step led from one to the next. */
    private void draw(Chart chart, String style, double[] values) {
        for (int k = 0; k + 1 < starts.length; k++) {
            chart.curve(
                    style,
                    Arrays.copyOfRange(iterations, starts[k], starts[k + 1]),
                    Arrays.copyOfRange(values, starts[k], starts[k + 1]));
        }
        chart.dotsIfFew(style, iterations, values);
    }

    private void finish(Chart chart, String... styles) {
        Stream<String> restart = starts.length > 2 ? Stream.of("restart", "new attempt") : Stream.empty();
        chart.finish(Stream.concat(Arrays.stream(styles).flatMap(style -> Stream.of(style, style)), restart)
                .toArray(String[]::new));
    }

    static double[] series(List<Trace.Step> steps, ToDoubleFunction<Trace.Step> quantity) {
        return steps.stream().mapToDouble(quantity).toArray();
    }
}
