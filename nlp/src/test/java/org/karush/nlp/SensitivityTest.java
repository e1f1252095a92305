package org.karush.nlp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.karush.ad.Expr;

class SensitivityTest {
    private final Model model = new Model("plane");
    private final Variable x = model.variable("x").start(0.7);
    private final Variable y = model.variable("y").start(0.4);
    private final Parameter p = model.parameter("p", 1);

    static List<Casebook> cases() {
        return Casebook.cases("textbook", "nlp").stream()
                .filter(known -> known.expected().containsKey("sensitivity"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void givesTheTextbooksDerivatives(Casebook known) {
        Solution best = Model.read(known.file()).solve();
        Casebook.object(known.expected().get("sensitivity")).forEach((parameter, answers) -> {
            Sensitivity rates = best.sensitivity(parameter);
            Map<String, Object> expected = Casebook.object(answers);
            assertEquals(List.of(), rates.warnings());
            assertEquals((Double) expected.get("dobjective"), rates.ofObjective(), 1e-10);
            Casebook.object(expected.get("dx"))
                    .forEach((name, rate) -> assertEquals((Double) rate, rates.of(name), 1e-10));
            Casebook.object(expected.get("dduals"))
                    .forEach((name, rate) -> assertEquals((Double) rate, rates.ofDual(name), 1e-10));
        });
    }

    /** The parameter is in the objective, a body, both kinds of right-hand side and a bound. */
    @Property(seed = "11", tries = 60)
    void derivativesAndDualsMatchFiniteDifferencesOfReSolves(@ForAll long seed, @ForAll boolean maximise) {
        Random random = new Random(seed);
        Model convex = new Model("random");
        Variable[] v = convex.variables("v", 4);
        Parameter q = convex.parameter("q", 1);
        Parameter size = convex.parameter("size", 2 + 2 * random.nextDouble());
        v[0].atLeast(q.squared().times(-0.2));
        v[1].atMost(0.3);
        Expr cost = Expr.sum(
                4,
                j -> v[j].minus(q.times(random.nextGaussian()))
                        .squared()
                        .plus(v[j].times(q).times(0.5).exp()));
        convex.subjectTo(
                "plane",
                Expr.sum(4, j -> v[j].times(random.nextGaussian()))
                        .plus(v[3].times(q))
                        .eq(q.sin().div(10)));
        Constraint ball =
                convex.subjectTo("ball", Expr.sum(4, j -> v[j].squared()).le(size));
        convex.subjectTo("floor", v[2].minus(v[3].squared()).ge(q.times(-random.nextDouble() - 0.2)));
        if (maximise) {
            convex.maximize(cost.unaryMinus());
        } else {
            convex.minimize(cost);
        }
        Solution best = convex.solve();
        Sensitivity rates = best.sensitivity(q);
        Assume.that(rates.lowerLimit() < 0.999 && rates.upperLimit() > 1.001);
        assertEquals(List.of(), rates.warnings());

        CompiledModel again = CompiledModel.of(
                convex,
                Options.builder()
                        .method(Method.LAGRANGE_NEWTON)
                        .tolerance(1e-13)
                        .build());
        double h = 1e-5;
        Solution[] near = around(again, q, h);
        assertClose((near[1].objective() - near[0].objective()) / (2 * h), rates.ofObjective());
        for (Expr expression : List.of(v[0], v[1], v[2], v[3], v[0].times(v[2]).plus(q.squared()))) {
            assertClose((near[1].value(expression) - near[0].value(expression)) / (2 * h), rates.of(expression));
        }
        for (Constraint row : convex.constraints()) {
            assertClose((near[1].dual(row) - near[0].dual(row)) / (2 * h), rates.ofDual(row));
        }
        near = around(again, size, h);
        assertClose((near[1].objective() - near[0].objective()) / (2 * h), best.dual(ball));
    }

    @ParameterizedTest
    @EnumSource(names = {"BARRIER", "LAGRANGE_NEWTON"})
    void saysWhenAConditionFails(Method method) {
        Options options = Options.builder().method(method).build();
        model.minimize("(x - p)^2 + (y - 2)^2");
        Constraint cap = model.subjectTo("cap", "x <= 1");
        Sensitivity weak = model.solve(options).sensitivity(p);
        assertWarns(weak.warnings(), "constraint 'cap' is weakly active");
        assertEquals(1, weak.of(x), 1e-9);
        assertEquals(1, weak.upperLimit(), 1e-7);

        cap.between(-5, 5);
        model.minimize("(x + y - p)^2");
        Sensitivity flat = model.solve(options).sensitivity(p);
        assertWarns(flat.warnings(), "reduced Hessian");
        assertEquals(Double.NaN, flat.of(x));

        model.minimize("(x - p)^4 + y^2");
        assertWarns(model.solve(options).sensitivity(p).warnings(), "reduced Hessian");

        model.minimize("x^2 + y^2");
        Constraint once = model.subjectTo("once", "x + y = p");
        model.subjectTo("twice", "2 * x + 2 * y = 2 * p");
        Sensitivity dependent = model.solve(options).sensitivity(p);
        assertWarns(dependent.warnings(), "dependent");
        assertEquals(0.5, dependent.of(x), 1e-9);
        assertEquals(1, dependent.ofObjective(), 1e-9);
        assertEquals(Double.NaN, dependent.ofDual(once));

        once.between(1, 1);
        Sensitivity torn = model.solve(options).sensitivity(p);
        assertWarns(torn.warnings(), "pulls dependent constraints apart");
        assertEquals(Double.NaN, torn.ofObjective());
    }

    @Test
    void predictsAndSaysWhenTheActiveSetChanges() {
        Parameter limit = model.parameter("limit", 1);
        y.atLeast(0);
        model.minimize("(x - p)^2 + (y - 1)^2");
        Constraint sum = model.subjectTo("sum", "x + y <= limit");
        Solution best = model.solve();
        assertEquals(0, best.sensitivity(p).lowerLimit(), 1e-9);
        assertEquals(2, best.sensitivity(p).upperLimit(), 1e-9);
        assertTrue(best.sensitivity(p).toString().contains("constraint 'sum' becomes inactive"));

        Prediction near = best.predict(Map.of(p, 1.2, limit, 1.1));
        assertEquals(List.of(), near.warnings());
        assertEquals(0.65, near.value(x), 1e-7);
        assertEquals(0.55, near.value(p.minus(x)), 1e-7);
        assertEquals(-1.1, near.dual(sum), 1e-7);
        assertEquals(0.6, near.objective(), 1e-7);
        assertWarns(best.predict(Map.of(p, 2.5)).warnings(), "66% of the way there: a bound of 'y' becomes active");
    }

    @Test
    void worksAtAVertexOfALinearModel() {
        x.atLeast(0);
        y.between(0, 6);
        model.subjectTo("hours", "3 * p * x + 2 * y <= 18");
        model.maximize("3 * x + 5 * y");
        Sensitivity rates = model.solve().sensitivity("p");
        assertEquals(-2, rates.of(x), 1e-12);
        assertEquals(-6, rates.ofObjective(), 1e-12);
        assertEquals(-1, rates.ofDual("hours"), 1e-12);
    }

    @Test
    void needsAnOptimumAndItsOwnParameter() {
        model.minimize("(x - p)^2 + y^4");
        Solution early = model.solve(Options.builder().iterationLimit(0).build());
        assertThrows(IllegalStateException.class, () -> early.sensitivity(p));
        Solution best = model.solve();
        assertThrows(IllegalArgumentException.class, () -> best.sensitivity(model.parameter("later", 1)));
        assertThrows(IllegalArgumentException.class, () -> best.sensitivity(new Model("other").parameter("p", 1)));
        assertThrows(IllegalArgumentException.class, () -> best.sensitivity("x"));
    }

    private static Solution[] around(CompiledModel compiled, Parameter parameter, double h) {
        double value = parameter.value();
        parameter.set(value - h);
        Solution below = compiled.resolve();
        parameter.set(value + h);
        Solution above = compiled.resolve();
        parameter.set(value);
        return new Solution[] {below, above};
    }

    private static void assertClose(double expected, double actual) {
        assertEquals(expected, actual, 1e-5 * Math.max(1, Math.abs(expected)));
    }

    private static void assertWarns(List<String> warnings, String words) {
        assertTrue(warnings.stream().anyMatch(warning -> warning.contains(words)), warnings.toString());
    }
}
