package org.karush.ad;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import org.junit.jupiter.api.Test;
import org.karush.ad.batch.CompiledFunctions;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Location;
import org.karush.ad.graph.Locations;

/** Each formula is taken at x = 0 and y = 2, by the interpreter and by the kernels. */
class LogProductsTest {
    private static final double[] POINT = {0, 2};
    private static final double[] NONE = {};

    @Test
    void zeroTimesTheLogarithmOfZeroIsZero() {
        for (BinaryOperator<Expr> formula : List.<BinaryOperator<Expr>>of(
                (x, y) -> x.times(x.log()),
                (x, y) -> x.div(y).log().times(0),
                (x, y) -> x.log10().times(x.times(-8)),
                (x, y) -> x.times(x.div(y).log()),
                (x, y) -> x.times(y.times(x.div(y).log()).plus(3)),
                (x, y) -> x.log().times(x.unaryMinus().log1p()),
                (x, y) -> x.unaryMinus().log1p().times(x.log()),
                (x, y) -> y.minus(2).times(y.minus(2).log().div(Math.log(2))))) {
            assertValue(0, formula);
        }
    }

    @Test
    void anyOtherZeroTimesInfinityStaysUndefined() {
        assertValue(Double.NaN, (x, y) -> x.times(y.div(x)));
        assertValue(Double.NaN, (x, y) -> x.times(x.log().minus(y.div(x))));
        assertValue(Double.NaN, (x, y) -> x.times(y.unaryMinus().log()));
    }

    @Test
    void theOtherVariablesKeepTheirSlopes() {
        Graph graph = new Graph();
        int[] roots = roots(graph, (x, y) -> x.times(x.div(y).log()).plus(y.squared()));
        Interpreter interpreter = new Interpreter(graph, roots, 2);
        interpreter.evaluate(POINT, NONE);
        assertArrayEquals(new double[] {Double.NEGATIVE_INFINITY, 4}, interpreter.gradient(new double[] {1}));
        CompiledFunctions compiled = new CompiledFunctions(graph, roots, 2, NONE);
        double[] slopes = new double[2];
        compiled.evaluate(POINT, new double[1], -1);
        compiled.jacobian(slopes);
        Arrays.sort(slopes);
        assertArrayEquals(new double[] {Double.NEGATIVE_INFINITY, 4}, slopes);
    }

    private static int[] roots(Graph graph, BinaryOperator<Expr> formula) {
        Expr x = new PlainExpr(new Location(graph, graph.variable(0)));
        Expr y = new PlainExpr(new Location(graph, graph.variable(1)));
        return new int[] {Locations.node(graph, formula.apply(x, y))};
    }

    private static void assertValue(double expected, BinaryOperator<Expr> formula) {
        Graph graph = new Graph();
        int[] roots = roots(graph, formula);
        Expr expression = new PlainExpr(new Location(graph, roots[0]));
        Interpreter interpreter = new Interpreter(graph, roots, 2);
        double[] compiled = new double[1];
        new CompiledFunctions(graph, roots, 2, NONE).evaluate(POINT, compiled, -1);
        assertEquals(expected, interpreter.evaluate(POINT, NONE)[0] + 0.0, expression.toString());
        assertEquals(expected, compiled[0] + 0.0, expression.toString());
        assertEquals(Double.NaN, interpreter.ieeeValues(POINT, NONE)[0], expression.toString());
    }
}
