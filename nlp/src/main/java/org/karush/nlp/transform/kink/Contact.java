package org.karush.nlp.transform.kink;

import java.util.Arrays;
import java.util.List;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Lookup;
import org.karush.ad.graph.Op;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.problem.Problem;

/** Tells cheaply whether a point lies where a formula changes. */
public final class Contact {
    /** The variables are moved by this share of their sizes. */
    private static final double NUDGE = 1e-6;

    /** The move of a variable that has no size, being exactly 0. */
    private static final double TINY = 1e-100;

    private Contact() {}

    /** Returns two points a slight move to either side of one, or none unless some switch differs between them. */
    public static List<double[]> sides(Survey survey, double[] x) {
        Problem problem = survey.problem;
        List<double[]> sides = List.of(nudged(problem, x, NUDGE), nudged(problem, x, -NUDGE));
        Interpreter ahead = problem.interpreter();
        Interpreter behind = problem.interpreter();
        ahead.evaluate(sides.get(0), problem.parameters);
        behind.evaluate(sides.get(1), problem.parameters);
        boolean differ = survey.switches.stream()
                .anyMatch(node -> formula(problem.graph, node, ahead) != formula(problem.graph, node, behind));
        return differ ? sides : List.of();
    }

    /** The shares differ from variable to variable, so that the difference of two moves too. */
    private static double[] nudged(Problem problem, double[] x, double share) {
        double[] moved = new double[x.length];
        Arrays.setAll(moved, j -> {
            double lower = problem.variableBounds.lower[j];
            double upper = problem.variableBounds.upper[j];
            double size = Math.max(Math.abs(x[j]), Math.abs(problem.start[j]));
            double move =
                    share * (1.5 + Math.sin(j)) * Math.max(size, Double.isFinite(upper - lower) ? upper - lower : 0);
            return Vectors.clamp(
                    x[j] + (move != 0 ? move : Math.copySign(TINY, share) * (1.5 + Math.sin(j))), lower, upper);
        });
        return moved;
    }

    private static long formula(Graph graph, int node, Interpreter at) {
        double a = at.value(graph.operand(node, 0));
        double b = at.value(graph.operand(node, graph.operandCount(node) - 1));
        Lookup table = Lookup.at(graph, node);
        if (table != null) {
            return (long) table.axis(0).piece(a) << Integer.SIZE | table.axis(1).piece(b);
        }
        return (long) Math.signum(graph.op(node) == Op.ABS ? a : a - b);
    }
}
