package org.karush.nlp.format.nl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.karush.ad.Expr;
import org.karush.ad.UserFunction;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.core.Sense;
import org.karush.nlp.Model;
import org.karush.nlp.Variable;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;

class NlWriterTest {
    @TempDir
    Path folder;

    @Test
    void laysOutTheFileAsTheFormatRequires() throws IOException {
        Model model = new Model("m");
        Variable count = model.variable("count").between(0, 9).integer();
        Variable x = model.variable("x").atLeast(1).start(2);
        Variable y = model.variable("y");
        model.subjectTo(
                "curved", x.times(x).plus(y.times(model.parameter("p", 3))).le(4.5));
        model.subjectTo("flat", 1, count.minus(y).plus(10), 12);
        model.maximize(x.log().plus(count).plus(7));
        roundTrip(model);
        assertEquals(
                "g3 1 1 0| 3 2 1 1 0| 1 1| 0 0| 1 1 1| 0 0 0 1| 0 1 0 0 0| 4 2| 9 5| 0 0 0 0 0|"
                        + "C0|o2|v0|v0|C1|n0|O0 1|o0|o43|v0|n7|x1|0 2|r|1 4.5|0 -9 2|b|2 1|3|0 0 9|k2|1|3|"
                        + "J0 2|0 0|1 3|J1 2|1 -1|2 1|G0 2|0 0|2 1|",
                Files.readString(folder.resolve("m.nl")).replaceAll("\t#.*", "").replace('\n', '|'));
        assertEquals("x\ny\ncount\n", Files.readString(folder.resolve("m.col")));
        assertEquals("curved\nflat\nobjective\n", Files.readString(folder.resolve("m.row")));
    }

    @Test
    void keepsTheValueOfEveryKindOfGraph() throws IOException {
        Random random = new Random(7);
        int defined = 0;
        for (int trial = 0; trial < 300; trial++) {
            ProblemBuilder builder = randomModel(random);
            Problem before = builder.build();
            Problem after = roundTrip(Problems.model(builder));
            double[] x = random.doubles(3, -1, 2).toArray();
            double[] expected = before.interpreter().evaluate(x, before.parameters);
            double[] actual = after.interpreter().evaluate(x, after.parameters);
            for (int i = 0; i < expected.length; i++) {
                if (Math.abs(expected[i]) < 1e6) {
                    double shift = i < before.constraintCount() ? after.constraintBounds.lower[i] : 0;
                    assertEquals(expected[i], actual[i] - shift, 1e-8 * (1 + Math.abs(expected[i])), "trial " + trial);
                    defined++;
                }
            }
        }
        assertTrue(defined > 1000, defined + " values compared");
    }

    @Test
    void writesSharedAndDeepExpressionsInProportion() throws IOException {
        Model model = new Model("m");
        Variable x = model.variable("x").start(1);
        Expr power = x;
        Expr multiple = x;
        for (int k = 0; k < 200; k++) {
            power = power.times(power);
            multiple = multiple.plus(multiple);
        }
        model.subjectTo("multiple", multiple.ge(0));
        model.minimize(power);
        Problem problem = roundTrip(model);
        assertTrue(Files.size(folder.resolve("m.nl")) < 10_000);
        assertArrayEquals(new double[] {0x1p200, 1}, problem.interpreter().evaluate(problem.start, problem.parameters));

        Expr chain = x;
        for (int k = 0; k < 100_000; k++) {
            chain = chain.cos();
        }
        model.minimize(chain);
        problem = roundTrip(model);
        assertEquals(0.7390851332151607, problem.interpreter().evaluate(problem.start, problem.parameters)[1], 1e-15);
    }

    @Test
    void refusesJavaCodeAndLeavesNoFile() {
        Model model = new Model("m");
        model.minimize(UserFunction.of("drag", v -> v[0]).apply(model.variable("x")));
        IllegalArgumentException e = assertThrows(IllegalArgumentException.class, () -> roundTrip(model));
        assertTrue(e.getMessage().contains("'drag'"));
        assertFalse(Files.exists(folder.resolve("m.nl")));
    }

    private Problem roundTrip(Model model) throws IOException {
        model.write(folder.resolve("m.nl"));
        return NlSamples.read(folder.resolve("m.nl"));
    }

    private static ProblemBuilder randomModel(Random random) {
        ProblemBuilder model = new ProblemBuilder("m");
        Graph graph = model.graph;
        for (int j = 0; j < 3; j++) {
            model.addVariable("x" + j);
        }
        model.addParameter("p", 0.7);
        graph.constant(-1.3);
        for (int k = 0; k < 14; k++) {
            Op op = Op.values()[random.nextInt(Op.values().length)];
            int[] operands = random.ints(3, 1, graph.size()).toArray();
            if (op == Op.ERF || op == Op.NORMAL_CDF || op == Op.LGAMMA) { // The format has nothing like them.
                graph.unary(Op.TANH, operands[0]);
            } else if (op.arity() == 1) {
                graph.unary(op, operands[0]);
            } else if (op.arity() == 2) {
                graph.binary(op, operands[0], operands[1]);
            } else if (op == Op.IF || op == Op.CALL) {
                graph.choice(operands[0], operands[1], operands[2]);
            } else {
                graph.weightedSum(operands, new double[] {-1, 2.5, 1}, 0, 1 + random.nextInt(3));
            }
        }
        for (int i = 0; i < 5; i++) {
            model.constraintLower.set(model.addConstraint("c" + i, graph.size() - 1 - i), 0);
        }
        model.setObjective("f", Sense.MINIMIZE, random.nextInt(graph.size()));
        return model;
    }
}
