package org.karush.report.html;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.karush.report.content.Trace;
import org.karush.report.html.Chart.Axis;
import org.karush.report.html.Chart.Scale;

/** The objective and the errors, iteration by iteration. */
final class ConvergencePlots {
    private static final int WIDTH = 330;
    private static final int HEIGHT = 210;

    /** Where an error of zero is drawn. */
    private static final double ROUNDING = 1e-16;

    private ConvergencePlots() {}

    static void addTo(Html page, List<Trace.Step> steps, boolean hasObjective) {
        double[] iterations = series(steps, Trace.Step::iteration);
        Axis across = Axis.around("iteration", iterations, 0.02, Scale.WHOLE);
        page.open("div", "class", "plots");
        if (hasObjective) {
            double[] objective = series(steps, Trace.Step::objective);
            Chart chart = new Chart(page, across, Axis.around("objective", objective, 0.05, Scale.REAL), WIDTH, HEIGHT);
            chart.line("objective", iterations, objective);
            chart.finish("objective", "objective");
        }
        double[] violation = series(steps, step -> Math.log10(Math.max(step.violation(), ROUNDING)));
        double[] stationarity = series(steps, step -> Math.log10(Math.max(step.stationarity(), ROUNDING)));
        double[] both = DoubleStream.concat(Arrays.stream(violation), Arrays.stream(stationarity))
                .toArray();
        Chart chart =
                new Chart(page, across, Axis.around("relative error", both, 0.05, Scale.POWERS_OF_TEN), WIDTH, HEIGHT);
        chart.line("violation", iterations, violation);
        chart.line("stationarity", iterations, stationarity);
        chart.finish("violation", "violation", "stationarity", "stationarity");
        page.close("div");
    }

    static double[] series(List<Trace.Step> steps, ToDoubleFunction<Trace.Step> quantity) {
        return steps.stream().mapToDouble(quantity).toArray();
    }
}
