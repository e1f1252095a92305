package org.karush.nlp.format.ampl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.karush.core.internal.Decimals;

/** A function of strings, or {@code &}, which joins them. A number that is used as a string is written out. */
final class StringFunction extends Expression {
    static final List<String> NAMES = List.of("length", "substr", "num", "char", "ichar");

    private final String name;
    private final Expression[] arguments;

    StringFunction(int at, String name, Expression[] arguments) {
        super(at);
        this.name = name;
        this.arguments = arguments;
    }

    @Override
    long value(Frame frame) {
        Labels labels = frame.algebra.labels;
        if (name.equals("char")) {
            double code = arguments[0].number(frame);
            if (code != (int) code || !Character.isValidCodePoint((int) code)) {
                throw new Fault(at, "no character has the code " + labels.show(Value.of(code)));
            }
            return labels.value(Character.toString((int) code), at);
        }
        String text = text(0, frame);
        return switch (name) {
            case "length" -> Value.of(text.codePointCount(0, text.length()));
            case "ichar" -> Value.of(text.isEmpty() ? 0 : text.codePointAt(0));
            case "num" -> Value.of(parse(text));
            case "substr" -> labels.value(part(text, frame), at);
            default -> {
                StringBuilder joined = new StringBuilder(text);
                for (int k = 1; k < arguments.length; k++) {
                    frame.budget.requireRoom(4L * joined.append(text(k, frame)).length(), at);
                }
                yield labels.value(joined.toString(), at);
            }
        };
    }

    private String text(int argument, Frame frame) {
        long value = arguments[argument].known(frame);
        String text = Value.isString(value) ? frame.algebra.labels.string(value) : frame.algebra.labels.show(value);
        frame.budget.work(1L + text.length(), at);
        return text;
    }

    private double parse(String text) {
        byte[] bytes = text.strip().getBytes(UTF_8);
        double number = Decimals.parse(bytes, 0, bytes.length);
        if (Double.isNaN(number)) {
            throw new Fault(at, Decimals.complaint(bytes, 0, bytes.length));
        }
        return number;
    }

    /** Positions count from 1, and a length that runs past the end stops there. */
    private String part(String text, Frame frame) {
        int size = text.codePointCount(0, text.length());
        double start = arguments[1].number(frame);
        double length = arguments.length > 2 ? arguments[2].number(frame) : size;
        if (start < 1 || length < 0 || start != Math.rint(start) || length != Math.rint(length)) {
            throw new Fault(at, "substr needs a whole position from 1, and a whole length from 0");
        }
        int from = (int) Math.min(start - 1, size);
        int to = (int) Math.min(from + length, size);
        return text.substring(text.offsetByCodePoints(0, from), text.offsetByCodePoints(0, to));
    }
}
