package org.karush.nlp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.karush.ad.Expr;
import org.karush.ad.UserFunction;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.Problem;

/** Expressions as text, and those that are built from arrays. */
class FormulasTest {
    private final Model model = new Model("m");
    private final Variable x = model.variable("x").start(0.7);
    private final Variable y = model.variable("y").start(-1.3);

    @Test
    void expressionsAndRelationsPrintWithTheModelsNames() {
        Parameter price = model.parameter("price", 2);
        assertEquals(
                "price * (x - y)^2 <= 4.5",
                price.times(x.minus(y).squared()).le(4.5).toString());
        assertEquals(
                "x / (2 * y) = exp(-x)",
                x.div(y.times(2)).eq(x.unaryMinus().exp()).toString());
        assertEquals(
                "(if x < 1 then table(x, y) else 0) > y",
                Expr.ifThenElse(x.lt(1), UserFunction.of("table", a -> 0).apply(x, y), Expr.constant(0))
                        .gt(y)
                        .toString());
    }

    @Test
    void aPrintedFormulaReadsBackWithTheSameValue(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            List<Expr> pool = new ArrayList<>(List.of(x, y, x.times(-2.5)));
            for (int k = 0; k < 4; k++) {
                Expr a = pool.get(pool.size() - 1);
                Expr b = pool.get(random.nextInt(3));
                boolean swap = random.nextBoolean();
                pool.add(combine(random.nextInt(10), swap ? b : a, swap ? a : b));
            }
            Expr formula = pool.get(pool.size() - 1);
            model.minimize(formula);
            String text = "var x := 0.7; var y := -1.3; minimize f: " + formula + ";";
            double expected = objective(model);
            double actual = objective(Model.read(Files.writeString(folder.resolve("m.mod"), text)));
            assertEquals(expected, actual, Double.isFinite(expected) ? 1e-12 * (1 + Math.abs(expected)) : 0, text);
        }
    }

    @Test
    void deepWideAndSharedExpressionsAreCutShort() {
        Expr deep = x;
        Expr shared = x;
        for (int k = 0; k < 100_000; k++) {
            deep = deep.plus(y);
            shared = shared.times(shared);
        }
        for (Expr large : List.of(deep, shared, Expr.sum(100_000, k -> x))) {
            String text = large.toString();
            assertTrue(text.length() < 420 && text.startsWith("x ") && text.endsWith(" ..."), text);
        }
    }

    @Test
    void productsOfArraysLeaveOutZeros() {
        Variable[] v = {x, y};
        assertEquals("3 * x + y", Expr.dot(new double[] {3, 1}, v).toString());
        assertEquals("3 * y", Expr.dot(new double[] {0, 3}, v).toString());
        assertEquals("x * y + y * x", Expr.dot(v, new Expr[] {y, x}).toString());
        assertEquals(
                "2 * x^2 + 5 * x * y",
                Expr.quadraticForm(new double[][] {{2, 1}, {4, 0}}, v).toString());
    }

    @Test
    void arraysOfDifferentLengthsAreRefused() {
        Variable[] v = {x, y};
        assertThrows(IllegalArgumentException.class, () -> Expr.dot(new double[3], v));
        assertThrows(IllegalArgumentException.class, () -> Expr.dot(new Expr[] {x}, v));
        assertThrows(IllegalArgumentException.class, () -> Expr.quadraticForm(new double[3][2], v));
        var error =
                assertThrows(IllegalArgumentException.class, () -> Expr.quadraticForm(new double[][] {{1}, {2, 3}}, v));
        assertEquals("row 0 of the matrix has length 1, but the vector has length 2", error.getMessage());
    }

    private static Expr combine(int kind, Expr a, Expr b) {
        return switch (kind) {
            case 0 -> a.plus(b);
            case 1 -> a.minus(b);
            case 2 -> a.times(b);
            case 3 -> a.div(b);
            case 4 -> a.unaryMinus();
            case 5 -> a.pow(-2);
            case 6 -> a.squared().pow(b.tanh());
            case 7 -> Expr.sum(a, b, Expr.constant(-1));
            case 8 -> Expr.ifThenElse(a.ge(0.123), b, Expr.constant(-3));
            default -> Expr.hypot(a, b);
        };
    }

    private static double objective(Model model) {
        Problem problem = Problems.builder(model).build();
        return problem.interpreter().evaluate(problem.start, problem.parameters)[0];
    }
}
