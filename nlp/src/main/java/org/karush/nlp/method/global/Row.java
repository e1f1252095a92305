package org.karush.nlp.method.global;

import java.util.Arrays;
import org.karush.ad.interval.Interval;
import org.karush.nlp.problem.proof.Codes;
import org.karush.nlp.problem.proof.ProofOutput;

/** A linear row in the columns, with the recipe by which the verifier derives it. Rows never change. */
final class Row {
    /**
     * How the verifier derives a row.
     *
     * @param rule one of the parts of a combination in {@link Codes}
     * @param subject the number of a row, or the column of a term
     * @param variant which of the rule's rows this is, so that it can be made again for a smaller box
     * @param factor the column that a row is multiplied by
     */
    record Recipe(int rule, int subject, int variant, int factor, double first, double second) {
        static Recipe of(int rule, int subject, int variant, double number) {
            return new Recipe(rule, subject, variant, 0, number, 0);
        }

        void write(ProofOutput out) {
            out.whole(rule).whole(subject);
            switch (rule) {
                case Codes.ROW -> {}
                case Codes.PLANE -> out.real(first).real(second);
                case Codes.ROW_TIMES_BOUND ->
                    out.whole(variant & 1).whole(factor).real(first);
                default -> out.real(first);
            }
        }
    }

    final Recipe recipe;
    final int[] columns;
    final double[] weights;

    /** How far each weight may be from the verifier's. */
    final double[] errors;

    final double lower;
    final double upper;

    /** How far the ends may be from the verifier's. */
    final double slack;

    Row(Recipe recipe, int[] columns, double[] weights, double[] errors, double lower, double upper, double slack) {
        this.recipe = recipe;
        this.columns = columns;
        this.weights = weights;
        this.errors = errors;
        this.lower = lower;
        this.upper = upper;
        this.slack = slack;
    }

    /** Returns one of the rows that the proof numbers. */
    static Row numbered(int number, Form form, double lower, double upper) {
        return of(Recipe.of(Codes.ROW, number, 0, 0), form, lower, upper);
    }

    static Row of(Recipe recipe, Form form, double lower, double upper) {
        int[] columns = form.columns();
        double constant = form.constant().midpoint();
        double slack = Margin.of(form.constant());
        for (double end : new double[] {lower, upper}) {
            slack += Double.isFinite(end) ? Margin.of(Interval.of(end)) : 0;
        }
        return new Row(
                recipe,
                columns,
                Arrays.stream(columns)
                        .mapToDouble(j -> form.weight(j).midpoint())
                        .toArray(),
                Arrays.stream(columns)
                        .mapToDouble(j -> Margin.of(form.weight(j)))
                        .toArray(),
                Math.min(lower, upper) - constant,
                upper - constant,
                slack);
    }

    Row withUpper(double value, double valueSlack) {
        return new Row(recipe, columns, weights, errors, lower, value, valueSlack);
    }

    boolean isNumbered() {
        return recipe.rule == Codes.ROW;
    }

    boolean isEquation() {
        return lower == upper;
    }

    double activity(double[] point) {
        double sum = 0;
        for (int k = 0; k < columns.length; k++) {
            sum += weights[k] * point[columns[k]];
        }
        return sum;
    }

    /** Returns how far a point is outside the row; not positive if it is inside. */
    double violation(double[] point) {
        double activity = activity(point);
        return Math.max(lower - activity, activity - upper);
    }
}
