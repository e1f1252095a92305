package org.karush.ad;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Locations;

class EdgeCasesTest {
    /** Checks the interpreter and the kernels against the same known derivatives. */
    private static void assertDerivatives(
            Function<Expr[], Expr> f, double[] x, double[] gradient, double[]... hessian) {
        var vector = DifferentiableVector.of(x.length, v -> new Expr[] {f.apply(v)});
        double[] whole = {1};
        assertArrayEquals(gradient, vector.vectorJacobianProduct(x, whole), 1e-13);
        assertArrayEquals(gradient, vector.jacobian(x).toDense()[0], 1e-13);
        for (int j = 0; j < hessian.length; j++) {
            double[] unit = new double[x.length];
            unit[j] = 1;
            assertEquals(gradient[j], vector.directionalDerivative(x, unit)[0], 1e-13);
            assertArrayEquals(hessian[j], vector.hessianProduct(x, whole, unit), 1e-13);
            assertArrayEquals(hessian[j], vector.hessian(x, whole).toDense()[j], 1e-13);
        }
    }

    private static double[] of(double... values) {
        return values;
    }

    @ParameterizedTest
    @CsvSource({"0,0,0", "1,1,0", "2,0,2", "2.5,0,0", "2.875,0,0", "3,0,0", "20,0,0"})
    void powersAtZero(double exponent, double first, double second) {
        assertDerivatives(x -> x[0].pow(exponent), of(0), of(first), of(second));
    }

    @Test
    void aFractionalPowerAtZeroHasAFirstDerivativeOnly() {
        assertDerivatives(x -> x[0].pow(1.875), of(0), of(0));
        var error = assertThrows(
                EvaluationException.class,
                () -> Differentiable.of(1, x -> x[0].pow(1.875)).hessian(0));
        assertEquals("(0.0)^1.875 has no second derivative", error.getMessage());
    }

    @Test
    void aVariableExponentOfZero() {
        double log = Math.log(23);
        assertDerivatives(x -> x[0].pow(x[1]), of(23, 0), of(0, log), of(0, 1.0 / 23), of(1.0 / 23, log * log));
    }

    @Test
    void atan2IsSmoothOnTheAxes() {
        Function<Expr[], Expr> angle = x -> Expr.atan2(x[0], x[1]);
        assertDerivatives(angle, of(2, 0), of(0, -0.5), of(0, 0.25), of(0.25, 0));
        assertDerivatives(angle, of(0, 2), of(0.5, 0), of(0, -0.25), of(-0.25, 0));
    }

    @Test
    void aBranchNotTakenLeaksNothing() {
        assertDerivatives(x -> Expr.ifThenElse(x[0].gt(0), x[0].sqrt(), x[0].squared()), of(-3), of(-6), of(2));
        assertDerivatives(x -> x[0].sqrt().max(x[0].plus(1).squared()), of(0), of(2), of(2));
    }

    @Test
    void norDoesOneThatIsLargeEnoughToBeCutOut() {
        assertDerivatives(
                x -> Expr.ifThenElse(
                        x[0].gt(0), Expr.sum(40, i -> x[0].times(i + 1).sqrt()).log(), x[0].squared()),
                of(-3),
                of(-6),
                of(2));
    }

    @Test
    void zeroTimesInfinityIsNotPassedOffAsZero() {
        var f = DifferentiableVector.of(1, x -> new Expr[] {x[0].sqrt().squared()});
        assertThrows(EvaluationException.class, () -> f.jacobian(0));
        assertThrows(EvaluationException.class, () -> f.vectorJacobianProduct(of(0), of(1)));
    }

    @Test
    void aDomainErrorNamesTheOperationAndTheFunction() {
        var f = DifferentiableVector.of(
                1, x -> new Expr[] {x[0], x[0].log().exp().plus(1)});
        var error = assertThrows(EvaluationException.class, () -> f.values(-1));
        assertEquals("log(-1.0) is undefined in function 1", error.getMessage());
    }

    @Test
    void aChainAMillionDeep() {
        int depth = 1_000_000;
        var f = Differentiable.of(1, x -> {
            Expr chain = x[0];
            for (int k = 0; k < depth; k++) {
                chain = chain.sin();
            }
            return chain;
        });
        double value = 1;
        double slope = 1;
        double curvature = 0;
        for (int k = 0; k < depth; k++) {
            curvature = Math.cos(value) * curvature - Math.sin(value) * slope * slope;
            slope *= Math.cos(value);
            value = Math.sin(value);
        }
        assertEquals(value, f.value(1), 1e-15);
        assertEquals(1, f.gradient(1)[0] / slope, 1e-9);
        assertEquals(1, f.hessian(1).values()[0] / curvature, 1e-9);
    }

    @Test
    void repeatedSquaringCostsANodeEach() {
        Graph[] graph = new Graph[1];
        var f = Differentiable.of(1, x -> {
            graph[0] = Locations.owner(x);
            Expr power = x[0];
            for (int k = 0; k < 200; k++) {
                power = power.times(power);
            }
            return power;
        });
        assertEquals(201, graph[0].size());
        assertEquals(0x1p200, f.gradient(1)[0]);
        assertEquals(1, f.hessian(1).values()[0] / 0x1p400, 1e-12);
    }

    @Test
    void theSquareOfALongSumHasADenseHessian() {
        int n = 300;
        var f = Differentiable.of(n, x -> Expr.sum(x).squared());
        double[] expected = new double[n * (n + 1) / 2];
        Arrays.fill(expected, 2);
        assertArrayEquals(expected, f.hessian(new double[n]).values());
    }

    @Test
    void expressionsOfDifferentOwnersDoNotMix() {
        Expr[] stray = new Expr[1];
        Differentiable.of(1, x -> stray[0] = x[0]);
        var error = assertThrows(IllegalArgumentException.class, () -> Differentiable.of(1, x -> x[0].plus(stray[0])));
        assertEquals("'x[0]' belongs to another model or function", error.getMessage());
    }
}
