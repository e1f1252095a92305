package org.karush.ad.batch;

import org.jspecify.annotations.Nullable;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;

/** A list of numbers, most of them constant and some a constant times a {@link Factors factor}. */
final class Numbers {
    private DoubleList constants = new DoubleList();

    /** The position and the factor of each number that has one. */
    private final IntList dependent = new IntList();

    /** All the numbers, once they are known to have no factors. */
    private double @Nullable [] fixed;

    void add(double constant, int factor) {
        if (factor != Factors.ONE) {
            dependent.add(constants.size());
            dependent.add(factor);
        }
        constants.add(constant);
    }

    boolean areConstant() {
        return dependent.isEmpty();
    }

    /** Returns the numbers, of which no more may be added, in an array that is not to be modified. */
    double[] resolve(double[] factors) {
        if (fixed != null) {
            return fixed;
        }
        double[] values = constants.toArray();
        for (int k = 0; k < dependent.size(); k += 2) {
            values[dependent.get(k)] *= factors[dependent.get(k + 1)];
        }
        if (areConstant()) {
            fixed = values;
            constants = new DoubleList();
        }
        return values;
    }

    /** Frees numbers that their reader has copied, and that cannot change. */
    void dropIfConstant() {
        fixed = areConstant() ? new double[0] : null;
    }
}
