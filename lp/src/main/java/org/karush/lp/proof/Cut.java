package org.karush.lp.proof;

/**
 * The inequality aᵀx ≥ b, with the reason that no integer point violates it: it holds over the relaxation, with its
 * round's premises, both where πᵀx ≤ π₀ and where πᵀx ≥ π₀ + 1, and π is whole and zero at continuous variables.
 */
public final class Cut {
    /** A sparse linear function of the variables. */
    public static final class Terms {
        public final int[] variables;
        public final double[] coefficients;

        public Terms(double[] dense) {
            int count = 0;
            for (double coefficient : dense) {
                count += coefficient != 0 ? 1 : 0;
            }
            variables = new int[count];
            coefficients = new double[count];
            for (int j = 0, k = 0; k < count; j++) {
                if (dense[j] != 0) {
                    variables[k] = j;
                    coefficients[k++] = dense[j];
                }
            }
        }

        public double at(double[] x) {
            double sum = 0;
            for (int k = 0; k < variables.length; k++) {
                sum += coefficients[k] * x[variables[k]];
            }
            return sum;
        }
    }

    public final Terms terms;
    public final double lower;
    public final Terms split;
    public final double splitFloor;

    public Cut(Terms terms, double lower, Terms split, double splitFloor) {
        this.terms = terms;
        this.lower = lower;
        this.split = split;
        this.splitFloor = splitFloor;
    }
}
