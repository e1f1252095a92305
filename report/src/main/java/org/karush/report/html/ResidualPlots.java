package org.karush.report.html;

import java.util.Arrays;
import org.karush.report.html.Chart.Axis;
import org.karush.report.html.Chart.Scale;

/** The residuals of a fit in their order, where a trend shows a wrong model, and by size, where outliers show. */
final class ResidualPlots {
    private static final int MOST_BINS = 60;

    private ResidualPlots() {}

    static void addTo(Html page, double[] residuals) {
        double[] places = new double[residuals.length];
        Arrays.setAll(places, i -> i + 1);
        double[] withZero = Arrays.copyOf(residuals, residuals.length + 1);
        Axis across = Axis.around("place in the sum", places, 0.03, Scale.WHOLE);
        Axis sizes = Axis.around("residual", withZero, 0.08, Scale.REAL);
        page.element("h2", "Residuals").open("div", "class", "plots");
        Chart chart = new Chart(page, across, sizes, Chart.WIDTH, Chart.HEIGHT);
        chart.curve("final-contour", new double[] {across.from(), across.to()}, new double[2]);
        chart.scatter("series0", places, residuals);
        chart.finish();
        addHistogram(page, residuals, sizes);
        page.close("div");
        page.note("With the right model, the residuals scatter about 0 with no trend, curve or change in spread.");
    }

    private static void addHistogram(Html page, double[] residuals, Axis sizes) {
        int bins = Math.min(MOST_BINS, 2 + (int) (2 * Math.cbrt(residuals.length)));
        double[] counts = new double[bins + 1];
        for (double residual : residuals) {
            counts[Math.max(0, Math.min(bins - 1, (int) (sizes.share(residual) * bins)))]++;
        }
        double most = Arrays.stream(counts).max().orElse(1);
        Chart chart = new Chart(page, sizes, new Axis("count", 0, 1.05 * most, Scale.WHOLE), Chart.WIDTH, Chart.HEIGHT);
        StringBuilder bars = new StringBuilder();
        for (int k = 0; k < bins; k++) {
            bars.append(chart.box(sizes.at((k + 0.05) / bins), 0, sizes.at((k + 0.95) / bins), counts[k]));
        }
        chart.path("cell shade5", bars);
        chart.finish();
    }
}
