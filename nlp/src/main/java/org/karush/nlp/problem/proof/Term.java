package org.karush.nlp.problem.proof;

import org.karush.ad.graph.Op;

/**
 * One operation on earlier columns, which is itself a column. The first columns are the model's variables.
 *
 * @param op {@link Op#POWER} with one operand has a constant exponent
 * @param weights those of a {@link Op#SUM}, and otherwise empty
 * @param number the constant of a sum, or a constant exponent
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody changes the arrays.
public record Term(Op op, int[] operands, double[] weights, double number) {
    private static final double[] NONE = {};

    /** A whole exponent up to this size counts as repeated multiplication or division. */
    private static final int LARGEST_REPETITION = 1024;

    public static Term of(Op op, int... operands) {
        return new Term(op, operands, NONE, 0);
    }

    public static Term power(int base, double exponent) {
        return new Term(Op.POWER, new int[] {base}, NONE, exponent);
    }

    public static boolean isRepetition(double exponent) {
        return exponent == Math.rint(exponent) && Math.abs(exponent) <= LARGEST_REPETITION;
    }

    /** Whether this is a power with a constant exponent. */
    public boolean isPower() {
        return op == Op.POWER && operands.length == 1;
    }

    public int first() {
        return operands[0];
    }

    public int last() {
        return operands[operands.length - 1];
    }
}
