package org.karush.ad.batch;

import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;

/** A list of numbers, most of them constant and some a constant times a {@link Factors factor}. */
final class Numbers {
    private final DoubleList constants = new DoubleList();

    /** The position and the factor of each number that has one. */
    private final IntList dependent = new IntList();

    void add(double constant, int factor) {
        if (factor != Factors.ONE) {
            dependent.add(constants.size());
            dependent.add(factor);
        }
        constants.add(constant);
    }

    double[] resolve(double[] factors) {
        double[] values = constants.toArray();
        for (int k = 0; k < dependent.size(); k += 2) {
            values[dependent.get(k)] *= factors[dependent.get(k + 1)];
        }
        return values;
    }
}
