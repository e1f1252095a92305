package org.karush.report.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.karush.core.internal.IntList;
import org.karush.report.content.Family;
import org.karush.report.content.Levels;
import org.karush.report.html.Chart.Axis;
import org.karush.report.html.Chart.Scale;

/** A plot of each family of variables: a line for an array, and several lines or a map for a grid. */
final class FamilyPlots {
    private static final int MOST_PLOTS = 24;
    private static final int LEAST_MEMBERS = 4;

    /** A grid with up to so many rows or columns gets a line for each. There is a style for each line. */
    private static final int MOST_LINES = 6;

    /** A map has at most so many cells along a side, and so many shades, with a style for each. */
    private static final int MOST_CELLS = 60;

    private static final int SHADES = 9;

    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,15}(\\.\\d+)?([eE][-+]?\\d{1,2})?");

    private final Html page;
    private final Levels levels;
    private final Family family;
    private final double[] values;

    private FamilyPlots(Html page, Levels levels, Family family) {
        this.page = page;
        this.levels = levels;
        this.family = family;
        values = pick(levels.values, family.members);
    }

    static void addTo(Html page, Levels levels, List<Family> families) {
        List<Family> plotted = families.stream()
                .filter(family -> family.members.length >= LEAST_MEMBERS)
                .toList();
        page.open("div", "class", "plots");
        plotted.stream().limit(MOST_PLOTS).forEach(family -> new FamilyPlots(page, levels, family).draw());
        page.close("div");
        if (plotted.size() > MOST_PLOTS) {
            page.note("Only the first " + MOST_PLOTS + " families are plotted.");
        }
    }

    private void draw() {
        Map<String, IntList> rows = groups(0);
        Map<String, IntList> columns = groups(1);
        boolean grid =
                rows.size() > 1 && columns.size() > 1 && 2L * values.length > (long) rows.size() * columns.size();
        if (!grid) {
            drawArray();
        } else if (Math.min(rows.size(), columns.size()) <= MOST_LINES) {
            boolean byRows = rows.size() <= columns.size();
            drawLines(byRows ? rows : columns, byRows ? 0 : 1);
        } else {
            drawMap(rows, columns);
        }
    }

    private void drawArray() {
        double[] across = positions(family.members, -1);
        Chart chart = chart(across, -1);
        double[] lower = pick(levels.lower, family.members);
        double[] upper = pick(levels.upper, family.members);
        boolean bounded =
                IntStream.range(0, values.length).anyMatch(k -> chart.shows(lower[k]) || chart.shows(upper[k]));
        if (bounded) {
            chart.curve("bound", across, lower);
            chart.curve("bound", across, upper);
        }
        chart.line("series0", across, values);
        chart.finish(
                bounded
                        ? new String[] {"series0", family.name, "bound", "bounds"}
                        : new String[] {"series0", family.name});
    }

    private void drawLines(Map<String, IntList> lines, int fixed) {
        List<double[]> positions = lines.values().stream()
                .map(line -> positions(line.toArray(), 1 - fixed))
                .toList();
        Chart chart = chart(positions.stream().flatMapToDouble(Arrays::stream).toArray(), 1 - fixed);
        List<String> legend = new ArrayList<>();
        lines.forEach((subscript, line) -> {
            String style = "series" + legend.size() / 2;
            chart.line(style, positions.get(legend.size() / 2), pick(levels.values, line.toArray()));
            legend.add(style);
            legend.add(family.name.replace("*", fixed == 0 ? subscript + ",*" : "*," + subscript));
        });
        chart.finish(legend.toArray(new String[0]));
    }

    /** Each cell shows the mean of the members that fall in it. */
    private void drawMap(Map<String, IntList> rows, Map<String, IntList> columns) {
        int wide = Math.min(MOST_CELLS, rows.size());
        int high = Math.min(MOST_CELLS, columns.size());
        int[] across = cells(rows, wide);
        int[] up = cells(columns, high);
        double[] sums = new double[wide * high];
        int[] counts = new int[sums.length];
        for (int k = 0; k < values.length; k++) {
            sums[across[k] * high + up[k]] += values[k];
            counts[across[k] * high + up[k]]++;
        }
        Axis range = Axis.around("", values, 0, Scale.REAL);
        Axis first = mapAxis(family.name + ", first subscript", rows, 0);
        Axis second = mapAxis("second subscript", columns, 1);
        Chart chart = new Chart(page, first, second, Chart.WIDTH, Chart.HEIGHT);
        StringBuilder[] paths = new StringBuilder[SHADES];
        Arrays.setAll(paths, shade -> new StringBuilder());
        for (int cell = 0; cell < sums.length; cell++) {
            double share = range.share(sums[cell] / counts[cell]);
            int i = cell / high;
            int j = cell % high;
            if (Double.isFinite(share)) {
                paths[Math.max(0, Math.min(SHADES - 1, (int) (share * SHADES)))].append(chart.box(
                        first.at((double) i / wide), second.at((double) j / high),
                        first.at((i + 1.0) / wide), second.at((j + 1.0) / high)));
            }
        }
        for (int shade = 0; shade < SHADES; shade++) {
            chart.path("cell shade" + shade, paths[shade]);
        }
        chart.finish("cell shade0", range.brief(0), "cell shade4", range.brief(0.5), "cell shade8", range.brief(1));
    }

    /** The cells are evenly spaced, so the axis shows the subscripts only if they count up one by one. */
    private Axis mapAxis(String title, Map<String, IntList> groups, int which) {
        double[] places = positions(
                groups.values().stream().mapToInt(group -> group.get(0)).toArray(), which);
        boolean counts = places[places.length - 1] - places[0] == places.length - 1;
        double first = counts ? places[0] : 1;
        return new Axis(counts ? title : title + ", by place", first - 0.5, first + places.length - 0.5, Scale.WHOLE);
    }

    private int[] cells(Map<String, IntList> groups, int count) {
        int[] cells = new int[values.length];
        long place = 0;
        for (IntList group : groups.values()) {
            for (int i : group.toArray()) {
                cells[Arrays.binarySearch(family.members, i)] = (int) (place * count / groups.size());
            }
            place++;
        }
        return cells;
    }

    private Chart chart(double[] across, int which) {
        boolean whole = Arrays.stream(across).allMatch(value -> value == Math.rint(value));
        boolean numbered = across[0] == number(subscript(family.members[0], which));
        return new Chart(
                page,
                Axis.around(
                        numbered ? "subscript" : "place in the family", across, 0.02, whole ? Scale.WHOLE : Scale.REAL),
                Axis.around(family.name, values, 0.08, Scale.REAL),
                Chart.WIDTH,
                Chart.HEIGHT);
    }

    /** Returns the subscripts of some members if they are rising numbers, or else their places from 1. */
    private double[] positions(int[] members, int which) {
        double[] numbers = Arrays.stream(members)
                .mapToDouble(i -> number(subscript(i, which)))
                .toArray();
        if (Double.isNaN(numbers[0])
                || IntStream.range(1, numbers.length).anyMatch(k -> !(numbers[k] > numbers[k - 1]))) {
            Arrays.setAll(numbers, k -> k + 1);
        }
        return numbers;
    }

    private Map<String, IntList> groups(int which) {
        Map<String, IntList> groups = new LinkedHashMap<>();
        for (int i : family.members) {
            groups.computeIfAbsent(subscript(i, which), key -> new IntList()).add(i);
        }
        return groups;
    }

    /** Returns what a name has in place of the star: all of it for -1, or the first or second of two subscripts. */
    private String subscript(int member, int which) {
        String name = levels.names.get(member);
        int star = family.name.indexOf('*');
        int end = name.length() - (family.name.length() - star - 1);
        String all = star == family.name.lastIndexOf('*') && star >= 0 && star <= end ? name.substring(star, end) : "";
        String[] parts = all.split(",", -1);
        return which < 0 ? all : parts.length == 2 ? parts[which] : "";
    }

    private static double number(String text) {
        return NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }

    private static double[] pick(double[] all, int[] members) {
        return Arrays.stream(members).mapToDouble(i -> all[i]).toArray();
    }
}
