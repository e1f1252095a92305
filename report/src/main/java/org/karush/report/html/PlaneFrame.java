package org.karush.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.karush.nlp.problem.Problem;
import org.karush.report.html.Chart.Axis;
import org.karush.report.html.Chart.Scale;

/**
 * The part of the plane that {@link PlanePlot} shows. It holds the start, the end and the iterates, but not the few
 * that stray far. Bounds nearby are taken in, and so is the whole feasible region if that is not much larger.
 */
final class PlaneFrame {
    /** Anything more than this many reaches from the end is far. */
    private static final double NEAR = 4;

    private final Problem problem;
    private final double[][] paths;
    private final double[] end = new double[2];

    /** For each axis, the length that sets the scale of the picture. */
    private final double[] reach = new double[2];

    private final List<double[]> region;

    /** Looks for the feasible region on grids with so many cells to a side. */
    PlaneFrame(Problem problem, double[] x, double[][] paths, int cells, Predicate<double[]> feasible) {
        this.problem = problem;
        this.paths = paths;
        for (int j = 0; j < 2; j++) {
            end[j] = Double.isFinite(x[j]) ? x[j] : 0;
            double travelled = paths[j].length > 0 ? Math.abs(end[j] - paths[j][0]) : 0;
            double length = Math.max(travelled, Math.abs(end[j]) / 2);
            // With no start to give it a size, a tiny value is taken for a rounded 0.
            boolean sized = length > 0 && paths[j].length > 0 && paths[j][0] != 0;
            reach[j] = sized || length > 1e-6 ? length : 1;
        }
        List<double[]> found = enclosedRegion(NEAR, cells, feasible);
        // With no path to keep large, the region may be looked for further out.
        for (int widening = 3; found.isEmpty() && paths[0].length == 0 && widening <= 9; widening *= 3) {
            found = enclosedRegion(widening * NEAR, cells, feasible);
        }
        region = found;
    }

    Axis axis(int j) {
        DoubleStream landmarks = DoubleStream.of(
                problem.variableBounds.lower[j],
                problem.variableBounds.upper[j],
                end[j] - reach[j] / 2,
                end[j] + reach[j] / 2);
        DoubleStream near = DoubleStream.concat(landmarks, DoubleStream.of(paths[j]))
                .filter(value -> Math.abs(value - end[j]) <= NEAR * reach[j]);
        double[] shown = DoubleStream.concat(near, region.stream().mapToDouble(point -> point[j]))
                .toArray();
        return Axis.around(problem.variableNames.get(j), shown, 0.1, Scale.REAL);
    }

    /** Returns the feasible points of a grid round the end, or none if the region runs on to its border. */
    private List<double[]> enclosedRegion(double reaches, int cells, Predicate<double[]> feasible) {
        List<double[]> points = new ArrayList<>();
        for (int a = 0; a <= cells; a++) {
            for (int b = 0; b <= cells; b++) {
                double[] point = {
                    end[0] + reaches * reach[0] * (2.0 * a / cells - 1),
                    end[1] + reaches * reach[1] * (2.0 * b / cells - 1)
                };
                if (feasible.test(point)) {
                    if (a % cells == 0 || b % cells == 0) {
                        return List.of();
                    }
                    points.add(point);
                }
            }
        }
        return points;
    }
}
