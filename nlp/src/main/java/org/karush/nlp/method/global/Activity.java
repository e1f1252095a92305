package org.karush.nlp.method.global;

/** The least that a row's sum, or its negative, can be in a box, and the room that this leaves under the row's end. */
final class Activity {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Row row;
    private final double sign;
    private final double end;

    /** The sum of the parts that are finite, less their rounding. */
    private final double finite;

    private final int unbounded;
    private final boolean exact;

    /** With a sign of 1 the end is the upper one. */
    Activity(Row row, double sign, Box box) {
        this.row = row;
        this.sign = sign;
        end = (sign > 0 ? row.upper : -row.lower) + row.slack;
        double sum = 0;
        double size = Double.isFinite(end) ? Math.abs(end) : 0;
        int open = 0;
        boolean whole = end == Math.rint(end);
        for (int k = 0; k < row.columns.length; k++) {
            double part = part(k, box);
            if (part == -INFINITY) {
                open++;
            } else {
                sum += part;
                size += Math.abs(part);
                whole = whole && (part == 0 || isWhole(k, box));
            }
        }
        exact = whole && size < Margin.EXACT;
        finite = exact ? sum : sum - (Margin.ARITHMETIC + row.columns.length * 0x1p-51) * size;
        unbounded = open;
    }

    double least() {
        return unbounded > 0 ? -INFINITY : finite;
    }

    /** Negative if the row cannot be met. */
    double room() {
        return end - least();
    }

    /** Returns the most that a column can be, or its negative if its weight on this side is negative. */
    double limit(int k, Box box) {
        if (unbounded > 1) {
            return INFINITY;
        }
        double part = part(k, box);
        if (unbounded == 1 && part > -INFINITY) {
            return INFINITY;
        }
        double left = end - finite + (unbounded == 1 ? 0 : part);
        double weight = Math.abs(row.weights[k]);
        double limit = left / (left > 0 ? weight - row.errors[k] : weight + row.errors[k]);
        return exact && row.errors[k] == 0 && weight == 1 ? limit : Margin.above(limit, Margin.ARITHMETIC);
    }

    private boolean isWhole(int k, Box box) {
        double bound = sign * row.weights[k] > 0 ? box.lower[row.columns[k]] : box.upper[row.columns[k]];
        return row.errors[k] == 0 && bound == Math.rint(bound) && row.weights[k] == Math.rint(row.weights[k]);
    }

    private double part(int k, Box box) {
        int j = row.columns[k];
        double weight = sign * row.weights[k];
        double error = row.errors[k];
        if (Math.abs(weight) <= error) {
            return -Margin.times(Math.abs(weight) + error, box.magnitude(j));
        }
        double bound = weight > 0 ? box.lower[j] : box.upper[j];
        return Double.isInfinite(bound) ? -INFINITY : weight * bound - error * Math.abs(bound);
    }
}
