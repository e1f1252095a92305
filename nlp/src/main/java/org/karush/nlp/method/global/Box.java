package org.karush.nlp.method.global;

import org.karush.ad.interval.Interval;

/** The bounds of every column in one branch. */
final class Box {
    final double[] lower;
    final double[] upper;

    private Box(double[] lower, double[] upper) {
        this.lower = lower;
        this.upper = upper;
    }

    /** Returns the variables' own bounds, and none on the terms. */
    static Box of(Formulation model) {
        Box box = new Box(new double[model.columns], new double[model.columns]);
        for (int j = 0; j < model.columns; j++) {
            Interval range = j < model.variables ? model.terms.range(j) : Interval.WHOLE;
            boolean whole = model.terms.whole.get(j);
            box.lower[j] = whole ? Math.ceil(Margin.below(range.lower(), Margin.FUNCTION)) + 0.0 : range.lower();
            box.upper[j] = whole ? Math.floor(Margin.above(range.upper(), Margin.FUNCTION)) : range.upper();
        }
        return box;
    }

    Box copy() {
        return new Box(lower.clone(), upper.clone());
    }

    Interval get(int column) {
        return new Interval(lower[column], upper[column]);
    }

    double width(int column) {
        return upper[column] - lower[column];
    }

    double magnitude(int column) {
        return Math.max(-lower[column], upper[column]);
    }

    double clamp(int column, double value) {
        return Math.max(lower[column], Math.min(upper[column], value));
    }

    void fix(int column, double value) {
        lower[column] = value;
        upper[column] = value;
    }
}
