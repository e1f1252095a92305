package org.karush.linalg;

import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;
import org.karush.core.internal.Triplets;

/**
 * Finds a unit for each of some quantities, such that the coefficients between them are as near to 1 as they can be.
 * Restating the quantities in other units changes the result by just those units.
 *
 * <p>This is the least-squares fit of logarithms of Curtis and Reid (1972), by conjugate gradients. It is repeated with
 * less weight on the coefficients that fit badly (Huber 1964), so that a penalty, a bound that stands for infinity or a
 * speck of rounding error stays an outlier and does not bend the other units.
 */
public final class UnitFit {
    private static final int FITS = 5;
    private static final int MOST_ITERATIONS = 200;

    /** A misfit of more than this many powers of two counts by its size, not by its square. */
    private static final double OUTLYING = 3;

    /** A fit ends when no unit is pulled by more than this many powers of two. */
    private static final double SETTLED = 0.02;

    /** Costs and constants count for less than the matrix, which must be factored. */
    private static final double DATUM_WEIGHT = 0.1;

    private static final double LOG_TWO = Math.log(2);

    private final int size;
    private final Triplets logarithms = new Triplets();
    private final IntList partners = new IntList();
    private final DoubleList weights = new DoubleList();

    public UnitFit(int size) {
        this.size = size;
    }

    /**
     * Notes that a row has a term of a coefficient times a column. The row's unit is the geometric mean of two, as off
     * the diagonal of a matrix; mostly they are the same. Zero and infinity say nothing of units.
     */
    public void addEntry(int row, int partner, int column, double coefficient) {
        add(row, partner, column, coefficient, 1);
    }

    /** Notes a cost, as an entry of the objective's row, or a constant, as an entry in the column of 1. */
    public void addDatum(int row, int partner, int column, double value) {
        add(row, partner, column, value, DATUM_WEIGHT);
    }

    private void add(int row, int partner, int column, double coefficient, double weight) {
        if (coefficient != 0 && Double.isFinite(coefficient)) {
            logarithms.add(row, column, Math.log(Math.abs(coefficient)) / LOG_TWO);
            partners.add(partner);
            weights.add(weight);
        }
    }

    /** Returns the base-2 logarithm of each unit, with that of a given quantity as 0. */
    public double[] solve(int reference) {
        double[] exponents = new double[size];
        double[] trust = weights.toArray();
        for (int fit = 0; fit < FITS; fit++) {
            improve(exponents, trust);
            boolean outliers = false;
            for (int k = 0; k < trust.length; k++) {
                double misfit = misfit(k, exponents);
                double share = OUTLYING / Math.max(Math.abs(misfit), OUTLYING);
                // A tiny entry of the matrix does no harm and a huge one does, so the tiny one yields.
                boolean yields = misfit < 0 && weights.get(k) > DATUM_WEIGHT;
                trust[k] = weights.get(k) * (yields ? share * share : share);
                outliers |= Math.abs(misfit) > 2 * OUTLYING;
            }
            if (!outliers) {
                break;
            }
        }
        double origin = exponents[reference];
        for (int j = 0; j < size; j++) {
            exponents[j] -= origin;
        }
        return exponents;
    }

    private double misfit(int k, double[] exponents) {
        return logarithms.values()[k] - stretch(k, exponents);
    }

    /** Returns the logarithm of a coefficient that would be 1 in the given units. */
    private double stretch(int k, double[] exponents) {
        return (exponents[logarithms.rows()[k]] + exponents[partners.get(k)]) / 2
                - exponents[logarithms.columns()[k]];
    }

    /** Adds a multiple of the gradient of {@link #stretch}. */
    private void spread(int k, double multiple, double[] target) {
        target[logarithms.rows()[k]] += multiple / 2;
        target[partners.get(k)] += multiple / 2;
        target[logarithms.columns()[k]] -= multiple;
    }

    /** Solves the normal equations, with each quantity's total weight as the preconditioner. */
    private void improve(double[] exponents, double[] trust) {

        double[] diagonal = new double[size];
        double[] residual = new double[size];
        for (int k = 0; k < trust.length; k++) {
            spread(k, trust[k] * misfit(k, exponents), residual);
            diagonal[logarithms.rows()[k]] += trust[k] / 2;
            diagonal[partners.get(k)] += trust[k] / 2;
            diagonal[logarithms.columns()[k]] += trust[k];
        }
        double[] direction = new double[size];
        double[] image = new double[size];
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double energy = 0;
            double strongest = 0;
            for (int j = 0; j < size; j++) {
                image[j] = diagonal[j] > 0 ? residual[j] / diagonal[j] : 0;
                energy += image[j] * residual[j];
                strongest = Math.max(strongest, Math.abs(image[j]));
            }
            if (strongest <= SETTLED) {
                return;
            }
            for (int j = 0; j < size; j++) {
                direction[j] = image[j] + energy / previous * direction[j];
                image[j] = 0;
            }
            double curvature = 0;
            for (int k = 0; k < trust.length; k++) {
                double stretch = stretch(k, direction);
                spread(k, trust[k] * stretch, image);
                curvature += trust[k] * stretch * stretch;
            }
            for (int j = 0; j < size; j++) {
                exponents[j] += energy / curvature * direction[j];
                residual[j] -= energy / curvature * image[j];
            }
            previous = energy;
        }
    }
}
