package org.karush.verification.convex;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.karush.ad.graph.Interpreter;
import org.karush.nlp.Model;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.Problem;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Point;

/**
 * Every composition of two operations, and its negative, on variables of each sign. Whatever is called convex must lie
 * below its chords, and no fewer may be recognised than are today.
 */
class CompositionsTest {
    private static final List<String> UNARY = List.of(
            "#",
            "-#",
            "# + 1",
            "1 - #",
            "#/2",
            "#^2",
            "#^3",
            "#^4",
            "#^1.5",
            "#^0.5",
            "#^0.3",
            "#^-1",
            "#^-2",
            "#^-0.5",
            "1/#",
            "-2/#",
            "sqrt(#)",
            "exp(#)",
            "log(#)",
            "abs(#)",
            "cosh(#)",
            "sinh(#)",
            "atan(#)",
            "sin(#)",
            "cos(#)",
            "0.5^#",
            "3^#",
            "#*log(#)",
            "#*#");
    private static final List<String> BINARY = List.of(
            "# + @",
            "# - @",
            "#*@",
            "#/@",
            "max(#, @)",
            "min(#, @)",
            "#*log(#/@)",
            "#*(2 + log(3*#)) + @",
            "sqrt(#*@)",
            "log(# + @)",
            "log(#*@)",
            "log(#/@)",
            "sqrt(# + @)",
            "(# + @)^0.4",
            "(# + @)^2",
            "sqrt(max(#, @))",
            "log(max(#, @))",
            "if # > 1 then # else @");
    private static final List<String> OPERANDS = List.of("$", "$^2", "$^3", "sqrt($)", "exp($)", "1/$", "abs($)");

    /** Only the composition rules can see through the sums of many variables. The last is an angle. */
    private static final List<String> LEAVES = List.of(
            "x", "p", "n", "(exp(p) + exp(q) + exp(r) + exp(s))", "(sqrt(p) + sqrt(q) + sqrt(r) + sqrt(s))", "t");

    private static final double[] LOWER = {-3, 0, 0, 0, 0, -3, 0.2};
    private static final double[] UPPER = {3, 3, 3, 3, 3, 0, 1.4};
    private static final double[] INSIDE = {0.3, 0.7, 1.1, 0.4, 0.9, -0.6, 0.8};

    /** A function, with whether samples find it to be convex and to be concave. */
    private record Case(Inquiry inquiry, boolean convex, boolean concave) {}

    private static final Map<String, Case> CASES = new HashMap<>();

    private static final int[] RECOGNISED = {
        326, 326, 326, 326, 326, 241, 211, 229, 209, 248, 226, 175, 169, 206, 175, 175, 248, 215, 277, 271, 223, 208,
        105, 23, 29, 131, 211, 46, 172, 180, 152, 68, 99, 149, 44, 26, 36, 83, 63, 170, 118, 103, 65, 157, 67, 21, 8
    };

    static IntStream outerOperations() {
        return IntStream.range(0, UNARY.size() + BINARY.size());
    }

    @ParameterizedTest
    @MethodSource("outerOperations")
    void recognisesWhatItDidAndNothingFalse(int outer) {
        int recognised = 0;
        for (String formula : formulas(outer)) {
            Case known = CASES.computeIfAbsent(formula, CompositionsTest::sampled);
            Convexity convexity = new Convexity(known.inquiry);
            for (int sign = -1; sign <= 1; sign += 2) {
                for (boolean called : new boolean[] {
                    convexity.isConvex(new double[] {sign}),
                    Convexity.isProvedTermByTerm(known.inquiry, new double[] {sign})
                }) {
                    assertTrue(!called || (sign > 0 ? known.convex : known.concave), sign + " times " + formula);
                    recognised += called ? 1 : 0;
                }
            }
        }
        assertTrue(recognised >= RECOGNISED[outer], "only " + recognised + " are recognised");
    }

    private static List<String> formulas(int outer) {
        List<String> formulas = new ArrayList<>();
        if (outer < UNARY.size()) {
            UNARY.forEach(inner -> LEAVES.forEach(leaf ->
                    formulas.add(UNARY.get(outer).replace("#", "(" + inner.replace("#", leaf) + ")"))));
        } else {
            OPERANDS.forEach(a -> OPERANDS.forEach(b -> Stream.of("pq", "pp")
                    .forEach(names -> formulas.add(BINARY.get(outer - UNARY.size())
                            .replace("#", "(" + a.replace('$', names.charAt(0)) + ")")
                            .replace("@", "(" + b.replace('$', names.charAt(1)) + ")")))));
        }
        return formulas;
    }

    private static Case sampled(String formula) {
        Model model = new Model("shape");
        model.variable("x");
        Stream.of("p", "q", "r", "s").forEach(name -> model.variable(name).atLeast(0));
        model.variable("n").atMost(0);
        model.variable("t").between(0.2, 1.4);
        model.minimize(formula);
        Problem problem = Problems.builder(model).build();
        Interpreter interpreter = problem.interpreter();
        Random random = new Random(1);
        boolean convex = true;
        boolean concave = true;
        for (int trial = 0; trial < 100 && (convex || concave); trial++) {
            double[] a = sample(random);
            double[] b = sample(random);
            double[] middle = IntStream.range(0, a.length)
                    .mapToDouble(j -> (a[j] + b[j]) / 2)
                    .toArray();
            double chord = (interpreter.evaluate(a, problem.parameters)[0]
                            + interpreter.evaluate(b, problem.parameters)[0])
                    / 2;
            double sag = (chord - interpreter.evaluate(middle, problem.parameters)[0]) / (1 + Math.abs(chord));
            convex &= !(sag < -1e-9);
            concave &= !(sag > 1e-9);
        }
        return new Case(new Inquiry(new Point(problem, INSIDE), new Findings(1e-6), true), convex, concave);
    }

    private static double[] sample(Random random) {
        return IntStream.range(0, LOWER.length)
                .mapToDouble(j -> LOWER[j] + (UPPER[j] - LOWER[j]) * random.nextDouble())
                .toArray();
    }
}
