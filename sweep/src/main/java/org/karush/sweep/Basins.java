package org.karush.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.karush.ad.EvaluationException;
import org.karush.ad.graph.Interpreter;
import org.karush.core.internal.Tolerance;
import org.karush.nlp.Solution;
import org.karush.nlp.problem.Bounds;
import org.karush.nlp.problem.Problem;
import org.karush.verification.Certificate;

/**
 * Sorts verified optima into distinct ones. Two are the same if their objectives agree and either the points do too, or
 * the line between them is feasible and has no hill (Ursem 1999). The second test joins the scattered points of a flat
 * optimum, and keeps apart the equally good optima of a symmetric model.
 */
final class Basins {
    private static final double SAME_OBJECTIVE = Tolerance.PROMISED;
    private static final double SAME_POINT = 1e-5;
    private static final int NEIGHBOURS_TRIED = 16;

    /** Irrational, so that they do not fall on the other optima of a periodic model. */
    private static final double[] PROBES = {0.4142135623730951, 0.7071067811865476, 0.1415926535897931};

    private record Neighbour(int index, double distance) {}

    private final Problem problem;
    private final Interpreter interpreter;
    private final List<Optimum> optima = new ArrayList<>();

    Basins(Problem problem) {
        this.problem = problem;
        interpreter = problem.interpreter();
    }

    void add(Solution solution, Certificate certificate) {
        double[] x = solution.values();
        List<Neighbour> level = new ArrayList<>();
        for (int k = 0; k < optima.size(); k++) {
            Solution known = optima.get(k).solution();
            if (Math.abs(known.objective() - solution.objective())
                    <= SAME_OBJECTIVE * Math.max(1, Math.abs(known.objective()))) {
                level.add(new Neighbour(k, distance(known.values(), x)));
            }
        }
        level.sort(Comparator.comparingDouble(Neighbour::distance));
        for (Neighbour neighbour : level.subList(0, Math.min(level.size(), NEIGHBOURS_TRIED))) {
            Optimum known = optima.get(neighbour.index);
            if (neighbour.distance <= SAME_POINT || areJoined(known.solution(), solution)) {
                optima.set(neighbour.index, new Optimum(known.solution(), known.certificate(), known.hits() + 1));
                return;
            }
        }
        optima.add(new Optimum(solution, certificate, 1));
    }

    /** Returns the optima, best first, and equal ones in the order that they were found. */
    List<Optimum> ranked() {
        return optima.stream()
                .sorted(Comparator.comparingDouble(
                        optimum -> cost(optimum.solution().objective())))
                .toList();
    }

    private double cost(double objective) {
        return problem.sense.sign() * objective + 0.0;
    }

    private double distance(double[] a, double[] b) {
        double largest = 0;
        for (int j = 0; j < a.length; j++) {
            double width = problem.variableBounds.upper[j] - problem.variableBounds.lower[j];
            double size = Math.max(Math.min(1, width), Math.abs(a[j]));
            largest = a[j] == b[j] ? largest : Math.max(largest, Math.abs(a[j] - b[j]) / size);
        }
        return largest;
    }

    private boolean areJoined(Solution one, Solution other) {
        double[] a = one.values();
        double[] b = other.values();
        double higher = Math.max(cost(one.objective()), cost(other.objective()));
        double[] x = new double[a.length];
        try {
            for (double share : PROBES) {
                for (int j = 0; j < x.length; j++) {
                    x[j] = a[j] + share * (b[j] - a[j]);
                }
                double[] values = interpreter.evaluate(x, problem.parameters);
                if (!(cost(values[problem.constraintCount()]) <= higher + 1e-9 * Math.abs(higher) + 1e-14)
                        || !isFeasible(values)) {
                    return false;
                }
            }
        } catch (EvaluationException e) {
            return false;
        }
        return true;
    }

    private boolean isFeasible(double[] bodies) {
        Bounds bounds = problem.constraintBounds;
        for (int i = 0; i < problem.constraintCount(); i++) {
            double slack = Tolerance.PROMISED * Math.max(1, Math.abs(bodies[i]));
            if (!(bodies[i] >= bounds.lower[i] - slack && bodies[i] <= bounds.upper[i] + slack)) {
                return false;
            }
        }
        return true;
    }
}
