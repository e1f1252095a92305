package org.karush.ad.difference;

/** For each output, its derivatives by its own arguments, and about how much noise there is in each. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Slopes(double[][] values, double[][] errors) {
    /** Takes derivatives that are right but for rounding. */
    static Slopes exact(double[][] values) {
        double[][] errors = new double[values.length][];
        for (int i = 0; i < values.length; i++) {
            errors[i] = new double[values[i].length];
            for (int k = 0; k < values[i].length; k++) {
                errors[i][k] = Math.ulp(values[i][k]);
            }
        }
        return new Slopes(values, errors);
    }

    void set(int output, int place, Stencil.Estimate estimate) {
        values[output][place] = estimate.value();
        errors[output][place] = estimate.error();
    }
}
