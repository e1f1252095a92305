package org.karush.lp.integer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.lp.problem.Matrix;
import org.karush.lp.problem.Problem;
import org.karush.lp.proof.Cut;
import org.karush.lp.simplex.Engine;
import org.karush.lp.simplex.Outcome;
import org.karush.lp.simplex.Tableau;

/**
 * Gomory's mixed-integer cuts (1960) from an optimal tableau, with the safeguards of Cornuéjols, Margot and Nannicini
 * (2013).
 */
final class GomoryCuts {
    private static final double LEAST_FRACTION = 0.005;
    /** The ratio of a cut's largest coefficient to its smallest. */
    private static final double WIDEST_SPREAD = 1e6;

    private static final int MOST_CUTS = 50;

    private final Problem problem;
    private final Matrix rows;
    private final Outcome optimum;
    private final Tableau tableau;
    private final int columnCount;
    /** The integer columns, and the logicals of rows with whole coefficients on those alone. */
    private final BitSet whole;

    GomoryCuts(Problem problem, BitSet integers, Outcome optimum) {
        this.problem = problem;
        this.optimum = optimum;
        rows = problem.matrix.transpose();
        tableau = Engine.tableau(problem, optimum.states);
        columnCount = problem.matrix.columnCount;
        whole = (BitSet) integers.clone();
        for (int i = 0; i < rows.columnCount; i++) {
            boolean isWhole = true;
            for (int at = rows.start[i]; at < rows.start[i + 1] && isWhole; at++) {
                isWhole = integers.get(rows.index[at]) && rows.value[at] == Math.rint(rows.value[at]);
            }
            whole.set(columnCount + i, isWhole);
        }
    }

    /** Returns cuts that the optimum violates, from the rows of its most fractional variables. */
    List<Cut> separate() {
        List<Integer> fractional = new ArrayList<>();
        for (int j = whole.nextSetBit(0); j >= 0 && j < columnCount; j = whole.nextSetBit(j + 1)) {
            if (optimum.states[j] == Outcome.BASIC && fractionality(optimum.values[j]) > LEAST_FRACTION) {
                fractional.add(j);
            }
        }
        fractional.sort(Comparator.comparingDouble(j -> -fractionality(optimum.values[j])));
        List<Cut> cuts = new ArrayList<>();
        for (int j : fractional.subList(0, Math.min(fractional.size(), MOST_CUTS))) {
            Cut cut = derive(j);
            if (cut != null && cut.terms.at(optimum.values) < cut.lower - 1e-6) {
                cuts.add(cut);
            }
        }
        return cuts;
    }

    static double fractionality(double value) {
        return Math.abs(value - Math.rint(value));
    }

    /** With s the distances of the nonbasic variables from their bounds, the row is x + Σ a s = value. */
    private @Nullable Cut derive(int variable) {
        double[] row = tableau.row(variable);
        double[] terms = new double[columnCount];
        double[] split = new double[columnCount];
        double splitFloor = Math.floor(optimum.values[variable]);
        double fraction = optimum.values[variable] - splitFloor;
        double lower = 1;
        split[variable] = 1;
        for (int j = 0; j < row.length; j++) {
            if (j == variable || row[j] == 0 || problem.lower[j] == problem.upper[j]) {
                continue;
            }
            double sign = optimum.states[j] == Outcome.AT_UPPER ? -1 : 1;
            double bound = optimum.values[j];
            double rate = sign * row[j];
            if (whole.get(j) && bound == Math.rint(bound)) {
                double rounded = rate - Math.floor(rate) <= fraction ? Math.floor(rate) : Math.ceil(rate);
                add(split, j, sign * rounded);
                splitFloor += sign * rounded * bound;
                rate = Math.abs(rate - rounded) < 1e-13 ? 0 : rate - rounded;
            }
            if (rate != 0 && optimum.states[j] == Outcome.FREE) {
                return null;
            }
            double weight = sign * (rate > 0 ? rate / fraction : -rate / (1 - fraction));
            add(terms, j, weight);
            lower += weight * bound;
        }
        return tidied(terms, lower, new Cut.Terms(split), splitFloor);
    }

    /** Adds a multiple of a column, or of the row that a logical stands for. */
    private void add(double[] terms, int variable, double factor) {
        if (variable < columnCount) {
            terms[variable] += factor;
        } else {
            rows.addColumn(variable - columnCount, factor, terms);
        }
    }

    /** Scales a cut, trades its tiny coefficients for a weaker bound, and gives it up if it is numerically unsafe. */
    private @Nullable Cut tidied(double[] terms, double lower, Cut.Terms split, double splitFloor) {
        double largest = 0;
        for (double coefficient : terms) {
            largest = Math.max(largest, Math.abs(coefficient));
        }
        for (double coefficient : split.coefficients) {
            if (Math.abs(coefficient) > WIDEST_SPREAD) {
                return null;
            }
        }
        double scale = largest < 1e-9 ? 1 : Math.scalb(1.0, -Math.getExponent(largest));
        double bound = lower * scale;
        for (int j = 0; j < terms.length; j++) {
            terms[j] *= scale;
            if (Math.abs(terms[j]) < 1 / WIDEST_SPREAD) {
                double most = terms[j] * (terms[j] > 0 ? problem.upper[j] : problem.lower[j]);
                bound -= Math.abs(terms[j]) < 1e-14 ? 0 : most;
                terms[j] = 0;
            }
        }
        return Double.isFinite(bound)
                ? new Cut(new Cut.Terms(terms), bound - 1e-12 * Math.abs(bound), split, splitFloor)
                : null;
    }
}
