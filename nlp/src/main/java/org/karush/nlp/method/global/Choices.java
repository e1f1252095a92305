package org.karush.nlp.method.global;

import java.util.Arrays;

/** The values that a discrete column may take: whole numbers, or those of a list. */
final class Choices {
    private Choices() {}

    /** Returns the least value that is not below a number; infinite if there is none. */
    static double atLeast(Formulation model, int column, double value) {
        double[] list = column < model.variables ? model.problem.choices(column) : null;
        if (list == null) {
            return Math.ceil(value) + 0.0;
        }
        int at = Arrays.binarySearch(list, value + 0.0);
        return at >= 0 ? value : -at - 1 < list.length ? list[-at - 1] : Double.POSITIVE_INFINITY;
    }

    /** Returns the greatest value that is not above a number; infinite if there is none. */
    static double atMost(Formulation model, int column, double value) {
        double[] list = column < model.variables ? model.problem.choices(column) : null;
        if (list == null) {
            return Math.floor(value);
        }
        int at = Arrays.binarySearch(list, value + 0.0);
        return at >= 0 ? value : -at - 2 >= 0 ? list[-at - 2] : Double.NEGATIVE_INFINITY;
    }

    static double nearest(Formulation model, int column, double value) {
        double below = atMost(model, column, value);
        double above = atLeast(model, column, value);
        return value - below <= above - value ? below : above;
    }

    /** Returns how far a number is from the value below it to the one above, from 0 to 1. */
    static double fraction(Formulation model, int column, double value) {
        double below = atMost(model, column, value);
        double step = atLeast(model, column, value) - below;
        return step > 0 && step < Double.POSITIVE_INFINITY ? (value - below) / step : 0;
    }
}
