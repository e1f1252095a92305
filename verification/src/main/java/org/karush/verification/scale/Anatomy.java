package org.karush.verification.scale;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.karush.ad.graph.Interpreter;
import org.karush.nlp.problem.Problem;

/**
 * A problem's functions at one point, taken apart into terms.
 *
 * <p>The <em>parts</em> are the variables, then the operations and sums that depend on them, and last one sum for each
 * function. Each has edges to earlier parts. Nested sums and constant factors are multiplied out, so that a sum has its
 * terms side by side and one net constant. Only the branch taken at the point counts. Fixed and integer variables are
 * constants here: they carry no error, so their terms excuse none.
 */
final class Anatomy {
    /** How a part depends on the operand at the end of an edge. */
    enum Link {
        /** It is a term of a sum. */
        TERM,
        /** It is a factor or a numerator, or the argument of an operation that has no scale of its own. */
        FACTOR,
        /** It is raised to a positive constant power. */
        POWER,
        /** The part is infinite where it is zero, as for a denominator. */
        POLE,
        /** The part is its logarithm. */
        LOGARITHM,
        /** It must be a pure number, as the argument of exp or sin must, so its scale is known. */
        PURE
    }

    final int variables;
    final int firstFunction;
    final int parts;

    /** The edges of a part are {@code [starts[part], starts[part + 1])}. */
    final int[] starts;

    final double[] values;

    /** A sum's net constant; a power's exponent; or the size of the mixed derivative of another operation. */
    final double[] constants;

    /** The sizes of the constants that were added into a sum's net constant, which bound its rounding. */
    final double[] gross;

    final int[] operands;
    final Link[] links;

    /** The first derivative along each edge, and the size of the second. */
    final double[] slopes;

    final double[] bends;

    /** How far the operand can move before the operation changes its character; infinite if it never does. */
    final double[] horizons;

    Anatomy(Problem problem, Interpreter evaluated, double[] x) {
        Dissection cut = new Dissection(problem, evaluated, x);
        variables = x.length;
        starts = cut.starts;
        parts = starts.length - 1;
        firstFunction = parts - problem.functions.length;
        values = cut.values;
        constants = cut.constants;
        gross = cut.gross;

        operands = cut.operands;
        links = cut.links;
        slopes = cut.slopes;
        bends = cut.bends;
        horizons = cut.horizons;
    }

    boolean isSum(int part) {
        return part >= firstFunction || (part >= variables && links[starts[part]] == Link.TERM);
    }

    /** Whether a part is one variable measured from another origin, such as T − 273.15. */
    boolean isShift(int part) {
        return part < firstFunction
                && isSum(part)
                && starts[part + 1] == starts[part] + 1
                && operands[starts[part]] < variables
                && constants[part] != 0;
    }

    /** Returns the size of a sum's term at the point. */
    double term(int edge) {
        return Math.abs(slopes[edge] * values[operands[edge]]);
    }

    /** Returns about how far each part moves when the variables move by these amounts. */
    double[] variations(double[] moves) {
        double[] variations = Arrays.copyOf(moves, parts);
        for (int part = variables; part < parts; part++) {
            for (int e = starts[part]; e < starts[part + 1]; e++) {
                double change = finite(secant(part, e, variations) * move(e, variations));
                variations[part] =
                        links[e] == Link.TERM ? variations[part] + change : Math.max(variations[part], change);
            }
        }
        return variations;
    }

    /** Returns the size of the slope along an edge while the operands vary, which does not vanish as x²'s does at 0. */
    double secant(int part, int edge, double[] variations) {
        double slope = Math.abs(slopes[edge]);
        if (links[edge] == Link.TERM) {
            return slope;
        }
        if (links[edge] == Link.POWER) {
            // A high power is taken over a shorter way, so that it grows by a like factor.
            double exponent = constants[part];
            double base =
                    Math.max(Math.abs(values[operands[edge]]), Math.min(1, 2 / exponent) * move(edge, variations));
            return exponent * (exponent == 2 ? base : Math.pow(base, exponent - 1));
        }
        double secant = Math.max(slope, finite(bends[edge] * move(edge, variations)));
        for (int other = starts[part]; other < starts[part + 1]; other++) {
            secant = other == edge ? secant : Math.max(secant, finite(constants[part] * move(other, variations)));
        }
        return secant;
    }

    /** Returns for each part whether all the variables under it are among these. */
    boolean[] builtFrom(IntPredicate chosen) {
        boolean[] all = new boolean[parts];
        for (int part = 0; part < parts; part++) {
            all[part] = part >= variables || chosen.test(part);
            for (int e = starts[part]; e < starts[part + 1]; e++) {
                all[part] &= all[operands[e]];
            }
        }
        return all;
    }

    /** An undefined size is no evidence. */
    static double finite(double size) {
        return Double.isFinite(size) ? size : 0;
    }

    private double move(int edge, double[] variations) {
        return Math.min(variations[operands[edge]], horizons[edge]);
    }
}
