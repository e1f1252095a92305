package org.karush.nlp.numeric;

import java.util.Arrays;

/**
 * The units in which a {@link SmoothProblem} is stated: a user's value is the unit times the problem's. Each is a power
 * of two, so that changing units adds no rounding error.
 */
public final class Scales {
    public final double[] variables;

    /** The unit of each constraint, and last the objective's. */
    public final double[] functions;

    public Scales(double[] variables, double[] functions) {
        this.variables = variables;
        this.functions = functions;
    }

    /** Returns the units that the model was written in. */
    public static Scales asWritten(int variableCount, int constraintCount) {
        Scales ones = new Scales(new double[variableCount], new double[constraintCount + 1]);
        Arrays.fill(ones.variables, 1);
        Arrays.fill(ones.functions, 1);
        return ones;
    }

    /** Returns the largest factor by which the unit of a variable or a row differs in other scales. */
    public double distanceTo(Scales other) {
        double largest = 1;
        for (int j = 0; j < variables.length; j++) {
            largest = Math.max(largest, Math.max(variables[j] / other.variables[j], other.variables[j] / variables[j]));
        }
        for (int i = 0; i < functions.length - 1; i++) {
            largest = Math.max(largest, Math.max(functions[i] / other.functions[i], other.functions[i] / functions[i]));
        }
        return largest;
    }

    public double objective() {
        return functions[functions.length - 1];
    }

    public boolean sameAs(Scales other) {
        return Arrays.equals(variables, other.variables) && Arrays.equals(functions, other.functions);
    }

    /** Returns a point or a direction in the user's units. */
    public double[] userPoint(double[] x) {
        double[] result = new double[x.length];
        Arrays.setAll(result, j -> x[j] * variables[j]);
        return result;
    }

    public double[] scaledPoint(double[] x) {
        double[] result = new double[x.length];
        Arrays.setAll(result, j -> x[j] / variables[j]);
        return result;
    }

    public double[] userMultipliers(double[] y) {
        double[] result = new double[y.length];
        Arrays.setAll(result, i -> y[i] * (objective() / functions[i]));
        return result;
    }

    public double[] scaledMultipliers(double[] y) {
        double[] result = new double[y.length];
        Arrays.setAll(result, i -> y[i] * (functions[i] / objective()));
        return result;
    }
}
