package org.karush.nlp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.karush.ad.Expr;
import org.karush.core.Status;

/** Restating a model in other units changes neither its status nor its answer. */
class UnitsPropertiesTest {
    /** The methods that take bounds and rows, with the barrier also on a limited-memory Hessian. */
    enum General {
        AUTO,
        BARRIER,
        LAGRANGE_NEWTON,
        LIMITED_MEMORY;

        Options options() {
            return this == LIMITED_MEMORY
                    ? Options.builder().limitedMemoryHessian(true).build()
                    : Options.builder().method(Method.valueOf(name())).build();
        }
    }

    enum Unconstrained {
        AUTO,
        BARRIER,
        LAGRANGE_NEWTON,
        NEWTON,
        BFGS,
        LBFGS,
        GRADIENT,
        COORDINATE
    }

    enum Shape {
        FREE,
        CONSTRAINED,
        INFEASIBLE
    }

    /** A strictly convex model that a seed decides, in units of up to 10^±{@code range} that it also decides. */
    private static final class Restated {
        final Model model = new Model("restated");
        final Expr[] natural;
        private final SplittableRandom data;
        private final SplittableRandom disguise;
        private final int range;

        Restated(long seed, Shape shape, int range) {
            data = new SplittableRandom(seed);
            disguise = new SplittableRandom(~seed);
            this.range = range;
            natural = new Expr[data.nextInt(2, 6)];
            boolean fromZero = data.nextInt(3) == 0;
            for (int j = 0; j < natural.length; j++) {
                double unit = unit();
                Variable x = model.variable("x" + j).start(fromZero ? 0 : data.nextDouble(-2, 2) / unit);
                if (shape != Shape.FREE && data.nextBoolean()) {
                    x.atLeast(-data.nextInt(2) / unit);
                }
                if (shape != Shape.FREE && data.nextInt(4) == 0) {
                    x.atMost(1 / unit);
                }
                natural[j] = x.times(unit);
            }
            Expr cost = Expr.sum(
                            natural.length,
                            j -> natural[j]
                                    .minus(data.nextDouble(-2, 2))
                                    .squared()
                                    .times(data.nextDouble(0.5, 2)))
                    .plus(combination().exp())
                    .plus(combination().squared());
            Expr penalty = shape == Shape.FREE ? Expr.constant(0) : addRows(shape);
            double constant = range > 0 && disguise.nextBoolean() ? 1e9 : 0;
            model.minimize(cost.plus(penalty).plus(constant).times(unit()));
        }

        /** Adds rows that the point (0.1, 0.1, …) meets, and returns the cost of an idle penalty if there is one. */
        private Expr addRows(Shape shape) {
            Expr squares = Expr.sum(natural.length, j -> natural[j].squared());
            Expr mean = Expr.sum(natural.length, j -> natural[j]).div(natural.length);
            Expr penalty = Expr.constant(0);
            if (range > 0 && shape == Shape.CONSTRAINED && disguise.nextBoolean()) {
                Expr shed = model.variable("shed").atLeast(0).times(unit());
                squares = squares.minus(shed);
                penalty = shed.times(Math.pow(10, disguise.nextInt(6, 13)));
            }
            double unit = unit();
            model.subjectTo("ball", squares.times(unit).le(unit * data.nextDouble(0.5, 3)));
            unit = unit();
            model.subjectTo(
                    "floor", mean.times(unit).ge(unit * (shape == Shape.INFEASIBLE ? 2 : data.nextDouble(-0.5, 0.09))));
            if (data.nextBoolean()) {
                model.subjectTo(
                        "link", natural[0].minus(natural[1]).times(unit()).eq(0));
            }
            return penalty;
        }

        private Expr combination() {
            return Expr.sum(natural.length, j -> natural[j].times(data.nextDouble(-0.5, 0.5)));
        }

        private double unit() {
            return Math.pow(10, disguise.nextInt(-range, range + 1));
        }

        double[] naturalValues(Solution solution) {
            return Arrays.stream(natural).mapToDouble(solution::value).toArray();
        }
    }

    @Property(tries = 600, seed = "1", shrinking = ShrinkingMode.OFF)
    void withRowsAndBounds(@ForAll long seed, @ForAll General method) {
        assertSameAnswer(seed, Shape.CONSTRAINED, method.options());
    }

    @Property(tries = 600, seed = "2", shrinking = ShrinkingMode.OFF)
    void withNeither(@ForAll long seed, @ForAll Unconstrained method) {
        assertSameAnswer(
                seed,
                Shape.FREE,
                Options.builder().method(Method.valueOf(method.name())).build());
    }

    @Property(tries = 200, seed = "3", shrinking = ShrinkingMode.OFF)
    void aConflictStaysAConflict(@ForAll long seed, @ForAll General method) {
        Solution solution = new Restated(seed, Shape.INFEASIBLE, 9).model.solve(method.options());
        // Without the rows' curvature the least violation is approached slowly, and the run may end before it is shown.
        boolean gaveUp = method == General.LIMITED_MEMORY && solution.status() == Status.STALLED;
        assertTrue(solution.status() == Status.LOCALLY_INFEASIBLE || gaveUp, solution.toString());
    }

    @Property(tries = 200, seed = "4", shrinking = ShrinkingMode.OFF)
    void theEstimatedErrorCoversTheTrueOne(@ForAll long seed) {
        Restated restated = new Restated(seed, Shape.CONSTRAINED, 9);
        Solution rough = restated.model.solve(Options.builder().tolerance(1e-6).build());
        Solution fine = restated.model.solve(Options.builder()
                .method(Method.LAGRANGE_NEWTON)
                .tolerance(1e-14)
                .build());
        double[] natural = restated.naturalValues(fine);
        for (int j = 0; j < natural.length; j++) {
            Variable x = restated.model.variables().get(j);
            double unit = Math.abs(fine.value(x) / natural[j]);
            double error = Math.abs(rough.value(x) - fine.value(x));
            if (Math.abs(natural[j]) > 1e-3) {
                assertTrue(error <= 2 * rough.error(x) + 1e-12 * unit, error + " is estimated as " + rough.error(x));
                assertTrue(rough.error(x) <= 10 * error + 1e-12 * unit, error + " is estimated as " + rough.error(x));
            }
        }
    }

    /** The iteration limit bounds the iterations, and this shows that nothing else can go on for ever or throw. */
    @Property(tries = 300, seed = "5", shrinking = ShrinkingMode.OFF)
    void absurdNumbersEndInBoundedWork(@ForAll long seed, @ForAll Unconstrained method, @ForAll boolean constrained) {
        SplittableRandom random = new SplittableRandom(seed);
        Model model = new Model("absurd");
        Variable x = model.variable("x").start(absurd(random));
        Variable y = model.variable("y").start(absurd(random));
        model.minimize(x.times(absurd(random))
                .exp()
                .times(absurd(random))
                .minus(absurd(random))
                .squared()
                .plus(y.times(absurd(random))
                        .plus(x.times(y).times(absurd(random)))
                        .sin())
                .plus(y.squared().times(absurd(random))));
        if (constrained && method.compareTo(Unconstrained.NEWTON) < 0) {
            x.atLeast(absurd(random));
            model.subjectTo(
                    "row",
                    x.times(y)
                            .times(absurd(random))
                            .plus(y.times(absurd(random)))
                            .le(absurd(random)));
        }
        Solution solution = model.solve(Options.builder()
                .method(Method.valueOf(method.name()))
                .iterationLimit(300)
                .build());
        assertTrue(solution.iterations() <= 300);
        assertTrue(solution.status() != Status.OPTIMAL || Double.isFinite(solution.objective()), solution.toString());
    }

    private static double absurd(SplittableRandom random) {
        double size = random.nextBoolean() ? 1 : Math.pow(10, random.nextInt(-200, 201));
        return size * random.nextDouble(-2, 2);
    }

    private static void assertSameAnswer(long seed, Shape shape, Options options) {
        Restated plain = new Restated(seed, shape, 0);
        Solution reference = plain.model.solve(
                Options.builder().method(Method.LAGRANGE_NEWTON).build());
        assertEquals(Status.OPTIMAL, reference.status());
        Restated restated = new Restated(seed, shape, 9);
        Solution solution = restated.model.solve(options);
        assertEquals(Status.OPTIMAL, solution.status(), solution.toString());
        double[] expected = plain.naturalValues(reference);
        double[] found = restated.naturalValues(solution);
        for (int j = 0; j < found.length; j++) {
            assertEquals(expected[j], found[j], 1e-5, "x" + j);
        }
    }
}
