package org.karush.verification.kink;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.karush.ad.Expr;
import org.karush.ad.LookupTable;
import org.karush.core.Status;
import org.karush.nlp.Constraint;
import org.karush.nlp.Model;
import org.karush.nlp.Solution;
import org.karush.nlp.Variable;
import org.karush.verification.Certificate;
import org.karush.verification.Verdict;
import org.karush.verification.Verifier;

/** A convex model with kinks, in any units, has the optimum and the duals of the smooth twin that one would write. */
class TwinsTest {
    /** Writes one random model, with its kinks or with a variable and constraints in place of each. */
    private static final class Writer {
        final Model model = new Model("twin");
        final Variable[] x;
        final Constraint limit;

        private final Random random;
        private final boolean smooth;
        private final List<Expr> plain = new ArrayList<>();

        Writer(long seed, boolean smooth, double unit, double costUnit) {
            this.smooth = smooth;
            random = new Random(seed);
            x = model.variables("x", 2 + random.nextInt(4));
            for (Variable variable : x) {
                plain.add(variable.div(unit));
            }
            Expr cost = Expr.sum(
                    x.length, j -> plain.get(j).minus(3 * random.nextGaussian()).squared());
            for (int k = random.nextInt(6); k >= 0; k--) {
                cost = cost.plus(kink().times(1 + 6 * random.nextDouble()));
            }
            limit = model.subjectTo(
                    "limit",
                    Expr.sum(x.length, j -> largest(plain.get(j), plain.get(j).unaryMinus()))
                            .le(3));
            if (costUnit > 0) {
                model.minimize(cost.times(costUnit));
            } else {
                model.maximize(cost.times(costUnit));
            }
        }

        private Expr kink() {
            Expr a = affine();
            Expr b = affine();
            Expr tariff = a.times(3).minus(2);
            return switch (random.nextInt(7)) {
                case 0 -> smooth ? largest(a, a.unaryMinus()) : a.abs();
                case 1 -> largest(a, b, affine().squared());
                case 2 ->
                    smooth ? largest(a, b) : a.unaryMinus().min(b.unaryMinus()).unaryMinus();
                case 3 -> largest(a, b).div(4).exp();
                case 4 ->
                    smooth
                            ? largest(a.unaryMinus(), a, tariff)
                            : LookupTable.linear(new double[] {-1, 0, 1, 2}, new double[] {1, 0, 1, 4})
                                    .at(a);
                case 5 -> smooth ? largest(a, tariff) : Expr.ifThenElse(a.le(1), a, tariff);
                default -> smooth ? largest(a.times(5), a.times(-5)) : Expr.hypot(a.times(3), a.times(4));
            };
        }

        private Expr largest(Expr... formulas) {
            Expr top = smooth ? model.variable("t" + model.variables().size()) : formulas[0];
            for (int k = smooth ? 0 : 1; k < formulas.length; k++) {
                if (smooth) {
                    model.subjectTo(top.ge(formulas[k]));
                } else {
                    top = top.max(formulas[k]);
                }
            }
            return top;
        }

        private Expr affine() {
            return Expr.sum(x.length, j -> plain.get(j).times(random.nextGaussian()))
                    .plus(random.nextGaussian());
        }
    }

    @Property(seed = "1", tries = 120)
    void aModelWithKinksHasTheOptimumOfItsSmoothTwin(@ForAll long seed) {
        Random random = new Random(~seed);
        double unit = Math.pow(10, 3 * (random.nextInt(5) - 2));
        double costUnit = Math.pow(10, 3 * (random.nextInt(5) - 2)) * (random.nextBoolean() ? 1 : -1);
        Writer twin = new Writer(seed, true, 1, 1);
        Writer kinked = new Writer(seed, false, unit, costUnit);
        Solution expected = twin.model.solve();
        Solution found = kinked.model.solve();
        assertEquals(Status.OPTIMAL, expected.status());
        assertEquals(Status.OPTIMAL, found.status());
        assertEquals(expected.objective(), found.objective() / costUnit, 1e-6 * (1 + Math.abs(expected.objective())));
        for (int j = 0; j < twin.x.length; j++) {
            assertEquals(expected.value(twin.x[j]), found.value(kinked.x[j]) / unit, 1e-4);
        }
        assertEquals(expected.dual(twin.limit), found.dual(kinked.limit) / costUnit, 1e-3);
        Certificate certificate = Verifier.verify(found);
        assertEquals(Verdict.GLOBAL_OPTIMUM, certificate.verdict(), certificate::toString);
    }
}
