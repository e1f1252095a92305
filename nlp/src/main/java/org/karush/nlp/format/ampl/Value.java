package org.karush.nlp.format.ampl;

/**
 * What an expression evaluates to, packed in a long: a number, a string, or a node of the graph. A number is its own
 * bits. No number here is ever NaN or minus zero, so equal values have equal bits, and the bits of NaNs are free to
 * hold the other two kinds.
 */
final class Value {
    static final long ZERO = 0;
    static final long ONE = Double.doubleToRawLongBits(1);

    private static final int NODE_TAG = 0x7ff90000;
    private static final int STRING_TAG = 0x7ffa0000;

    private Value() {}

    static long of(double number) {
        return Double.doubleToRawLongBits(number + 0.0);
    }

    static long of(boolean truth) {
        return truth ? ONE : ZERO;
    }

    static long ofNode(int node) {
        return (long) NODE_TAG << 32 | node;
    }

    static long ofString(int position) {
        return (long) STRING_TAG << 32 | position;
    }

    static boolean isNumber(long value) {
        return value < (long) NODE_TAG << 32;
    }

    static boolean isNode(long value) {
        return value >> 32 == NODE_TAG;
    }

    static boolean isString(long value) {
        return value >> 32 == STRING_TAG;
    }

    static double number(long value) {
        return Double.longBitsToDouble(value);
    }

    /** Returns the node, or the position of the string among the {@link Labels}. */
    static int index(long value) {
        return (int) value;
    }
}
