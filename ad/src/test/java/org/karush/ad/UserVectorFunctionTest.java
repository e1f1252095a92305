package org.karush.ad;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UserVectorFunctionTest {
    private static final int[] ROWS = {0, 0, 1, 1};
    private static final int[] COLUMNS = {0, 1, 2, 1};

    private static final UserVectorFunction PLAIN =
            UserVectorFunction.of("f", 2, a -> new double[] {a[0] * Math.sin(a[1]), Math.exp(a[1] * a[2])});

    private static double[] slopes(double[] a) {
        double e = Math.exp(a[1] * a[2]);
        return new double[] {Math.sin(a[1]), a[0] * Math.cos(a[1]), a[1] * e, a[2] * e};
    }

    private static UserVectorFunction withDerivatives(int level) {
        UserVectorFunction sparse = PLAIN.withJacobian(ROWS, COLUMNS, UserVectorFunctionTest::slopes);
        return switch (level) {
            case 0 -> PLAIN;
            case 1 -> PLAIN.withSparsity(ROWS, COLUMNS);
            case 2 ->
                PLAIN.withJacobian(a ->
                        new double[][] {{slopes(a)[0], slopes(a)[1], 0}, {0, slopes(a)[3], slopes(a)[2]}});
            case 3 -> sparse;
            default ->
                sparse.withHessian(new int[] {0, 1, 1, 2, 2}, new int[] {1, 1, 1, 1, 2}, (a, w) -> {
                    double e = w[1] * Math.exp(a[1] * a[2]);
                    return new double[] {
                        w[0] * Math.cos(a[1]),
                        -w[0] * a[0] * Math.sin(a[1]),
                        a[2] * a[2] * e,
                        (1 + a[1] * a[2]) * e,
                        a[1] * a[1] * e
                    };
                });
        };
    }

    /** Feeds one call's outputs to another, with a variable that is passed twice and a constant. */
    private static DifferentiableVector nested(Function<Expr[], Expr[]> f) {
        return DifferentiableVector.of(2, x -> {
            Expr[] inner = f.apply(new Expr[] {x[0], x[0].times(x[1]), x[0]});
            Expr[] outer = f.apply(new Expr[] {inner[1], inner[0].plus(x[1]), Expr.constant(0.5)});
            return new Expr[] {outer[0].times(inner[1]), outer[1], inner[0].times(3)};
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void hasTheDerivativesOfItsFormulas(int level) {
        DifferentiableVector code = nested(withDerivatives(level)::apply);
        DifferentiableVector formulas =
                nested(a -> new Expr[] {a[0].times(a[1].sin()), a[1].times(a[2]).exp()});
        double[] x = {0.7, -1.3};
        double[] weights = {1.5, -2, 0.5};
        double[] direction = {0.3, 2};
        assertArrayEquals(formulas.values(x), code.values(x), 1e-14);
        assertArrayEquals(formulas.directionalDerivative(x, direction), code.directionalDerivative(x, direction), 1e-9);
        assertArrayEquals(
                formulas.hessianProduct(x, weights, direction), code.hessianProduct(x, weights, direction), 1e-4);
        for (int i = 0; i < 2; i++) {
            assertArrayEquals(
                    formulas.jacobian(x).toDense()[i], code.jacobian(x).toDense()[i], 1e-9);
            assertArrayEquals(
                    formulas.hessian(x, weights).toDense()[i],
                    code.hessian(x, weights).toDense()[i],
                    1e-5);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void findsNoFaultWithRightDerivatives(int level) {
        assertEquals(
                List.of(), withDerivatives(level).checkDerivatives(2, 0.4, 0).mismatches());
    }

    @Test
    void namesAWrongEntry() {
        UserVectorFunction swapped = PLAIN.withJacobian(ROWS, new int[] {0, 1, 1, 2}, UserVectorFunctionTest::slopes);
        List<String> mismatches = swapped.checkDerivatives(2, 0.4, 1).mismatches();
        assertEquals(2, mismatches.size());
        assertTrue(mismatches.get(0).startsWith("jacobian[1][1] is 0.59"), mismatches::toString);
    }

    @Test
    void explainsMisuse() {
        Expr one = Expr.constant(1);
        assertSays(
                "has no entry [1][2]", () -> PLAIN.withSparsity(ROWS, COLUMNS).apply(one, one));
        assertSays("lists 4 rows, but 1 columns", () -> PLAIN.withSparsity(ROWS, new int[1]));
        assertSays(
                "needs a Jacobian",
                () -> PLAIN.withHessian(ROWS, ROWS, (a, w) -> a).apply(one, one, one));
        assertSays(
                "gave 1 numbers, but must give 2",
                () -> UserVectorFunction.of("g", 2, a -> a).apply(one));
        assertSays("'f' failed at [1.0]", () -> PLAIN.apply(one));
        assertSays(
                "2 rows of 3 numbers",
                () -> PLAIN.withJacobian(a -> new double[3][2]).checkDerivatives(1, 1, 1));
    }

    private static void assertSays(String words, Executable action) {
        String message = assertThrows(RuntimeException.class, action).getMessage();
        assertTrue(message.contains(words), message);
    }
}
