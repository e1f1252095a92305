package org.karush.ad;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class UserFunctionTest {
    private final UserFunction bare = UserFunction.of("table", a -> Math.exp(a[0]) * a[1] * a[1]);
    private final UserFunction withGradient =
            bare.withGradient(a -> new double[] {Math.exp(a[0]) * a[1] * a[1], 2 * Math.exp(a[0]) * a[1]});

    @Test
    void differencesStandInForMissingDerivatives() {
        var exact = Differentiable.of(
                2, x -> x[0].sin().exp().times(x[0].times(x[1]).squared()));
        for (UserFunction table : new UserFunction[] {bare, withGradient}) {
            var wrapped = Differentiable.of(2, x -> table.apply(x[0].sin(), x[0].times(x[1])));
            assertArrayEquals(exact.gradient(0.5, 2), wrapped.gradient(0.5, 2), 1e-8);
            for (int i = 0; i < 2; i++) {
                assertArrayEquals(
                        exact.hessian(0.5, 2).toDense()[i],
                        wrapped.hessian(0.5, 2).toDense()[i],
                        1e-5);
            }
        }
    }

    @Test
    void differencesTurnInwardAtTheEdgeOfADomain() {
        var edged = UserFunction.of("edged", a -> a[0] < 1 ? Double.NaN : a[0] * a[0]);
        assertEquals(2, edged.gradient(1)[0], 1e-8);
    }

    @Test
    void theCheckerPassesRightDerivativesAndNamesWrongOnes() {
        assertTrue(withGradient.checkDerivatives(0.3, 2).passed());
        var check = withGradient.withHessian(a -> new double[][] {{4}, {4, 3}}).checkDerivatives(0, 2);
        assertEquals(1, check.mismatches().size());
        assertTrue(check.toString().startsWith("table: hessian[1][1] is 3.0, but differences give "), check.toString());
    }

    @Test
    void anExceptionReachesTheCallerWithItsCause() {
        var cause = new IllegalStateException("off the table");
        var failing = UserFunction.of("steam", a -> {
            throw cause;
        });
        var f = Differentiable.of(1, x -> failing.apply(x[0]));
        var error = assertThrows(EvaluationException.class, () -> f.value(7));
        assertSame(cause, error.getCause());
        assertTrue(error.getMessage().startsWith("the function 'steam' failed at [7.0]"), error.getMessage());
    }
}
