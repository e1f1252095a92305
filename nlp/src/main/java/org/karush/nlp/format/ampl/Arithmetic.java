package org.karush.nlp.format.ampl;

import org.karush.ad.graph.Op;

/** The phrases of arithmetic. A run of operators of one rank is a list, so that its length costs no stack. */
final class Arithmetic {
    private Arithmetic() {}

    /** Operands joined by {@code +} and {@code -}, or by {@code less}, which stops at zero. */
    static final class Terms extends Expression {
        private final Expression[] operands;

        /** The operator before each operand but the first, by its first character. */
        private final String operators;

        private final boolean hasLess;

        Terms(int at, Expression[] operands, String operators) {
            super(at);
            this.operands = operands;
            this.operators = operators;
            hasLess = operators.indexOf('l') >= 0;
        }

        @Override
        long value(Frame frame) {
            boolean isPair =
                    operands.length == 2 && !(operands[0] instanceof Reduction || operands[1] instanceof Reduction);
            if (isPair || hasLess) {
                return pairwise(frame);
            }
            Sum sum = new Sum(frame.algebra);
            addTo(sum, 1, frame);
            return sum.total(at);
        }

        @Override
        void addTo(Sum sum, double sign, Frame frame) {
            if (hasLess) {
                sum.add(pairwise(frame), sign, at);
                return;
            }
            frame.budget.work(operands.length, at);
            for (int k = 0; k < operands.length; k++) {
                double termSign = k > 0 && operators.charAt(k - 1) == '-' ? -sign : sign;
                if (operands[k] instanceof Terms bracketed) {
                    sum.add(bracketed.value(frame), termSign, at); // Brackets may be there to control rounding.
                } else {
                    operands[k].addTo(sum, termSign, frame);
                }
            }
        }

        private long pairwise(Frame frame) {
            frame.budget.work(operands.length, at);
            long result = operands[0].value(frame);
            for (int k = 1; k < operands.length; k++) {
                char operator = operators.charAt(k - 1);
                Op op = operator == '+' ? Op.ADD : Op.SUBTRACT;
                result = frame.algebra.binary(op, result, operands[k].value(frame), at);
                if (operator == 'l') {
                    result = frame.algebra.binary(Op.MAX, result, Value.ZERO, at);
                }
            }
            return result;
        }
    }

    /** Operands joined by {@code *}, {@code /}, {@code div} and {@code mod}. */
    static final class Factors extends Expression {
        private final Expression[] operands;

        /** The operator before each operand but the first, by its first character. */
        private final String operators;

        Factors(int at, Expression[] operands, String operators) {
            super(at);
            this.operands = operands;
            this.operators = operators;
        }

        @Override
        long value(Frame frame) {
            return leading(operands.length, frame);
        }

        /** Makes a numeric factor the weight of the term. */
        @Override
        void addTo(Sum sum, double sign, Frame frame) {
            int last = operands.length - 1;
            if (operators.charAt(last - 1) != '*') {
                sum.add(value(frame), sign, at);
                return;
            }
            long a = leading(last, frame);
            long b = factor(last, a, frame);
            if (Double.isFinite(Value.number(a))) {
                sum.add(b, sign * Value.number(a), at);
            } else if (Double.isFinite(Value.number(b))) {
                sum.add(a, sign * Value.number(b), at);
            } else {
                sum.add(frame.algebra.binary(Op.MULTIPLY, a, b, at), sign, at);
            }
        }

        /** Returns an operand, where the logarithm of a zero in the data is no fault if zero multiplies it. */
        private long factor(int position, long before, Frame frame) {
            try {
                return operands[position].value(frame);
            } catch (Fault fault) {
                if (before == Value.ZERO && operators.charAt(position - 1) == '*' && Algebra.isLogOfZero(fault)) {
                    return Value.ZERO;
                }
                throw fault;
            }
        }

        private long leading(int count, Frame frame) {
            frame.budget.work(count, at);
            Algebra algebra = frame.algebra;
            long result = operands[0].value(frame);
            for (int k = 1; k < count; k++) {
                long next = factor(k, result, frame);
                int place = operands[k].at;
                result = switch (operators.charAt(k - 1)) {
                    case '*' -> algebra.binary(Op.MULTIPLY, result, next, place);
                    case '/' -> algebra.binary(Op.DIVIDE, result, next, place);
                    case 'd' -> algebra.quotient(result, next, place);
                    default -> algebra.remainder(result, next, place);
                };
            }
            return result;
        }
    }

    /** An operation of the graph: on one operand, or on each further operand in turn. */
    static final class Operation extends Expression {
        private final Op op;
        private final Expression[] operands;

        Operation(int at, Op op, Expression... operands) {
            super(at);
            this.op = op;
            this.operands = operands;
        }

        @Override
        long value(Frame frame) {
            frame.budget.work(operands.length, at);
            long result = operands[0].value(frame);
            for (int k = 1; k < operands.length; k++) {
                result = frame.algebra.binary(op, result, operands[k].value(frame), at);
            }
            return op.arity() == 1 ? frame.algebra.unary(op, result, at) : result;
        }

        @Override
        void addTo(Sum sum, double sign, Frame frame) {
            if (op == Op.NEGATE) {
                sum.add(operands[0].value(frame), -sign, at);
            } else {
                sum.add(value(frame), sign, at);
            }
        }
    }

    /** {@code round} or {@code trunc}, with an optional number of decimal places. */
    static final class Rounding extends Expression {
        private final boolean toNearest;
        private final Expression[] arguments;

        Rounding(int at, boolean toNearest, Expression[] arguments) {
            super(at);
            this.toNearest = toNearest;
            this.arguments = arguments;
        }

        @Override
        long value(Frame frame) {
            frame.budget.work(arguments.length, at);
            Algebra algebra = frame.algebra;
            long places = arguments.length == 1 ? Value.ZERO : arguments[1].value(frame);
            long up = powerOfTen(places, algebra);
            long down = powerOfTen(algebra.unary(Op.NEGATE, places, at), algebra);
            long x = arguments[0].value(frame);

            if (!toNearest && places == Value.ZERO) {
                return algebra.truncate(x, at);
            }
            long units = algebra.round(scale(x, up, down, algebra), at);
            if (!toNearest) {
                // 0.29 * 100 rounds to just under 29. So take the nearest, and step back only if that lies beyond x.
                long nearest = scale(units, down, up, algebra);
                long beyond =
                        algebra.binary(Op.LESS, algebra.unary(Op.ABS, x, at), algebra.unary(Op.ABS, nearest, at), at);
                long sign = algebra.binary(Op.MAX, Value.of(-1), algebra.binary(Op.MIN, units, Value.ONE, at), at);
                units = algebra.binary(Op.SUBTRACT, units, algebra.binary(Op.MULTIPLY, beyond, sign, at), at);
            }
            return scale(units, down, up, algebra);
        }

        /** Returns 1 for a negative exponent, since only the positive powers are exact. */
        private long powerOfTen(long exponent, Algebra algebra) {
            return algebra.binary(Op.POWER, Value.of(10), algebra.binary(Op.MAX, exponent, Value.ZERO, at), at);
        }

        private long scale(long value, long up, long down, Algebra algebra) {
            return algebra.binary(Op.DIVIDE, algebra.binary(Op.MULTIPLY, value, up, at), down, at);
        }
    }

    /** {@code sum}, {@code prod}, {@code min} or {@code max} over an indexing. */
    static final class Reduction extends Expression {
        private final Op op;
        private final Indexing indexing;
        private final Expression body;

        Reduction(int at, Op op, Indexing indexing, Expression body) {
            super(at);
            this.op = op;
            this.indexing = indexing;
            this.body = body;
        }

        @Override
        long value(Frame frame) {
            if (op == Op.ADD) {
                Sum sum = new Sum(frame.algebra);
                addTo(sum, 1, frame);
                return sum.total(at);
            }
            Cursor cursor = new Cursor(indexing, frame);
            if (!cursor.next()) {
                return Value.of(
                        op == Op.MULTIPLY ? 1 : op == Op.MIN ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
            }
            long result = body.value(frame);
            while (cursor.next()) {
                result = frame.algebra.binary(op, result, body.value(frame), at);
            }
            return result;
        }

        @Override
        void addTo(Sum sum, double sign, Frame frame) {
            if (op != Op.ADD) {
                sum.add(value(frame), sign, at);
                return;
            }
            if (body instanceof Reduction) {
                frame.budget.foresee(turns(frame), at);
            }
            for (Cursor cursor = new Cursor(indexing, frame); cursor.next(); ) {
                body.addTo(sum, sign, frame);
            }
        }

        /** Returns a least number of turns, counting those of the reductions that stand directly inside this one. */
        private double turns(Frame frame) {
            double turns = indexing.turns(frame);
            return turns > 0 && body instanceof Reduction inner ? turns * inner.turns(frame) : turns;
        }
    }
}
