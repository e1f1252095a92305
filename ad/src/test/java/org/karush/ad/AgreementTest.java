package org.karush.ad;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.karush.ad.batch.CompiledFunctions;
import org.karush.ad.graph.Interpreter;

/** Forward mode, reverse mode, the batched kernels and finite differences must all tell the same story. */
class AgreementTest {
    @Property(seed = "11", tries = 1500)
    void forwardReverseAndBatchedAgree(@ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int operations) {
        var f = new RandomFunctions(seed, operations, false);
        int n = f.variableCount;
        var compiled = new CompiledFunctions(f.graph, f.roots, n, f.vector(2));
        var interpreter = new Interpreter(f.graph, f.roots, n);
        for (int round = 0; round < 2; round++) {
            double[] x = f.vector(n);
            double[] parameters = f.vector(2);
            double[] weights = f.vector(f.roots.length);
            compiled.setParameters(parameters);
            double[] values = new double[f.roots.length];
            compiled.evaluate(x, values);
            assertClose(interpreter.evaluate(x, parameters), values, 1e-11);

            double[] entries = new double[compiled.jacobianPattern().entryCount()];
            compiled.jacobian(entries);
            double[][] jacobian = new SparseDerivative(compiled.jacobianPattern(), n, false, entries).toDense();
            for (int i = 0; i < f.roots.length; i++) {
                double[] sparse = new double[n];
                interpreter.sparseGradient(i, (j, derivative) -> sparse[j] = derivative);
                assertClose(sparse, jacobian[i], 1e-10);
                assertClose(interpreter.gradient(unit(f.roots.length, i)), jacobian[i], 1e-10);
            }
            entries = new double[compiled.hessianPattern().entryCount()];
            compiled.hessian(weights, entries);
            double[][] hessian = new SparseDerivative(compiled.hessianPattern(), n, true, entries).toDense();
            for (int j = 0; j < n; j++) {
                int column = j;
                double[] expected =
                        Arrays.stream(jacobian).mapToDouble(row -> row[column]).toArray();
                assertClose(expected, interpreter.directional(unit(n, j), null), 1e-10);
                assertClose(interpreter.hessianProduct(weights, unit(n, j), null), hessian[j], 1e-9);
            }
        }
    }

    @Property(seed = "12", tries = 500)
    void finiteDifferencesAgree(@ForAll long seed, @ForAll @IntRange(min = 1, max = 25) int operations) {
        var f = new RandomFunctions(seed, operations, true);
        int n = f.variableCount;
        var interpreter = new Interpreter(f.graph, f.roots, n);
        double[] point = f.vector(n + 2);
        double[] direction = f.vector(n + 2);
        double[] weights = f.vector(f.roots.length);
        UnaryOperator<double[]> values = z -> interpreter.evaluate(z, Arrays.copyOfRange(z, n, n + 2));
        UnaryOperator<double[]> gradient = z -> {
            values.apply(z);
            return interpreter.gradient(weights);
        };
        double[] slope = difference(values, point, direction);
        double[] curvature = difference(gradient, point, direction);
        double[] parameterDirection = Arrays.copyOfRange(direction, n, n + 2);
        values.apply(point);
        assertClose(slope, interpreter.directional(direction, parameterDirection), 1e-6);
        assertClose(curvature, interpreter.hessianProduct(weights, direction, parameterDirection), 1e-6);
    }

    @Test
    void aBatchOfManyBlocksKeepsItsTermsApart() {
        int n = 1000;
        var f = Differentiable.of(
                n, x -> Expr.sum(n - 1, i -> x[i].times(i + 2).sin().times(x[i + 1])));
        double[] x = new RandomFunctions(1, 1, true).vector(n);
        SparseDerivative hessian = f.hessian(x);
        assertEquals(2 * (n - 1), hessian.values().length);
        double[][] dense = hessian.toDense();
        for (int i = 0; i < n - 1; i++) {
            assertEquals((i + 2) * Math.cos((i + 2) * x[i]), dense[i][i + 1], 1e-9);
            assertEquals(-(i + 2) * (i + 2) * Math.sin((i + 2) * x[i]) * x[i + 1], dense[i][i], 1e-6);
        }
    }

    private static double[] difference(UnaryOperator<double[]> f, double[] point, double[] direction) {
        double step = 1e-6;
        double[] ahead = new double[point.length];
        double[] behind = new double[point.length];
        Arrays.setAll(ahead, j -> point[j] + step * direction[j]);
        Arrays.setAll(behind, j -> point[j] - step * direction[j]);
        double[] high = f.apply(ahead);
        double[] low = f.apply(behind);
        Arrays.setAll(low, i -> (high[i] - low[i]) / (2 * step));
        return low;
    }

    private static double[] unit(int size, int index) {
        double[] unit = new double[size];
        unit[index] = 1;
        return unit;
    }

    private static void assertClose(double[] expected, double[] actual, double tolerance) {
        double scale = Arrays.stream(expected).map(Math::abs).reduce(1, Math::max);
        assertArrayEquals(expected, actual, tolerance * scale); // A NaN in the scale is itself a failure.
    }
}
