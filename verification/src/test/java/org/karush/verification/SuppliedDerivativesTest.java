package org.karush.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.ad.Expr;
import org.karush.ad.UserFunction;
import org.karush.ad.UserVectorFunction;
import org.karush.nlp.Model;
import org.karush.nlp.Variable;

/** A verdict must follow from the values of a user's code, whatever derivatives came with it. */
class SuppliedDerivativesTest {
    private static final String CHECK = "supplied-derivatives";

    private static Certificate verify(Function<Variable[], Expr> objective, double... point) {
        Model model = new Model("test");
        Variable[] x = model.variables("x", point.length);
        for (int j = 0; j < x.length; j++) {
            x[j].start(2 * point[j]);
        }
        model.minimize(objective.apply(x));
        return Verifier.verify(model, Claim.at(point));
    }

    private static double square(double value) {
        return value * value;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-9, 1e9})
    void followsTheValuesWhereTheGradientIsWrong(double unit) {
        UserFunction f = UserFunction.of("f", a -> square(a[0] / unit - 3)).withGradient(a ->
                new double[] {2 * (a[0] / unit - 2) / unit});
        UserVectorFunction g = UserVectorFunction.of("f", 1, a -> new double[] {f.value(a)})
                .withJacobian(a -> new double[][] {f.gradient(a)});
        for (Function<Variable[], Expr> call : List.<Function<Variable[], Expr>>of(f::apply, x -> g.apply(x)[0])) {
            Certificate wrong = verify(call, 2 * unit);
            assertEquals(Verdict.FEASIBLE, wrong.verdict());
            assertTrue(wrong.summary().contains("in 'f', "), wrong::summary);

            Certificate right = verify(call, 3 * unit);
            assertEquals(Verdict.STRICT_LOCAL_OPTIMUM, right.verdict(), right::toString);
            assertEquals(Check.Outcome.FAILS, right.check(CHECK).orElseThrow().outcome());
        }
    }

    /** The slopes 1.00002 and −1 would cancel if the first were 1, as supplied. */
    @Test
    void seesAnErrorInTheFifthDigit() {
        UserFunction f = UserFunction.of("f", a -> 1.00002 * a[0] + square(a[0] - 1) / 100)
                .withGradient(a -> new double[] {1 + (a[0] - 1) / 50});
        assertFalse(verify(x -> f.apply(x).minus(x[0]), 1).isOptimal());
    }

    @Test
    void findsTheSaddleBehindAHessianGivenAsItsUpperTriangle() {
        UserFunction f = UserFunction.of("f", a -> square(a[0] - 1) + 4 * (a[0] - 1) * (a[1] - 1) + square(a[1] - 1))
                .withGradient(a -> new double[] {2 * (a[0] - 1) + 4 * (a[1] - 1), 4 * (a[0] - 1) + 2 * (a[1] - 1)})
                .withHessian(a -> new double[][] {{2, 4}, {0, 2}});
        Certificate certificate = verify(f::apply, 1, 1);
        assertEquals(Verdict.NOT_OPTIMAL, certificate.verdict());
        assertTrue(certificate.check(CHECK).orElseThrow().detail().contains("hessian[0][1] is 0.0"));

        UserVectorFunction g = UserVectorFunction.of("g", 1, a -> new double[] {f.value(a)})
                .withJacobian(a -> new double[][] {f.gradient(a)})
                .withHessian(new int[] {0, 1}, new int[] {0, 1}, (a, w) -> new double[] {2 * w[0], 2 * w[0]});
        assertEquals(Verdict.NOT_OPTIMAL, verify(x -> g.apply(x)[0], 1, 1).verdict());
    }

    @Test
    void concludesNothingFromASparsityThatLeavesOutAnArgument() {
        UserVectorFunction g = UserVectorFunction.of("g", 1, a -> new double[] {square(a[0] - 1) - 5 * a[1]})
                .withSparsity(new int[] {0}, new int[] {0});
        Certificate certificate = verify(x -> g.apply(x)[0].plus(x[1].minus(1).squared()), 1, 1);
        assertEquals(Verdict.FEASIBLE, certificate.verdict());
        assertTrue(certificate.summary().contains("by the sparsity, jacobian[0][1] is 0.0"), certificate::summary);
    }

    @Test
    void confirmsRightDerivativesWithoutLeavingTheBounds() {
        UserFunction f = UserFunction.of("f", a -> {
                    assertTrue(a[0] <= 100);
                    return Math.exp(-a[0] / 50) * a[1];
                })
                .withGradient(a -> new double[] {-Math.exp(-a[0] / 50) * a[1] / 50, Double.NaN});
        Model model = new Model("test");
        model.minimize(f.apply(model.variable("x").between(0, 100), Expr.constant(3)));
        Certificate certificate = Verifier.verify(model, Claim.at(100));
        assertTrue(certificate.isOptimal(), certificate::toString);
        assertTrue(certificate.check(CHECK).orElseThrow().holds(), certificate::toString);
    }
}
