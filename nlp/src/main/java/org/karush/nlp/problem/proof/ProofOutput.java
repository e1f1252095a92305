package org.karush.nlp.problem.proof;

import java.util.Arrays;
import org.karush.ad.graph.Op;

/** Writes a proof, or a part of one. */
public final class ProofOutput {
    private byte[] bytes = new byte[64];
    private int size;

    /** Writes a code, a count or an index: seven bits to a byte, lowest first, the top bit saying that more follow. */
    public ProofOutput whole(int value) {
        int rest = value;
        for (; rest >= 0x80; rest >>>= 7) {
            put(rest | 0x80);
        }
        put(rest);
        return this;
    }

    /** Writes a count of bytes, and so many leading bytes of a double; the rest are zero. */
    public ProofOutput real(double value) {
        long bits = Double.doubleToLongBits(value + 0.0);
        int count = Long.BYTES - Long.numberOfTrailingZeros(bits) / Byte.SIZE;
        put(count);
        for (int k = 1; k <= count; k++) {
            put((int) (bits >>> (Long.SIZE - k * Byte.SIZE)));
        }
        return this;
    }

    public void term(Term term) {
        if (term.op() == Op.SUM) {
            whole(Codes.SUM).real(term.number()).whole(term.operands().length);
            for (int k = 0; k < term.operands().length; k++) {
                whole(term.operands()[k]).real(term.weights()[k]);
            }
        } else if (term.op() == Op.MULTIPLY) {
            whole(Codes.PRODUCT).whole(term.first()).whole(term.last());
        } else if (term.isPower()) {
            whole(Codes.POWER).whole(term.first()).real(term.number());
        } else {
            String name = term.op().toString();
            whole(Codes.OPERATION).whole(name.length());
            name.chars().forEach(this::whole);
            whole(term.operands().length);
            Arrays.stream(term.operands()).forEach(this::whole);
        }
    }

    public void append(byte[] part) {
        reserve(part.length);
        System.arraycopy(part, 0, bytes, size, part.length);
        size += part.length;
    }

    public int size() {
        return size;
    }

    /** Forgets all but the first bytes. */
    public void truncate(int newSize) {
        size = newSize;
    }

    public byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    private void put(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
    }

    private void reserve(int count) {
        if (size + count > bytes.length) {
            bytes = Arrays.copyOf(bytes, size + Math.max(count, size / 2));
        }
    }
}
