package org.karush.ad;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.SpecialFunctions;

/** Long sums that share their variables take the block products, and must agree with the interpreter. */
class DenseHessianTest {
    private static final int SIZE = 45;

    private final double[] point =
            new SplittableRandom(1).doubles(SIZE, -0.3, 0.3).toArray();

    @Test
    void aRegressionWithProductsOfSumsAndSparseTerms() {
        Differentiable loss = Differentiable.of(
                SIZE,
                x -> Expr.sum(
                                200,
                                i -> prediction(x, i)
                                        .exp()
                                        .plus(1)
                                        .log()
                                        .plus(prediction(x, i)
                                                .times(prediction(x, i + 500).sin()))
                                        .plus(prediction(x, i).times(x[i % SIZE])))
                        .plus(x[0].times(x[SIZE - 1]).squared()));
        double[][] hessian = loss.hessian(point).toDense();
        for (int j = 0; j < SIZE; j++) {
            double[] direction = new double[SIZE];
            direction[j] = 1;
            double[] column = loss.hessianProduct(point, direction);
            for (int i = 0; i < SIZE; i++) {
                assertEquals(column[i], hessian[i][j], 1e-11 * (1 + Math.abs(column[i])));
            }
        }
    }

    @Test
    void aFunctionOfWeightZeroThatHasNoCurvatureSpoilsNothing() {
        DifferentiableVector both = DifferentiableVector.of(SIZE, x -> new Expr[] {
            Expr.sum(200, i -> prediction(x, i).exp()),
            Expr.sum(SIZE, j -> x[j].minus(point[j]).abs().pow(1.5)).exp()
        });
        Differentiable first =
                Differentiable.of(SIZE, x -> Expr.sum(200, i -> prediction(x, i).exp()));
        assertEquals(
                first.hessian(point).toDense()[7][3],
                both.hessian(point, new double[] {1, 0}).toDense()[7][3],
                1e-11);
    }

    @Test
    void theCompiledTanhAndCoshAreWithinTwoUnitsInTheLastPlace() {
        SplittableRandom random = new SplittableRandom(2);
        for (int k = 0; k < 200_000; k++) {
            double x = random.nextDouble(-1, 1) * (k % 2 == 0 ? 1.5 : Math.pow(10, random.nextInt(-20, 4)));
            assertEquals(StrictMath.tanh(x), SpecialFunctions.quickTanh(x), 2 * Math.ulp(StrictMath.tanh(x)));
            assertEquals(
                    StrictMath.cosh(x),
                    SpecialFunctions.quickCosh(x),
                    2 * Math.ulp(Math.min(Double.MAX_VALUE, StrictMath.cosh(x))));
        }
        assertEquals(-1, SpecialFunctions.quickTanh(Double.NEGATIVE_INFINITY));
        assertEquals(Double.NaN, SpecialFunctions.quickTanh(Double.NaN));
    }

    @Test
    void aLargeGraphSharesEqualConstantsAndNoOthers() {
        Graph graph = new Graph();
        for (int k = 0; k < 40_000; k++) {
            assertEquals(k, graph.constantValue(graph.constant(k)));
        }
        assertEquals(graph.constant(0.5), graph.constant(0.5));
        assertEquals(-0.0, graph.constantValue(graph.constant(-0.0)));
        graph.trim();
        assertEquals(0.0, graph.constantValue(graph.constant(0.0)));
    }

    /** Leaves out the first three variables, which so have no part in the dense block. */
    private static Expr prediction(Expr[] x, int row) {
        return Expr.sum(SIZE - 3, j -> x[j + 3].times(Math.sin(row * (j + 1.3))));
    }
}
