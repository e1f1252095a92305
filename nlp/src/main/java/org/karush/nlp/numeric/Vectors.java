package org.karush.nlp.numeric;

/** Small operations on arrays. A NaN in the input gives a NaN in the result. */
public final class Vectors {
    /** The distance from 1 to the next double. */
    public static final double EPSILON = 0x1p-52;

    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        double total = 0;
        for (int i = 0; i < a.length; i++) {
            total += a[i] * b[i];
        }
        return total;
    }

    public static double sumNorm(double[] a) {
        double total = 0;
        for (double entry : a) {
            total += Math.abs(entry);
        }
        return total;
    }

    public static double maxNorm(double[] a) {
        return maxNorm(a, 0, a.length);
    }

    public static double maxNorm(double[] a, int from, int to) {
        double largest = 0;
        for (int i = from; i < to; i++) {
            largest = larger(largest, Math.abs(a[i]));
        }
        return largest;
    }

    /** As {@link Math#max}, but by a branch, which is faster in a running maximum that seldom changes. */
    public static double larger(double soFar, double candidate) {
        return candidate <= soFar || Double.isNaN(soFar) ? soFar : candidate;
    }

    public static double clamp(double value, double lower, double upper) {
        return value < lower ? lower : value > upper ? upper : value;
    }

    public static boolean isFinite(double[] a) {
        for (double entry : a) {
            if (!(Math.abs(entry) <= Double.MAX_VALUE)) {
                return false;
            }
        }
        return true;
    }

    public static void copy(double[] from, double[] to) {
        System.arraycopy(from, 0, to, 0, from.length);
    }
}
