package org.karush.verification.global;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.karush.nlp.problem.proof.Codes;
import org.karush.nlp.problem.proof.ProofInput;
import org.karush.nlp.problem.proof.ProofOutput;

/** A proof taken apart as its specification describes it, so that a test can spoil it. */
final class EditedProof {
    /** Each step of the tree: its code, and then its whole numbers and reals. */
    final List<List<Number>> steps = new ArrayList<>();

    double bound;

    private final ProofOutput head = new ProofOutput();
    private final ProofInput in;

    /** A real number that multiplies a row, told from the others by its class. */
    static final class Multiplier extends BigDecimal {
        private static final long serialVersionUID = 1;

        Multiplier(double value) {
            super(value);
        }
    }

    EditedProof(byte[] proof) {
        in = new ProofInput(proof);
        assertEquals(Codes.VERSION, in.whole());
        bound = in.bound();
        int variables = copyWhole();
        copyWhole();
        for (int k = 0, terms = copyWhole(); k < terms; k++) {
            head.term(in.term(variables + k));
        }
        for (int k = copyWhole(); k > 0; k--) {
            int rule = copyWhole();
            copyWhole();
            if (rule == Codes.MULTIPLE) {
                copyWhole();
            }
            for (int terms = rule == Codes.SUBSTITUTION ? copyWhole() : 0; terms > 0; terms--) {
                copyWhole();
            }
            for (int squares = rule == Codes.SQUARES ? copyWhole() : 0; squares > 0; squares--) {
                head.whole(in.whole()).real(in.real());
            }
        }
        while (!in.isAtEnd()) {
            steps.add(step());
        }
    }

    /** Returns the positions of the steps of one kind. */
    int[] positions(int code) {
        return IntStream.range(0, steps.size())
                .filter(k -> steps.get(k).get(0).equals(code))
                .toArray();
    }

    /** Multiplies each multiplier of a step by its own factor. */
    void scaleMultipliers(int position, DoubleSupplier factor) {
        steps.get(position)
                .replaceAll(n -> n instanceof Multiplier ? new Multiplier(n.doubleValue() * factor.getAsDouble()) : n);
    }

    byte[] toBytes() {
        ProofOutput out = new ProofOutput().whole(Codes.VERSION).real(bound);
        out.append(head.toBytes());
        for (List<Number> step : steps) {
            for (Number number : step) {
                if (number instanceof Integer whole) {
                    out.whole(whole);
                } else {
                    out.real(number.doubleValue());
                }
            }
        }
        return out.toBytes();
    }

    private int copyWhole() {
        int value = in.whole();
        head.whole(value);
        return value;
    }

    private List<Number> step() {
        List<Number> step = new ArrayList<>();
        switch (read(step, "w")) {
            case Codes.CLOSE -> {}
            case Codes.SPLIT -> read(step, "wr");
            case Codes.COMBINE -> {
                for (int k = read(step, "w"); k > 0; k--) {
                    step.add(new Multiplier(in.real()));
                    switch (read(step, "w")) {
                        case Codes.ROW -> read(step, "w");
                        case Codes.PLANE -> read(step, "wrr");
                        case Codes.ROW_TIMES_BOUND -> read(step, "wwwr");
                        default -> read(step, "wr");
                    }
                }
                read(step, "w".repeat(read(step, "w")));
            }
            default -> read(step, "w");
        }
        return step;
    }

    /** Reads a whole number for each w and a real for each r, and returns the last. */
    private int read(List<Number> step, String kinds) {
        for (char kind : kinds.toCharArray()) {
            step.add(kind == 'w' ? (Number) in.whole() : (Number) in.real());
        }
        return step.get(step.size() - 1).intValue();
    }
}
