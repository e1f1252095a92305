package org.karush.nlp.format.ampl;

import java.util.ArrayList;
import java.util.List;

/** A call of a random function. Every reading of a model draws the same numbers, so it is always the same model. */
final class RandomValue extends Expression {
    static final List<String> NAMES = List.of(
            "Uniform",
            "Uniform01",
            "Normal",
            "Normal01",
            "Irand224",
            "Exponential",
            "Cauchy",
            "Beta",
            "Gamma",
            "Poisson");

    /**
     * The subtractive generator x[n] = x[n-24] - x[n-55] mod 2^31, seeded as in Knuth's "The Stanford GraphBase"
     * (1993). GLPK draws from it too, so its models get the data that they get there.
     */
    static final class Source {
        private static final int LONG_LAG = 55;
        private static final int SHORT_LAG = 24;
        private static final int MASK = Integer.MAX_VALUE;
        private static final int WARM_UP_ROUNDS = 5;

        /** The seed is spread by this stride, which is coprime to the long lag. */
        private static final int STRIDE = 21;

        private final int[] state = new int[LONG_LAG];
        private int unused;

        /** The place of the first draw, if there has been one. */
        int firstUse = Fault.NOWHERE;

        Source(int seed) {
            int bits = seed & MASK;
            state[LONG_LAG - 1] = bits;
            for (int k = 1, before = bits, value = 1; k < LONG_LAG; k++) {
                state[k * STRIDE % LONG_LAG - 1] = value;
                bits = (bits >> 1) | ((bits & 1) << 30);
                int after = (before - value - bits) & MASK;
                before = value;
                value = after;
            }
            for (int round = 0; round < WARM_UP_ROUNDS; round++) {
                refill();
            }
            unused--;
        }

        /** Returns 31 random bits. */
        int next() {
            if (unused == 0) {
                refill();
            }
            return state[--unused];
        }

        private void refill() {
            for (int k = 0; k < LONG_LAG; k++) {
                state[k] = (state[k] - state[(k + LONG_LAG - SHORT_LAG) % LONG_LAG]) & MASK;
            }
            unused = LONG_LAG;
        }

        private double fraction() {
            return next() * 0x1p-31;
        }

        /** The polar method (Marsaglia and Bray 1964). */
        private double normal() {
            while (true) {
                double x = 2 * fraction() - 1;
                double y = 2 * fraction() - 1;
                double square = x * x + y * y;
                if (square > 0 && square <= 1) {
                    return y * Math.sqrt(-2 * StrictMath.log(square) / square);
                }
            }
        }
    }

    private final String name;
    private final List<Expression> arguments = new ArrayList<>();

    /** Parses the call, from its opening bracket. */
    RandomValue(String name, int at, ExpressionParser parser) {
        super(at);
        this.name = name;
        int mark = parser.scope.mark();
        parser.lexer.expect("(");
        while (!parser.lexer.accept(")")) {
            if (!arguments.isEmpty()) {
                parser.lexer.expect(",");
            }
            arguments.add(parser.arithmetic());
        }
        parser.scope.structuralSince(mark);
        parser.scope.mentionDraw();
        int wanted =
                switch (name) {
                    case "Uniform", "Normal", "Beta" -> 2;
                    case "Gamma", "Poisson" -> 1;
                    default -> 0;
                };
        if (arguments.size() != wanted) {
            throw new Fault(at, name + " takes " + wanted + " arguments, not " + arguments.size());
        }
    }

    @Override
    long value(Frame frame) {
        Source source = frame.store.random;
        if (source == null) {
            throw Fault.unsupported(at, "random functions in a formula, such as '" + name + "',");
        }
        source.firstUse = source.firstUse == Fault.NOWHERE ? at : source.firstUse;
        double value =
                switch (name) {
                    case "Uniform01" -> source.fraction();
                    case "Irand224" -> source.next() % (1 << 24);
                    case "Normal01" -> source.normal();
                    case "Exponential" -> -StrictMath.log1p(-source.fraction());
                    case "Cauchy" -> StrictMath.tan(Math.PI * (source.fraction() - 0.5));
                    case "Uniform" -> {
                        double from = arguments.get(0).number(frame);
                        double to = arguments.get(1).number(frame);
                        yield from + (to - from) * source.next() / Integer.MAX_VALUE;
                    }
                    case "Normal" -> // AMPL's second argument is the variance.
                        arguments.get(0).number(frame)
                                + Math.sqrt(arguments.get(1).number(frame)) * source.normal();
                    default -> throw Fault.unsupported(at, "the random functions Beta, Gamma and Poisson");
                };
        if (Double.isNaN(value)) {
            throw new Fault(at, name + " is undefined for these arguments");
        }
        return Value.of(value);
    }
}
