package org.karush.report.html;

import java.util.ArrayList;
import java.util.List;
import org.karush.core.internal.NumberText;

/** A pair of axes in SVG, and lines drawn in their units. */
final class Chart {
    private static final int LEFT = 78;
    private static final int RIGHT = 18;
    private static final int TOP = 10;
    private static final int BOTTOM = 44;

    /** How an axis is marked. */
    enum Scale {
        REAL,
        WHOLE,
        /** The values are logarithms, and are labelled as powers of ten. */
        POWERS_OF_TEN
    }

    /** A range of values, with its title. */
    record Axis(String title, double from, double to, Scale scale) {
        /** Returns the axis that holds the finite values, with this share of their range to spare at each end. */
        static Axis around(String title, double[] values, double margin, Scale scale) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (double value : values) {
                if (Math.abs(value) < 1e300) {
                    least = Math.min(least, value);
                    most = Math.max(most, value);
                }
            }
            if (least > most) {
                return new Axis(title, -1, 1, scale);
            }
            boolean flat = most - least <= 1e-6 * Math.abs(most) + 1e-300;
            double spare = flat ? Math.max(1, Math.abs(most) / 2) : margin * (most - least);
            return new Axis(title, least - spare, most + spare, scale);
        }

        double share(double value) {
            return (value - from) / (to - from);
        }

        double at(double share) {
            return from + share * (to - from);
        }

        /** Returns a few round values within the range. */
        List<Double> ticks() {
            double rough = (to - from) / 7;
            double power = Math.pow(10, Math.floor(Math.log10(rough)));
            double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : 2);
            step = scale == Scale.REAL ? step : Math.max(1, step);
            List<Double> ticks = new ArrayList<>();
            for (long k = (long) Math.ceil(from / step); k * step <= to && ticks.size() < 10; k++) {
                ticks.add(k * step);
            }
            return ticks;
        }

        String label(double tick) {
            return scale == Scale.POWERS_OF_TEN ? "1e" + (long) tick : NumberText.rounded(tick, 8);
        }
    }

    private final Html page;
    private final Axis across;
    private final Axis up;
    private final int width;
    private final int height;

    /** Opens a figure with a plotting area of this size, and draws its axes. */
    Chart(Html page, Axis across, Axis up, int width, int height) {
        this.page = page;
        this.across = across;
        this.up = up;
        this.width = width;
        this.height = height;
        int outerWidth = LEFT + width + RIGHT;
        String box = -LEFT + " " + -TOP + " " + outerWidth + " " + (TOP + height + BOTTOM);
        String description = up.title() + " against " + across.title();
        page.open("figure").open("svg", "viewBox", box, "width", outerWidth, "role", "img", "aria-label", description);
        StringBuilder grid = new StringBuilder();
        for (double tick : across.ticks()) {
            grid.append('M').append(x(tick)).append(" 0v").append(height);
            page.element("text", across.label(tick), "x", x(tick), "y", height + 16, "text-anchor", "middle");
        }
        for (double tick : up.ticks()) {
            grid.append("M0 ").append(y(tick)).append('h').append(width);
            page.element("text", up.label(tick), "x", -6, "y", y(tick), "dy", 4, "text-anchor", "end");
        }
        page.element("text", across.title(), "class", "title", "x", width / 2, "y", height + 36);
        page.element(
                "text", up.title(), "class", "title", "x", -height / 2, "y", 12 - LEFT, "transform", "rotate(-90)");
        page.open("svg", "width", width, "height", height); // What is drawn within is clipped to the axes.
        path("grid", grid);
    }

    /** Returns a point in the form that a path takes. */
    String point(double x, double y) {
        return x(x) + " " + y(y);
    }

    void path(String style, CharSequence commands) {
        page.open("path", "class", style, "d", commands).close("path");
    }

    /** Joins the points, and breaks the line at any that is undefined. A few points also get a dot each. */
    void line(String style, double[] xs, double[] ys) {
        StringBuilder commands = new StringBuilder();
        boolean joined = false;
        for (int k = 0; k < xs.length; k++) {
            boolean defined = Double.isFinite(xs[k]) && Double.isFinite(ys[k]);
            if (defined) {
                commands.append(joined ? 'L' : 'M').append(point(xs[k], ys[k]));
            }
            if (defined && xs.length <= 60) {
                dot(style, xs[k], ys[k], 2);
            }
            joined = defined;
        }
        path(style, commands);
    }

    void dot(String style, double x, double y, int radius) {
        if (Double.isFinite(x) && Double.isFinite(y)) {
            page.open("circle", "class", style, "cx", x(x), "cy", y(y), "r", radius)
                    .close("circle");
        }
    }

    /** Closes the figure with a legend: styles and their meanings in turn. */
    void finish(String... legend) {
        page.close("svg")
                .open("rect", "class", "frame", "width", width, "height", height)
                .close("rect")
                .close("svg");
        page.open("figcaption");
        for (int k = 0; k < legend.length; k += 2) {
            page.element("span", legend[k + 1], "class", legend[k]).raw(" ");
        }
        page.close("figcaption").close("figure");
    }

    private double x(double value) {
        return pixel(across.share(value) * width);
    }

    private double y(double value) {
        return pixel((1 - up.share(value)) * height);
    }

    private static double pixel(double position) {
        return Math.rint(10 * Math.max(-1e6, Math.min(1e6, position))) / 10;
    }
}
