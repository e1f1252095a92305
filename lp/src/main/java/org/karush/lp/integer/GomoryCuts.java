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
    /** The ratio of a cut's largest coefficient to its smallest, in the units that suit the matrix. */
    private static final double WIDEST_SPREAD = 1e6;

    private static final int MOST_CUTS = 50;

    /** A sum that cancels to this share of its terms is rounding error. */
    private static final double CANCELLATION = 1e-13;

    /** A cut must miss the optimum by this share of its terms there, and of the 1 by which it would if exact. */
    private static final double LEAST_VIOLATION = 1e-6;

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
            if (cut != null) {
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
        double[] magnitudes = new double[columnCount];
        double[] split = new double[columnCount];
        double splitFloor = Math.floor(optimum.values[variable]);
        double fraction = optimum.values[variable] - splitFloor;
        double lower = 1;
        double lowerTerms = 1;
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
                rate = Math.abs(rate - rounded) < CANCELLATION ? 0 : rate - rounded;
            }
            if (rate != 0 && optimum.states[j] == Outcome.FREE) {
                return null;
            }
            double weight = sign * (rate > 0 ? rate / fraction : -rate / (1 - fraction));
            add(terms, j, weight);
            addMagnitudes(magnitudes, j, weight);
            lower += weight * bound;
            lowerTerms += Math.abs(weight * bound);
        }
        for (int j = 0; j < columnCount; j++) {
            terms[j] = Math.abs(terms[j]) <= CANCELLATION * magnitudes[j] ? 0 : terms[j];
        }
        return tidied(terms, lower - CANCELLATION * lowerTerms, new Cut.Terms(split), splitFloor);
    }

    /** Adds a multiple of a column, or of the row that a logical stands for. */
    private void add(double[] terms, int variable, double factor) {
        if (variable < columnCount) {
            terms[variable] += factor;
        } else {
            rows.addColumn(variable - columnCount, factor, terms);
        }
    }

    private void addMagnitudes(double[] magnitudes, int variable, double factor) {
        if (variable < columnCount) {
            magnitudes[variable] += Math.abs(factor);
        } else {
            for (int at = rows.start[variable - columnCount]; at < rows.start[variable - columnCount + 1]; at++) {
                magnitudes[rows.index[at]] += Math.abs(factor * rows.value[at]);
            }
        }
    }

    /** Trades a cut's tiny coefficients for a weaker bound, and gives it up if it is unsafe or no longer violated. */
    private @Nullable Cut tidied(double[] terms, double lower, Cut.Terms split, double splitFloor) {
        for (double coefficient : split.coefficients) {
            if (Math.abs(coefficient) > WIDEST_SPREAD) {
                return null;
            }
        }
        double largest = 0;
        for (int j = 0; j < terms.length; j++) {
            largest = Math.max(largest, Math.abs(terms[j]) * tableau.unit(j));
        }
        double bound = lower;
        double activity = 0;
        double size = 1;
        for (int j = 0; j < terms.length; j++) {
            if (terms[j] != 0 && Math.abs(terms[j]) * tableau.unit(j) < largest / WIDEST_SPREAD) {
                bound -= terms[j] * (terms[j] > 0 ? problem.upper[j] : problem.lower[j]);
                terms[j] = 0;
            }
            activity += terms[j] * optimum.values[j];
            size += Math.abs(terms[j] * optimum.values[j]);
        }
        boolean useful = Double.isFinite(bound) && bound - activity > LEAST_VIOLATION * size;
        return useful ? new Cut(new Cut.Terms(terms), bound - 1e-12 * Math.abs(bound), split, splitFloor) : null;
    }
}
