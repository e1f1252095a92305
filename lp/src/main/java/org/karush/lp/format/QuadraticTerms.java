package org.karush.lp.format;

import java.util.Arrays;

/**
 * The sum over k of {@code coefficient(k) * x[first(k)] * x[second(k)]}. Any factor of a half that the file's format
 * implies is already in the coefficients. A pair of variables may occur more than once, in either order.
 */
public final class QuadraticTerms {
    private int[] firsts = {};
    private int[] seconds = {};
    private double[] coefficients = {};
    private int size;

    QuadraticTerms() {}

    public int size() {
        return size;
    }

    public int first(int k) {
        return firsts[k];
    }

    public int second(int k) {
        return seconds[k];
    }

    public double coefficient(int k) {
        return coefficients[k];
    }

    void add(int first, int second, double coefficient) {
        if (size == firsts.length) {
            firsts = Arrays.copyOf(firsts, 2 * size + 4);
            seconds = Arrays.copyOf(seconds, firsts.length);
            coefficients = Arrays.copyOf(coefficients, firsts.length);
        }
        firsts[size] = first;
        seconds[size] = second;
        coefficients[size++] = coefficient;
    }

    /**
     * Some writers put the whole symmetric matrix in a section meant for one triangle. If every pair from the given
     * term on occurs in both orders, each of the two counts half.
     */
    void halveIfMirrored(int firstTerm) {
        long[] above = new long[size - firstTerm];
        long[] below = new long[size - firstTerm];
        int aboveCount = 0;
        int belowCount = 0;
        for (int k = firstTerm; k < size; k++) {
            if (firsts[k] < seconds[k]) {
                above[aboveCount++] = (long) firsts[k] << 32 | seconds[k];
            } else if (firsts[k] > seconds[k]) {
                below[belowCount++] = (long) seconds[k] << 32 | firsts[k];
            }
        }
        if (aboveCount == belowCount) {
            Arrays.sort(above);
            Arrays.sort(below);
            double factor = Arrays.equals(above, below) ? 0.5 : 1;
            for (int k = firstTerm; k < size; k++) {
                coefficients[k] *= firsts[k] == seconds[k] ? 1 : factor;
            }
        }
    }

    void scaleFrom(int firstTerm, double factor) {
        for (int k = firstTerm; k < size; k++) {
            coefficients[k] *= factor;
        }
    }
}
