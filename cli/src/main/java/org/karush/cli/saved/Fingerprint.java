package org.karush.cli.saved;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import org.karush.ad.graph.Interpreter;
import org.karush.core.Sense;
import org.karush.nlp.problem.Bounds;
import org.karush.nlp.problem.Problem;

/**
 * Tells one model from another by what it means: its names, and the values of its bounds and functions at three fixed
 * points. Comments, starts, the order of declarations and the way that a release stores expressions make no difference.
 * The values are compared within rounding, not hashed, since another release may add them in another order.
 *
 * <p>Saved files hold fingerprints, so <b>the recipe must never change</b>; docs/formats.md gives it. It guards against
 * mix-ups, not against forgery: the verifier judges an answer by the model in hand, whatever this says.
 *
 * @param names a digest of the sense, the names, and which variables are integers
 * @param sums a weighted sum of the values at each point
 */
record Fingerprint(String names, List<Double> sums) {
    private static final double[] CENTRES = {1, 0.01, -1};
    private static final double[] WIDTHS = {1, 0.01, 1};

    static Fingerprint of(Problem problem) {
        Interpreter interpreter = problem.interpreter();
        List<Double> sums = new ArrayList<>();
        for (int probe = 0; probe < CENTRES.length; probe++) {
            sums.add(sum(problem, interpreter, probe));
        }
        return new Fingerprint(digest(problem), sums);
    }

    /** Whether the sums agree within the rounding of so many terms. */
    boolean hasSumsOf(Fingerprint other, int terms) {
        boolean same = sums.size() == other.sums.size();
        for (int k = 0; same && k < sums.size(); k++) {
            same = Math.abs(sums.get(k) - other.sums.get(k)) <= 1e-8 + 1e-10 * terms;
        }
        return same;
    }

    private static double sum(Problem problem, Interpreter interpreter, int probe) {
        Bounds box = problem.variableBounds;
        double[] x = new double[problem.variableCount()];
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
            String name = problem.variableNames.get(j);
            double from =
                    Math.max(box.lower[j], Math.min(box.upper[j], CENTRES[probe] + WIDTHS[probe] / 2) - WIDTHS[probe]);
            double to = Math.min(box.upper[j], from + WIDTHS[probe]);
            x[j] = from + (to - from) * fraction(name, probe);
            sum += term(name, 3, box.lower[j]) + term(name, 4, box.upper[j]);
        }
        double[] values = interpreter.ieeeValues(x, problem.parameters);
        Bounds rows = problem.constraintBounds;
        for (int i = 0; i < problem.constraintCount(); i++) {
            String name = problem.constraintNames.get(i);
            sum += term(name, 5, values[i] - rows.lower[i]) + term(name, 6, values[i] - rows.upper[i]);
        }
        return sum + term("", 7, values[problem.constraintCount()]);
    }

    /** The logarithm keeps a huge value from hiding a change in the others. */
    private static double term(String name, int role, double value) {
        double size = Double.isFinite(value) ? Math.copySign(StrictMath.log1p(Math.abs(value)), value) : Math.PI;
        return (1 + fraction(name, role)) * size;
    }

    /** Returns a number in [0, 1) by the finaliser of SplitMix64 (Steele, Lea and Flood 2014). */
    private static double fraction(String name, int role) {
        long z = 8L * name.hashCode() + role;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return ((z ^ (z >>> 31)) >>> 11) * 0x1p-53;
    }

    private static String digest(Problem problem) {
        List<String> lines = new ArrayList<>();
        lines.add(problem.sense == Sense.MINIMIZE ? "minimize" : "maximize");
        for (int j = 0; j < problem.variableCount(); j++) {
            lines.add((problem.integer.get(j) ? "integer " : "variable ") + problem.variableNames.get(j));
        }
        for (int i = 0; i < problem.constraintCount(); i++) {
            lines.add("constraint " + problem.constraintNames.get(i));
        }
        Collections.sort(lines);
        try {
            byte[] text = String.join("\n", lines).getBytes(UTF_8);
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
