package org.karush.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.karush.ad.UserFunction;
import org.karush.core.Status;
import org.karush.nlp.Model;
import org.karush.nlp.Solution;
import org.karush.nlp.Variable;

/** Models whose derivatives come from differences of a user's code. */
class UserCodeTest {
    @Test
    void aTableIsNeverReadBeyondTheBoundsOfItsArgument() {
        for (double offset : new double[] {0, 273}) {
            DoubleSummaryStatistics read = new DoubleSummaryStatistics();
            UserFunction table = UserFunction.of("table", a -> {
                read.accept(a[0]);
                return Math.exp(-a[0] / 50);
            });
            Model model = new Model("table");
            Variable t = model.variable("t").atLeast(offset).atMost(offset + 100);
            model.minimize(table.apply(t.minus(offset)));
            Solution solution = model.solve();
            assertEquals(Status.OPTIMAL, solution.status());
            assertEquals(offset + 100, solution.value(t), 1e-4);
            Verifier.verify(solution);
            assertEquals(0, Math.min(0, read.getMin()));
            assertEquals(100, Math.max(100, read.getMax()));
        }
    }

    @Test
    void aCapacitanceIsFound() {
        UserFunction loss = UserFunction.of("loss", a -> a[0] / 1e-7 + 4e-7 / a[0]);
        Model model = new Model("filter");
        Variable c = model.variable("c").atLeast(1e-9).atMost(1e-5);
        model.minimize(loss.apply(c));
        assertEquals(2e-7, model.solve().value(c), 1e-12);
    }

    @Test
    void aRoutineInSinglePrecisionIsSolvedAsFarAsItsValuesTell() {
        UserFunction legacy = UserFunction.of("legacy", a -> (float) (100 + Math.cosh(a[0] - 2)));
        Model model = new Model("legacy");
        Variable x = model.variable("x");
        model.minimize(legacy.apply(x));
        assertEquals(2, model.solve().value(x), Math.sqrt(2 * Math.ulp(101f)));
    }
}
