package org.karush.lp.format;

import java.util.Arrays;
import org.karush.core.internal.Triplets;

/**
 * The sum over k of {@code coefficient(k) * x[first(k)] * x[second(k)]}. Any factor of a half that the file's format
 * implies is already in the coefficients. A pair of variables may occur more than once, in either order.
 */
public final class QuadraticTerms {
    private final Triplets terms = new Triplets();

    QuadraticTerms() {}

    public int size() {
        return terms.size();
    }

    public int first(int k) {
        return terms.rows()[k];
    }

    public int second(int k) {
        return terms.columns()[k];
    }

    public double coefficient(int k) {
        return terms.values()[k];
    }

    void add(int first, int second, double coefficient) {
        terms.add(first, second, coefficient);
    }

    /**
     * Some writers put the whole symmetric matrix in a section meant for one triangle. If every pair from the given
     * term on occurs in both orders, each of the two counts half. Returns whether that was so.
     */
    boolean halveIfMirrored(int firstTerm) {
        long[] above = new long[size() - firstTerm];
        long[] below = new long[size() - firstTerm];
        int aboveCount = 0;
        int belowCount = 0;
        for (int k = firstTerm; k < size(); k++) {
            if (first(k) < second(k)) {
                above[aboveCount++] = (long) first(k) << 32 | second(k);
            } else if (first(k) > second(k)) {
                below[belowCount++] = (long) second(k) << 32 | first(k);
            }
        }
        if (aboveCount == belowCount) {
            Arrays.sort(above);
            Arrays.sort(below);
            double factor = Arrays.equals(above, below) ? 0.5 : 1;
            for (int k = firstTerm; k < size(); k++) {
                terms.values()[k] *= first(k) == second(k) ? 1 : factor;
            }
            return aboveCount > 0 && factor < 1;
        }
        return false;
    }

    void scaleFrom(int firstTerm, double factor) {
        for (int k = firstTerm; k < size(); k++) {
            terms.values()[k] *= factor;
        }
    }
}
