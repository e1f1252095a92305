package org.karush.report.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.karush.ad.graph.Interpreter;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Bounds;
import org.karush.nlp.problem.Problem;
import org.karush.report.content.Trace;
import org.karush.report.html.Chart.Axis;

/**
 * The picture of a model with two variables: contours, feasible region, constraints and the path of iterates.
 *
 * <p>The model is sampled on a grid, and taken to be linear on the two triangles of each cell. A level then crosses a
 * triangle in one segment, which gives both the curves and the edge of the region.
 */
final class PlanePlot {
    private static final int WIDTH = 720;
    private static final int HEIGHT = 440;
    private static final int CONTOURS = 14;

    /** Constraints beyond this many shape the region, but get no curves of their own. */
    private static final int MOST_CONSTRAINTS = 20;

    /** The grid is as fine as this many evaluations of a node allow. */
    private static final double WORK = 5e7;

    private final Problem problem;
    private final Answer answer;
    private final Interpreter interpreter;
    private final double[] pathX;
    private final double[] pathY;
    private final int[] starts;
    private final Axis across;
    private final Axis up;
    private final int cells;

    // Samples, row by row of the grid.
    private final double[] objective;
    private final double[][] bodies;

    /** How far inside the bounds and inequalities each sample is; NaN where the model is undefined. */
    private final double[] room;

    PlanePlot(Problem problem, Answer answer, List<Trace.Step> steps) {
        this.problem = problem;
        this.answer = answer;
        pathX = ConvergencePlots.series(steps, Trace.Step::x);
        starts = ConvergencePlots.attemptStarts(steps);
        pathY = ConvergencePlots.series(steps, Trace.Step::y);
        interpreter = problem.interpreter();
        cells = (int) Math.max(10, Math.min(120, Math.sqrt(WORK / problem.graph.size())));
        PlaneFrame frame = new PlaneFrame(
                problem,
                answer.x,
                new double[][] {pathX, pathY},
                cells / 2,
                x -> roomAt(x, interpreter.evaluate(x, problem.parameters)) >= 0);
        across = frame.axis(0);
        up = frame.axis(1);
        objective = new double[(cells + 1) * (cells + 1)];
        room = new double[objective.length];
        bodies = new double[Math.min(problem.constraintCount(), MOST_CONSTRAINTS)][objective.length];
        sample();
    }

    void addTo(Html page) {
        Chart chart = new Chart(page, across, up, WIDTH, HEIGHT);
        chart.path("region", region(chart));
        double[] sorted =
                Arrays.stream(objective).filter(Double::isFinite).sorted().toArray();
        for (int k = 0; k < CONTOURS && sorted.length > 0; k++) {
            double share = (k + 0.5) / CONTOURS;
            chart.path("contour", level(chart, objective, sorted[(int) (share * sorted.length)]));
        }
        chart.path("final-contour", level(chart, objective, answer.objective));
        chart.path("edge", level(chart, room, 0));
        Bounds rows = problem.constraintBounds;
        boolean hasEquations = false;
        boolean hasLimits = false;
        for (int i = 0; i < bodies.length; i++) {
            StringBuilder curve = level(chart, bodies[i], rows.lower[i]);
            if (rows.lower[i] == rows.upper[i]) {
                chart.path("equation", curve);
                hasEquations = true;
            } else {
                chart.path("limit", curve.append(level(chart, bodies[i], rows.upper[i])));
                hasLimits |= !curve.isEmpty();
            }
        }
        for (int k = 0; k + 1 < starts.length; k++) {
            int first = starts[k];
            chart.line(
                    pathX.length > 60 ? "iterates many" : "iterates",
                    Arrays.copyOfRange(pathX, first, starts[k + 1]),
                    Arrays.copyOfRange(pathY, first, starts[k + 1]));
            chart.dot("start", pathX[first], pathY[first], 5);
        }
        chart.dot("end", answer.x[0], answer.x[1], 6);
        chart.finish(legend(hasEquations, hasLimits));
    }

    /** Returns the styles that the picture uses and their meanings, in turn. */
    private String[] legend(boolean hasEquations, boolean hasLimits) {
        List<String> legend = new ArrayList<>();
        if (Arrays.stream(room).anyMatch(slack -> slack >= 0)) {
            legend.addAll(List.of("region", hasEquations ? "within the bounds and inequalities" : "feasible region"));
        }
        if (hasLimits) {
            legend.addAll(List.of("limit", "inequalities"));
        }
        if (hasEquations) {
            legend.addAll(List.of("equation", "equations"));
        }
        if (problem.objectiveName != null) {
            legend.addAll(List.of("contour", "contours of the objective", "final-contour", "its final value"));
        }
        if (pathX.length > 0) {
            legend.addAll(
                    List.of("iterates", "iterates", "start", starts.length > 2 ? "start of each attempt" : "start"));
        }
        legend.addAll(List.of("end", "end"));
        return legend.toArray(String[]::new);
    }

    private void sample() {
        for (int k = 0; k < objective.length; k++) {
            double[] x = {x(k), y(k)};
            double[] values = interpreter.evaluate(x, problem.parameters);
            objective[k] = values[problem.constraintCount()];
            room[k] = roomAt(x, values);
            for (int i = 0; i < bodies.length; i++) {
                bodies[i][k] = values[i];
            }
        }
    }

    private double roomAt(double[] x, double[] values) {
        Bounds rows = problem.constraintBounds;
        double least = Double.isFinite(values[problem.constraintCount()]) ? Double.MAX_VALUE : Double.NaN;
        for (int i = 0; i < problem.constraintCount(); i++) {
            least = rows.lower[i] == rows.upper[i] ? least : Math.min(least, slack(rows, i, values[i]));
        }
        double inBox = Math.min(slack(problem.variableBounds, 0, x[0]), slack(problem.variableBounds, 1, x[1]));
        return inBox < 0 && Double.isNaN(least) ? inBox : Math.min(least, inBox);
    }

    private static double slack(Bounds bounds, int i, double value) {
        return Math.min(value - bounds.lower[i], bounds.upper[i] - value);
    }

    /** Returns the segments along which a field has a value. */
    private StringBuilder level(Chart chart, double[] field, double value) {
        StringBuilder path = new StringBuilder();
        for (int cell = 0; cell < cells * cells; cell++) {
            for (int[] triangle : triangles(cell)) {
                if (!Double.isFinite(field[triangle[0]] - field[triangle[1]] + field[triangle[2]])) {
                    continue;
                }
                char command = 'M';
                for (int k = 0; k < 3; k++) {
                    int a = triangle[k];
                    int b = triangle[(k + 1) % 3];
                    if ((field[a] >= value) != (field[b] >= value)) {
                        path.append(command).append(crossing(chart, field, value, a, b));
                        command = 'L';
                    }
                }
            }
        }
        return path;
    }

    /** Returns the outline of where there is room: runs of whole cells as rectangles, and the rest as cut triangles. */
    private StringBuilder region(Chart chart) {
        StringBuilder path = new StringBuilder();
        int cell = 0;
        while (cell < cells * cells) {
            int first = cell++;
            if (isInside(first)) {
                while (cell % cells != 0 && isInside(cell)) {
                    cell++;
                }
                int left = corner(first);
                int right = corner(cell - 1) + 1;
                addPolygon(path, chart, left, right, right + cells + 1, left + cells + 1);
            } else {
                for (int[] triangle : triangles(first)) {
                    addPolygon(path, chart, triangle);
                }
            }
        }
        return path;
    }

    /** Adds the part of a polygon of samples in which there is room. */
    private void addPolygon(StringBuilder path, Chart chart, int... corners) {
        char command = 'M';
        for (int k = 0; k < corners.length; k++) {
            int a = corners[k];
            int b = corners[(k + 1) % corners.length];
            if (room[a] >= 0) {
                path.append(command).append(chart.point(x(a), y(a)));
                command = 'L';
            }
            if ((room[a] >= 0) != (room[b] >= 0)) {
                path.append(command).append(crossing(chart, room, 0, a, b));
                command = 'L';
            }
        }
    }

    private String crossing(Chart chart, double[] field, double value, int a, int b) {
        double share = (value - field[a]) / (field[b] - field[a]);
        share = Double.isNaN(share) ? 0.5 : share;
        return chart.point(x(a) + share * (x(b) - x(a)), y(a) + share * (y(b) - y(a)));
    }

    private boolean isInside(int cell) {
        int k = corner(cell);
        return room[k] >= 0 && room[k + 1] >= 0 && room[k + cells + 1] >= 0 && room[k + cells + 2] >= 0;
    }

    private int[][] triangles(int cell) {
        int k = corner(cell);
        return new int[][] {{k, k + 1, k + cells + 2}, {k, k + cells + 2, k + cells + 1}};
    }

    /** Returns the sample at a cell's lower left corner. */
    private int corner(int cell) {
        return cell + cell / cells;
    }

    private double x(int sample) {
        return across.at((double) (sample % (cells + 1)) / cells);
    }

    private double y(int sample) {
        int row = sample / (cells + 1);
        return up.at((double) row / cells);
    }
}
