package org.karush.report.html;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.karush.core.internal.NumberText;

/** A pair of axes in SVG, and lines drawn in their units. */
final class Chart {
    /** The plotting area with which two charts fit side by side. */
    static final int WIDTH = 330;

    static final int HEIGHT = 210;

    private static final int LEFT = 78;
    private static final int RIGHT = 18;
    private static final int TOP = 10;
    private static final int BOTTOM = 44;

    /** Up to so many points are drawn large. */
    private static final int FEW = 60;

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
            if (flat && scale != Scale.REAL) {
                return new Axis(title, least - 1, most + 1, scale);
            }
            double spare = flat ? (Math.abs(most) > 1e-300 ? Math.abs(most) / 2 : 1) : margin * (most - least);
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

        /** Returns the value at a share of the range, to three digits. */
        String brief(double share) {
            return NumberText.rounded(at(share), 3);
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

    /** Returns a rectangle in the form that a path takes. */
    String box(double left, double bottom, double right, double top) {
        return "M" + point(left, bottom) + "H" + x(right) + "V" + y(top) + "H" + x(left) + "z";
    }

    /** Whether a value lies within the upright axis. */
    boolean shows(double value) {
        return value >= up.from() && value <= up.to();
    }

    /** Draws a {@link #curve}. A few points also get a dot each. */
    void line(String style, double[] xs, double[] ys) {
        curve(style, xs, ys);
        dotsIfFew(style, xs, ys);
    }

    void dotsIfFew(String style, double[] xs, double[] ys) {
        for (int k = 0; k < xs.length && xs.length <= FEW; k++) {
            dot(style, xs[k], ys[k], 2);
        }
    }

    /**
     * Joins the points, and breaks the line at any that is undefined. Of neighbours in one column of pixels it keeps
     * the first, the last and the extremes, which look the same as all.
     */
    void curve(String style, double[] xs, double[] ys) {
        StringBuilder commands = new StringBuilder();
        for (int first = 0, next; first < xs.length; first = next) {
            int low = first;
            int high = first;
            boolean defined = isDefined(xs, ys, first);
            for (next = first + 1;
                    defined && isDefined(xs, ys, next) && (int) x(xs[next]) == (int) x(xs[first]);
                    next++) {
                low = ys[next] < ys[low] ? next : low;
                high = ys[next] > ys[high] ? next : high;
            }
            for (int k : defined
                    ? IntStream.of(first, low, high, next - 1)
                            .sorted()
                            .distinct()
                            .toArray()
                    : new int[0]) {
                commands.append(k == first && !isDefined(xs, ys, k - 1) ? 'M' : 'L')
                        .append(point(xs[k], ys[k]));
            }
        }
        path(style, commands);
    }

    /** Marks each point, but of those that would lie on top of one another only the first. */
    void scatter(String style, double[] xs, double[] ys) {
        Set<Long> taken = new HashSet<>();
        StringBuilder commands = new StringBuilder();
        for (int k = 0; k < xs.length; k++) {
            if (isDefined(xs, ys, k) && taken.add(Math.round(x(xs[k]) / 2) * height + Math.round(y(ys[k]) / 2))) {
                commands.append('M').append(point(xs[k], ys[k])).append("h0");
            }
        }
        path(style + (xs.length <= FEW ? " dots" : " specks"), commands);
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

    private static boolean isDefined(double[] xs, double[] ys, int k) {
        return k >= 0 && k < xs.length && Double.isFinite(xs[k]) && Double.isFinite(ys[k]);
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
