package org.karush.ad.batch;

import org.karush.ad.graph.Op;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;

/**
 * Symbolic arithmetic that leaves behind the code of a {@link LoopKernel}.
 *
 * <p>A quantity is a signed register, or {@link #ZERO}. Negation costs nothing, zeros and ones drop out, and an
 * instruction that has been emitted before is reused.
 */
final class Assembler {
    /** A quantity that is zero by its structure; its negation is itself. */
    static final int ZERO = -2;

    private static final int NO_INSTRUCTION = Integer.MIN_VALUE;

    private final int inputCount;
    private final int datumCount;

    /** The operation and three operand registers that define each register. */
    private final IntList definitions = new IntList();

    private final DoubleList literals = new DoubleList();
    private final IntList literalRegisters = new IntList();

    /** An open hash table of registers by definition. A register 0 is never the target of an instruction. */
    private int[] table = new int[64];

    Assembler(int inputCount, int datumCount) {
        this.inputCount = inputCount;
        this.datumCount = datumCount;
        for (int k = 0; k < inputCount + datumCount; k++) {
            define(NO_INSTRUCTION, 0, 0, 0, Double.NaN);
        }
    }

    int input(int index) {
        return 2 * index;
    }

    int datum(int index) {
        return 2 * (inputCount + index);
    }

    int literal(double value) {
        return value == 0 ? ZERO : 2 * literalRegister(Math.abs(value)) + (value < 0 ? 1 : 0);
    }

    static int negate(int a) {
        return a == ZERO ? ZERO : a ^ 1;
    }

    int plus(int a, int b) {
        if (a == ZERO || b == ZERO) {
            return a == ZERO ? b : a;
        }
        if (isLiteral(a) && isLiteral(b)) {
            return literal(literalValue(a) + literalValue(b));
        }
        int low = Math.min(a, b);
        int high = Math.max(a, b);
        Op op = ((a ^ b) & 1) == 0 ? Op.ADD : Op.SUBTRACT;
        return emit(Shape.word(op), low >> 1, high >> 1, 0) | (low & 1);
    }

    int minus(int a, int b) {
        return plus(a, negate(b));
    }

    int times(int a, int b) {
        if (a == ZERO || b == ZERO) {
            return ZERO;
        }
        if (isLiteral(a) && isLiteral(b)) {
            return literal(literalValue(a) * literalValue(b));
        }
        if (literals.get(a >> 1) == 1 || literals.get(b >> 1) == 1) {
            return isLiteral(a) ? b ^ (a & 1) : a ^ (b & 1);
        }
        return emit(Shape.word(Op.MULTIPLY), Math.min(a, b) >> 1, Math.max(a, b) >> 1, 0) | ((a ^ b) & 1);
    }

    /** A product that is zero wherever {@code a} is, even if {@code b} is undefined there. */
    int timesUnlessZero(int a, int b) {
        if (a == ZERO || b == ZERO || isLiteral(a) || isLiteral(b)) {
            return times(a, b);
        }
        return emit(LoopKernel.TIMES_UNLESS_ZERO, a >> 1, b >> 1, 0) | ((a ^ b) & 1);
    }

    /** A product that is zero where {@code a} is zero and {@code b} is infinite. */
    int timesLogarithm(int a, int b) {
        return a == ZERO || b == ZERO ? ZERO : emit(LoopKernel.TIMES_LOGARITHM, a >> 1, b >> 1, 0) | ((a ^ b) & 1);
    }

    int divide(int a, int b) {
        if (a == ZERO || b == ZERO) {
            return apply(Op.DIVIDE, a, b);
        }
        return emit(Shape.word(Op.DIVIDE), a >> 1, b >> 1, 0) | ((a ^ b) & 1);
    }

    int apply(Op op, int a) {
        if (a != ZERO && (op == Op.COS || op == Op.SIN)) {
            return emit(Shape.word(op), a >> 1, a >> 1, 0) | (op == Op.SIN ? a & 1 : 0);
        }
        return apply(op, a, a);
    }

    int apply(Op op, int a, int b) {
        return emit(Shape.word(op), register(a), register(b), 0);
    }

    /** Applies an instruction of one operand that is no {@link Op}. */
    int special(int instruction, int a) {
        return emit(instruction, register(a), register(a), 0);
    }

    int choose(int condition, int whenTrue, int whenFalse) {
        return emit(Shape.word(Op.IF), register(condition), register(whenTrue), register(whenFalse));
    }

    /** Drops unused instructions, and runs each of the others in the first phase that needs it. */
    Kernel finish(int value, int[] gradient, int[] hessian) {
        int valueOutput = value == ZERO ? 2 * register(ZERO) : value;
        int size = literals.size();
        int[] needs = new int[size]; // A bit for each phase in which the register is read.
        needs[valueOutput >> 1] |= 1 << Kernel.VALUE;
        for (int output : gradient) {
            needs[output >> 1] |= 1 << Kernel.GRADIENT;
        }
        for (int output : hessian) {
            needs[output >> 1] |= 1 << Kernel.HESSIAN;
        }
        IntList[] backwards = {new IntList(), new IntList(), new IntList()};
        int[] renumbered = new int[size];
        for (int register = size - 1; register >= 0; register--) {
            int op = definitions.get(4 * register);
            if (needs[register] != 0 && op != NO_INSTRUCTION) {
                int phase = Integer.numberOfTrailingZeros(needs[register]);
                backwards[phase].add(register);
                for (int k = 1; k <= (op == Shape.word(Op.IF) ? 3 : 2); k++) {
                    needs[definitions.get(4 * register + k)] |= 1 << phase;
                }
            }
        }
        int count = 0;
        for (int register = 0; register < size; register++) {
            needs[register] |= register < inputCount + datumCount ? 1 << Kernel.VALUE : 0;
            renumbered[register] = needs[register] != 0 ? count++ : -1;
        }
        Kernel kernel = new LoopKernel(new int[][] {
            listing(backwards[0], renumbered), listing(backwards[1], renumbered), listing(backwards[2], renumbered)
        });
        kernel.inputCount = inputCount;
        kernel.datumCount = datumCount;
        kernel.kept = new boolean[count];
        kernel.literals = new double[count];
        for (int register = 0; register < size; register++) {
            if (needs[register] != 0) {
                boolean isDatum = register >= inputCount && register < inputCount + datumCount;
                boolean spansPhases = Integer.bitCount(needs[register]) > 1 && !isLiteral(2 * register);
                kernel.kept[renumbered[register]] = isDatum || spansPhases;
                kernel.literals[renumbered[register]] = literals.get(register);
            }
        }
        kernel.quadratic = areConstant(hessian);
        kernel.value = renumber(new int[] {valueOutput}, renumbered)[0];
        kernel.gradient = renumber(gradient, renumbered);
        kernel.hessian = renumber(hessian, renumbered);
        return kernel;
    }

    private boolean areConstant(int[] outputs) {
        boolean[] varies = new boolean[literals.size()];
        for (int register = 0; register < varies.length; register++) {
            int op = definitions.get(4 * register);
            varies[register] = register < inputCount;
            for (int k = 1; op != NO_INSTRUCTION && k <= (op == Shape.word(Op.IF) ? 3 : 2); k++) {
                varies[register] |= varies[definitions.get(4 * register + k)];
            }
        }
        for (int output : outputs) {
            if (varies[output >> 1]) {
                return false;
            }
        }
        return true;
    }

    private int[] listing(IntList backwards, int[] renumbered) {
        int[] code = new int[LoopKernel.WIDTH * backwards.size()];
        for (int k = 0; k < code.length; k += LoopKernel.WIDTH) {
            int register = backwards.pop();
            code[k] = definitions.get(4 * register);
            code[k + 1] = renumbered[register];
            for (int operand = 1; operand <= 3; operand++) {
                code[k + 1 + operand] = renumbered[definitions.get(4 * register + operand)];
            }
        }
        return code;
    }

    private static int[] renumber(int[] outputs, int[] renumbered) {
        for (int k = 0; k < outputs.length; k++) {
            outputs[k] = 2 * renumbered[outputs[k] >> 1] + (outputs[k] & 1);
        }
        return outputs;
    }

    /** Returns a register that holds the quantity itself, sign included. */
    private int register(int a) {
        if (a == ZERO) {
            return literalRegister(0);
        }
        return (a & 1) == 0 ? a >> 1 : emit(Shape.word(Op.SUBTRACT), literalRegister(0), a >> 1, 0) >> 1;
    }

    private boolean isLiteral(int a) {
        return !Double.isNaN(literals.get(a >> 1));
    }

    private double literalValue(int a) {
        return (a & 1) == 0 ? literals.get(a >> 1) : -literals.get(a >> 1);
    }

    private int literalRegister(double value) {
        for (int k = 0; k < literalRegisters.size(); k++) {
            if (literals.get(literalRegisters.get(k)) == value) {
                return literalRegisters.get(k);
            }
        }
        literalRegisters.add(literals.size());
        return define(NO_INSTRUCTION, 0, 0, 0, value);
    }

    private int emit(int op, int a, int b, int c) {
        if (2 * literals.size() > table.length) {
            table = new int[Integer.highestOneBit(8 * literals.size())];
            for (int at = 0; at < definitions.size(); at += 4) {
                if (definitions.get(at) != NO_INSTRUCTION) {
                    table[
                                    find(
                                            definitions.get(at),
                                            definitions.get(at + 1),
                                            definitions.get(at + 2),
                                            definitions.get(at + 3))] =
                            at / 4;
                }
            }
        }
        int cell = find(op, a, b, c);
        if (table[cell] == 0) {
            table[cell] = define(op, a, b, c, Double.NaN);
        }
        return 2 * table[cell];
    }

    private int find(int op, int a, int b, int c) {
        for (int cell = (((op * 961 + a) * 961 + b) * 0x9e3779b1) >>> 12; ; cell++) {
            cell &= table.length - 1;
            int at = 4 * table[cell];
            if (at == 0
                    || (definitions.get(at) == op
                            && definitions.get(at + 1) == a
                            && definitions.get(at + 2) == b
                            && definitions.get(at + 3) == c)) {
                return cell;
            }
        }
    }

    private int define(int op, int a, int b, int c, double literal) {
        definitions.add(op);
        definitions.add(a);
        definitions.add(b);
        definitions.add(c);
        literals.add(literal);
        return literals.size() - 1;
    }
}
