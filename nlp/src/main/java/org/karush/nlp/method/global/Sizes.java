package org.karush.nlp.method.global;

import java.util.Arrays;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.nlp.problem.proof.Term;

/** How large each column is near a reference point, or would be if it were not zero there. */
final class Sizes {
    /** A value under this share of what stands beside it may be a rounded zero. */
    private static final double NEGLIGIBLE = 1e-6;

    private final double[] sizes;

    /** The same, but as small as a term that fades away makes them, and 0 where nothing is known. */
    private final double[] evident;

    Sizes(Formulation model, double[] x) {
        sizes = new double[model.columns];
        double[] values = model.lift(x);
        double[] beside = beside(model, values);
        for (int j = 0; j < model.variables; j++) {
            Interval range = model.terms.range(j);
            boolean vanished =
                    beside[j] < NEGLIGIBLE * NEGLIGIBLE * range.magnitude() && Double.isFinite(range.magnitude());
            double other = model.terms.whole.get(j)
                    ? 1
                    : vanished ? range.magnitude() : Math.min(beside[j], range.magnitude());
            other = isUsable(other)
                    ? other
                    : isUsable(Math.abs(model.problem.start[j])) ? Math.abs(model.problem.start[j]) : 1;
            boolean plain = Math.abs(x[j]) > NEGLIGIBLE * other;
            sizes[j] = plain ? Math.abs(x[j]) : other;
        }
        evident = sizes.clone();
        for (int j = model.variables; j < model.columns; j++) {
            double size = ofTerm(model, j, values, sizes);
            sizes[j] = model.terms.is(j, Op.EXP) && size < NEGLIGIBLE ? NEGLIGIBLE : isUsable(size) ? size : 1;
            size = ofTerm(model, j, values, evident);
            evident[j] = Double.isFinite(size) ? size : 0;
        }
    }

    double evident(int column) {
        return evident[column];
    }

    /** Returns a size that is fit to be a unit. */
    double of(int column) {
        return sizes[column];
    }

    /** Returns, for each column, the least value at which it would matter as much as the rest of a row or sum. */
    private static double[] beside(Formulation model, double[] values) {
        double[] beside = new double[model.columns];
        Arrays.fill(beside, Double.POSITIVE_INFINITY);
        for (Row row : model.rows) {
            double end = Double.isFinite(row.lower) ? row.lower : row.upper;
            double total = Double.isFinite(end) ? Math.abs(end) : 0;
            for (int k = 0; k < row.columns.length; k++) {
                total += Math.abs(row.weights[k] * values[row.columns[k]]);
            }
            for (int k = 0; k < row.columns.length && row.columns.length > 0; k++) {
                double size = total / Math.abs(row.weights[k]);
                int j = row.columns[k];
                // A row whose terms are all rounded zeros is no evidence, so the largest is taken.
                beside[j] =
                        !isUsable(size) ? beside[j] : Double.isInfinite(beside[j]) ? size : Math.max(beside[j], size);
            }
        }
        return beside;
    }

    private static double ofTerm(Formulation model, int column, double[] values, double[] sizes) {
        Term term = model.terms.term(column);
        double value = Math.abs(values[column]);
        return switch (term.op()) {
            case SUM -> {
                double total = Math.abs(term.number());
                for (int k = 0; k < term.operands().length; k++) {
                    total += Math.abs(term.weights()[k]) * sizes[term.operands()[k]];
                }
                yield value > NEGLIGIBLE * total ? Math.max(value, 1e-2 * total) : total;
            }
            case MULTIPLY -> sizes[term.first()] * sizes[term.last()];
            case ABS, MIN, MAX, HYPOT, IF -> Math.max(sizes[term.first()], sizes[term.last()]);
            case POWER -> term.isPower() ? Math.pow(sizes[term.first()], term.number()) : value;
            case EXP -> value;
            default -> Math.max(1, value);
        };
    }

    private static boolean isUsable(double size) {
        return size > 1e-100 && size < 1e100;
    }
}
