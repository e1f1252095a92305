package org.karush.verification.evidence;

/** Arithmetic on dense vectors. */
public final class Vectors {
    private Vectors() {}

    /** Returns the largest absolute value, or NaN if there is one. */
    public static double largest(double[] vector) {
        double largest = 0;
        for (double entry : vector) {
            largest = Math.max(largest, Math.abs(entry));
        }
        return largest;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double[] times(double factor, double[] vector) {
        double[] product = new double[vector.length];
        for (int i = 0; i < vector.length; i++) {
            product[i] = factor * vector[i];
        }
        return product;
    }

    /** Returns the vector scaled so that its largest entry is ±1. A zero vector stays as it is. */
    public static double[] normalized(double[] vector) {
        double largest = largest(vector);
        double[] unit = new double[vector.length];
        for (int i = 0; i < vector.length && largest != 0; i++) {
            unit[i] = vector[i] / largest;
        }
        return unit;
    }

    /** Returns a fixed vector with no pattern that a model is likely to share, and entries of size 0.5 to 1. */
    public static double[] generic(int length) {
        double[] vector = new double[length];
        long state = 1;
        for (int i = 0; i < length; i++) {
            state = state * 6364136223846793005L + 1442695040888963407L;
            double uniform = (state >> 11) * 0x1p-53;
            vector[i] = uniform + Math.copySign(0.5, uniform);
        }
        return vector;
    }
}
