package org.karush.nlp.problem.proof;

import java.util.Arrays;
import org.karush.ad.graph.Op;

/** Reads what a {@link ProofOutput} wrote. Bytes that are no proof end in {@link InvalidProof}. */
public final class ProofInput {
    private static final int LAST_SHIFT = 28;

    private final byte[] bytes;
    private int position;

    public ProofInput(byte[] bytes) {
        this.bytes = bytes;
    }

    public int whole() {
        long value = 0;
        for (int shift = 0; shift <= LAST_SHIFT; shift += 7) {
            int next = next();
            value |= (long) (next & 0x7f) << shift;
            if (next < 0x80 && value <= Integer.MAX_VALUE) {
                return (int) value;
            }
        }
        throw malformed();
    }

    /** Reads a whole number that must be below a limit. */
    public int index(int limit) {
        int index = whole();
        if (index >= limit) {
            throw malformed();
        }
        return index;
    }

    /** Reads the length of a list, which cannot exceed the bytes that are left. */
    public int count() {
        return index(bytes.length - position);
    }

    /** Reads a number that may be infinite. */
    public double bound() {
        int count = index(Long.BYTES + 1);
        long bits = 0;
        for (int k = 1; k <= count; k++) {
            bits |= (long) next() << (Long.SIZE - k * Byte.SIZE);
        }
        double value = Double.longBitsToDouble(bits);
        if (Double.isNaN(value)) {
            throw malformed();
        }
        return value;
    }

    public double real() {
        double value = bound();
        if (Double.isInfinite(value)) {
            throw malformed();
        }
        return value;
    }

    /** Reads the term of a column, whose operands must come before it. */
    public Term term(int column) {
        return switch (whole()) {
            case Codes.SUM -> sum(column);
            case Codes.PRODUCT -> Term.of(Op.MULTIPLY, index(column), index(column));
            case Codes.POWER -> Term.power(index(column), real());
            case Codes.OPERATION -> operation(column);
            default -> throw malformed();
        };
    }

    public boolean isAtEnd() {
        return position == bytes.length;
    }

    public InvalidProof malformed() {
        return new InvalidProof("it cannot be read at byte " + position);
    }

    private Term sum(int column) {
        double constant = real();
        int[] operands = new int[count()];
        double[] weights = new double[operands.length];
        for (int k = 0; k < operands.length; k++) {
            operands[k] = index(column);
            weights[k] = real();
        }
        return new Term(Op.SUM, operands, weights, constant);
    }

    private Term operation(int column) {
        StringBuilder name = new StringBuilder();
        for (int k = count(); k > 0; k--) {
            name.append((char) index(0x80));
        }
        int[] operands = new int[count()];
        Arrays.setAll(operands, k -> index(column));
        for (Op op : Op.values()) {
            int arity = op == Op.IF ? 3 : op == Op.CALL ? operands.length : op.arity();
            if (op.toString().contentEquals(name) && arity > 0 && arity == operands.length) {
                return Term.of(op, operands);
            }
        }
        throw malformed();
    }

    private int next() {
        if (isAtEnd()) {
            throw new InvalidProof("it ends before its tree does");
        }
        return bytes[position++] & 0xff;
    }
}
