package org.karush.nlp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.ad.Expr;
import org.karush.core.Status;

/** Functions of long sums, whose Hessians would not fit in memory if they were formed. */
class LongSumsTest {
    private final Model model = new Model("sums");

    /** Each x is off its target by −(Σ targets − total) / (n + 1). */
    @ParameterizedTest
    @CsvSource({"AUTO, 20000, 1", "BARRIER, 300, 1e-9", "LAGRANGE_NEWTON, 300, 1e9"})
    void theSquareOfASum(Method method, int n, double unit) {
        Variable[] x = model.variables("x", n);
        Parameter total = model.parameter("total", 7);
        model.minimize(Expr.sum(n, j -> x[j].div(unit).minus(j % 3).squared())
                .plus(Expr.sum(x).div(unit).minus(total).squared()));
        List<Progress> heard = new ArrayList<>();
        CompiledModel compiled = CompiledModel.of(
                model, Options.builder().method(method).listener(heard::add).build());
        Solution best = compiled.solve();

        double targets = IntStream.range(0, n).map(j -> j % 3).sum();
        assertEquals(Status.OPTIMAL, best.status());
        assertEquals(n, best.values().length);
        assertEquals(0, best.duals().length);
        assertEquals(n, heard.get(0).values().length);
        assertEquals(2 - (targets - 7) / (n + 1), best.value(x[2]) / unit, 1e-9);
        assertEquals(1.0 / (n + 1), best.sensitivity(total).of(x[2]) / unit, 1e-12);
        assertTrue(best.error(x[2]) < 1e-8 * unit);

        total.set(targets);
        assertEquals(2, compiled.resolve().value(x[2]) / unit, 1e-9);
    }

    @Test
    void aRowWithTheLogarithmOfACurvedSum() {
        int n = 10_000;
        Variable[] x = model.variables("x", n);
        Constraint cap =
                model.subjectTo("cap", Expr.sum(n, j -> x[j].exp()).log().le(1));
        model.maximize(Expr.sum(x));
        Solution best = model.solve();
        assertEquals(Status.OPTIMAL, best.status());
        assertEquals(1 - Math.log(n), best.value(x[5]), 1e-7);
        assertEquals(n, best.dual(cap), 1e-6 * n);
    }

    @Test
    void aSumInABranchNotTakenMayBeUndefined() {
        int n = 1600;
        Variable[] x = model.variables("x", n);
        Expr undefined = Expr.sum(n, j -> x[j].minus(5).log()).squared();
        model.minimize(Expr.sum(n, j -> x[j].minus(1).squared())
                .plus(Expr.ifThenElse(model.parameter("use", 0).ge(1), undefined, Expr.constant(0))));
        assertEquals(1, model.solve().value(x[0]), 1e-9);
    }
}
