package org.karush.ad.batch;

import java.util.Arrays;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.LogProducts;
import org.karush.ad.graph.Op;
import org.karush.core.internal.IntList;

/**
 * A nonlinear term with its variables and numbers taken out, so that terms which differ only in those are equal.
 *
 * <p>The code lists operations in evaluation order, each as its {@link Op}, its operand count and its operands. An
 * operand is an index with one of four kinds in its low two bits. A sum's operands alternate weight and term.
 */
final class Shape {
    static final int RESULT = 0;
    static final int INPUT = 1;
    static final int DATUM = 2;

    /** A small multiple of one half, as an exponent or a sign, which the kernel can be specialised for. */
    static final int HALVES = 3;

    /** A product with a logarithmic factor is coded as this plus 1 if that is the first, and plus 2 if the second. */
    static final int LOG_PRODUCT = -4;

    private static final Op[] OPS = Op.values();

    int[] code;
    int length;

    Shape(int[] code, int length) {
        this.code = code;
        this.length = length;
    }

    static Op op(int word) {
        return word < 0 ? Op.MULTIPLY : OPS[word];
    }

    @SuppressWarnings("EnumOrdinal") // Code is never stored.
    static int word(Op op) {
        return op.ordinal();
    }

    static int kind(int operand) {
        return operand & 3;
    }

    static int index(int operand) {
        return operand >> 2;
    }

    /** Whether an exponent is one of the {@link #HALVES}. */
    static boolean isBuiltInExponent(Graph graph, int node) {
        double halves = graph.isConstant(node) ? 2 * graph.constantValue(node) : Double.NaN;
        return Math.abs(halves) <= 16 && halves == Math.rint(halves);
    }

    /** Whether an operand may be undefined and yet do no harm, since its weight is zero. */
    boolean hasChoice() {
        for (int at = 0; at < length; at += 2 + code[at + 1]) {
            if (code[at] < 0 || op(code[at]).isChoice()) {
                return true;
            }
        }
        return false;
    }

    Shape copy() {
        return new Shape(Arrays.copyOf(code, length), length);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Shape shape && Arrays.equals(code, 0, length, shape.code, 0, shape.length);
    }

    @Override
    public int hashCode() {
        int hash = 0;
        for (int k = 0; k < length; k++) {
            hash = 31 * hash + code[k];
        }
        return hash;
    }

    /** Takes terms apart, one after another, into buffers that the next term overwrites. */
    static final class Scanner {
        final Shape shape = new Shape(new int[64], 0);

        /** The slots that the term reads. */
        final IntList inputs = new IntList();

        /** The source of each datum: a passive node, or the complement of a sum with a position after it. */
        final IntList data = new IntList();

        int datumCount;

        private final Graph graph;
        private final Partition partition;
        private final IntList pending = new IntList();

        /** The operand that stands for each node, plus the {@link #base} of the term that last met it. */
        private final int[] known;

        private int base;
        private int resultCount;

        Scanner(Graph graph, Partition partition) {
            this.graph = graph;
            this.partition = partition;
            known = new int[graph.size()];
        }

        void scan(int root) {
            base += 4 * Math.max(resultCount, inputs.size()) + 4;
            shape.length = 0;
            resultCount = 0;
            datumCount = 0;
            inputs.clear();
            data.clear();
            pending.add(root);
            while (!pending.isEmpty()) {
                int node = pending.get(pending.size() - 1);
                int next = firstUnscannedOperand(node);
                if (next >= 0) {
                    pending.add(next);
                } else {
                    emit(pending.pop());
                }
            }
        }

        private int firstUnscannedOperand(int node) {
            for (int k = 0, count = graph.operandCount(node); k < count; k++) {
                int operand = graph.operand(node, k);
                if (!partition.isPassive(operand) && !partition.isLeaf(operand) && known[operand] < base) {
                    return operand;
                }
            }
            return -1;
        }

        private void emit(int node) {
            Op op = graph.op(node);
            int count = graph.operandCount(node);
            if (shape.length + 2 * count + 2 > shape.code.length) {
                shape.code = Arrays.copyOf(shape.code, 2 * (shape.length + count + 1));
            }
            int logarithms = (LogProducts.hasLogarithmAt(graph, node, 0) ? 1 : 0)
                    + (LogProducts.hasLogarithmAt(graph, node, 1) ? 2 : 0);
            put(logarithms > 0 ? LOG_PRODUCT + logarithms : word(op));
            put(op == Op.SUM ? 2 * count : count);
            for (int k = 0; k < count; k++) {
                int operand = graph.operand(node, k);
                if (op == Op.SUM) {
                    put(weight(node, k));
                }
                put(op == Op.POWER && k == 1 ? exponent(operand) : operand(operand));
            }
            known[node] = base + (resultCount++ << 2 | RESULT);
        }

        private int weight(int sum, int position) {
            double weight = graph.weight(sum, position);
            if (Math.abs(weight) == 1) {
                return (int) (2 * weight) << 2 | HALVES;
            }
            data.add(~sum);
            data.add(position);
            return datumCount++ << 2 | DATUM;
        }

        private int exponent(int node) {
            return isBuiltInExponent(graph, node) ? (int) (2 * graph.constantValue(node)) << 2 | HALVES : operand(node);
        }

        private int operand(int node) {
            if (partition.isPassive(node)) {
                data.add(node);
                return datumCount++ << 2 | DATUM;
            }
            if (known[node] < base) {
                known[node] = base + (inputs.size() << 2 | INPUT);
                inputs.add(partition.slot(node));
            }
            return known[node] - base;
        }

        private void put(int word) {
            shape.code[shape.length++] = word;
        }
    }
}
