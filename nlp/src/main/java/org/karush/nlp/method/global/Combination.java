package org.karush.nlp.method.global;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;
import org.karush.nlp.problem.proof.Codes;
import org.karush.nlp.problem.proof.ProofOutput;

/**
 * The sum of rows that a linear program's multipliers give. It holds however wrong they are, and what is left of each
 * slope is charged over its column's range (Neumaier and Shcherbina 2004). Narrowing a box by it prunes by the bound,
 * shows infeasibility, tightens by reduced costs, or tightens the column that was optimised: the proof needs one rule.
 */
final class Combination {
    /** The verifier waives a slope of 1e-12 of its terms, if that is 1e-6 of the least of them. */
    private static final double WAIVED = 7e-13;

    private static final double WAIVED_OF_LEAST = 5e-7;

    /** A waiver is asked for only where a column's range dwarfs the whole sum by this factor. */
    private static final double DWARFS = 1e3;

    private final List<Row> parts = new ArrayList<>();
    private final DoubleList multipliers = new DoubleList();
    private final IntList waived = new IntList();
    private final double[] slopes;
    private final double[] errors;
    private final double[] terms;
    private final double[] leastTerms;
    private double floor;
    private double floorTerms;
    private final Row row;

    /** If there is a cutoff, it is the row whose sum was minimised. */
    Combination(Formulation model, Box box, Relaxed relaxed, @Nullable Row cutoff) {
        slopes = new double[model.columns];
        errors = new double[model.columns];
        terms = new double[model.columns];
        leastTerms = new double[model.columns];
        Row[] rows = relaxed.basis().rows();
        for (int i = 0; i < rows.length; i++) {
            double y = relaxed.multipliers()[i];
            double end = y > 0 ? rows[i].lower : rows[i].upper;
            if (y != 0 && Double.isFinite(y * end)) {
                add(rows[i], y);
                floor += y * end - Math.abs(y) * rows[i].slack;
                floorTerms += Math.abs(y * end);
            }
        }
        floor -= (Margin.ARITHMETIC + rows.length * 0x1p-51) * floorTerms;
        if (cutoff != null) {
            add(cutoff, -1);
        }
        waive(model, box, relaxed.point());
        int[] columns =
                IntStream.range(0, model.columns).filter(j -> terms[j] > 0).toArray();
        double[] weights = new double[columns.length];
        double[] margins = new double[columns.length];
        for (int k = 0; k < columns.length; k++) {
            weights[k] = -slopes[columns[k]];
            margins[k] = errors[columns[k]] + Margin.ARITHMETIC * terms[columns[k]];
        }
        double upper = (cutoff == null ? 0 : cutoff.upper) - floor;
        double slack = cutoff == null ? 0 : cutoff.slack;
        row = new Row(model.cost.recipe, columns, weights, margins, Double.NEGATIVE_INFINITY, upper, slack);
    }

    Row row() {
        return row;
    }

    /** Returns the least that the cutoff's sum can be in a box. */
    double bound(Box box) {
        double least = new Activity(row, 1, box).least();
        return Double.isNaN(least + floor) ? Double.NEGATIVE_INFINITY : least + floor;
    }

    void write(ProofOutput out) {
        out.whole(Codes.COMBINE).whole(parts.size());
        for (int k = 0; k < parts.size(); k++) {
            parts.get(k).recipe.write(out.real(multipliers.get(k)));
        }
        out.whole(waived.size());
        for (int k = 0; k < waived.size(); k++) {
            out.whole(waived.get(k));
        }
    }

    private void add(Row part, double multiplier) {
        parts.add(part);
        multipliers.add(multiplier);
        for (int k = 0; k < part.columns.length; k++) {
            int j = part.columns[k];
            double size = Math.abs(multiplier) * (Math.abs(part.weights[k]) + part.errors[k]);
            if (size > 0) {
                leastTerms[j] = terms[j] == 0 ? size : Math.min(leastTerms[j], size);
                terms[j] += size;
                slopes[j] += multiplier * part.weights[k];
                errors[j] += Math.abs(multiplier) * part.errors[k];
            }
        }
    }

    private void waive(Formulation model, Box box, double[] point) {
        double whole = floorTerms;
        for (int j = 0; j < terms.length; j++) {
            whole += terms[j] * Math.abs(point[j]);
        }
        for (int j = 0; j < terms.length; j++) {
            double slope = Math.abs(slopes[j]);
            if (terms[j] > 0
                    && slope + errors[j] <= WAIVED * terms[j]
                    && slope + errors[j] / 4 <= WAIVED_OF_LEAST * leastTerms[j]
                    && terms[j] * box.magnitude(j) > DWARFS * whole
                    && Double.isInfinite(model.terms.range(j).magnitude())) {
                waived.add(j);
                terms[j] = 0;
            }
        }
    }
}
