package org.karush.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.verification.testing.KarushAssertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.karush.ad.Expr;
import org.karush.core.Status;
import org.karush.nlp.Method;
import org.karush.nlp.Model;
import org.karush.nlp.Options;
import org.karush.nlp.Solution;
import org.karush.nlp.Variable;
import org.karush.verification.evidence.Vectors;
import org.karush.verification.testing.PlantedProblem;
import org.karush.verification.testing.PlantedProblems;

/** The KKT and duality properties, for each method on each problem that it applies to. */
@PropertyDefaults(tries = 200)
class EverySolverTest {
    private enum Form {
        LINEAR,
        CONSTRAINED,
        UNCONSTRAINED
    }

    @Provide
    Arbitrary<PlantedProblem> linear() {
        return PlantedProblems.linearPrograms();
    }

    @Provide
    Arbitrary<PlantedProblem> convex() {
        return Arbitraries.oneOf(PlantedProblems.optimalLinearPrograms(), PlantedProblems.convexQuadraticPrograms());
    }

    @Provide
    Arbitrary<PlantedProblem> nonconvex() {
        return PlantedProblems.nonconvexPrograms();
    }

    @Property(seed = "1", tries = 500)
    void eachLinearOutcomeIsFoundAndVerified(@ForAll("linear") PlantedProblem problem) {
        for (Method method : List.of(Method.AUTO, Method.SIMPLEX, Method.LAGRANGE_NEWTON)) {
            findsAndVerifiesTheOutcome(method, problem);
        }
    }

    @Property(seed = "6", tries = 1000)
    void theBarrierMethodFindsEachLinearOutcomeToo(@ForAll("linear") PlantedProblem problem) {
        findsAndVerifiesTheOutcome(Method.BARRIER, problem);
    }

    private static void findsAndVerifiesTheOutcome(Method method, PlantedProblem problem) {
        solveBy(method, problem.model(), (solution, certificate) -> {
            String verdict = problem.status() == Status.OPTIMAL
                    ? "global-optimum"
                    : problem.status().toString();
            boolean local = problem.status() == Status.INFEASIBLE && solution.status() == Status.LOCALLY_INFEASIBLE;
            assertEquals(problem.status(), local ? Status.INFEASIBLE : solution.status());
            assertEquals(verdict, certificate.verdict().toString());
            if (solution.linear().isPresent()) {
                assertThat(Verifier.verify(solution, Models.RIGOROUS)).isProved();
                assertThat(Verifier.verify(solution.linear().get(), Models.RIGOROUS))
                        .isProved();
            }
        });
    }

    @Property(seed = "2")
    void dualityIsStrongUnderConvexity(@ForAll("convex") PlantedProblem problem) {
        solveByEach(problem.model(), form(problem), (solution, certificate) -> {
            assertEquals(Status.OPTIMAL, solution.status());
            assertThat(certificate).isGlobalOptimum().hasObjective(problem.objective(), slack(problem));
            assertEquals(
                    problem.objective(),
                    Models.check(certificate, "dual-bound").value().orElseThrow(),
                    slack(problem));
        });
    }

    @Property(seed = "3")
    void everyOptimalPointMeetsTheKktConditionsAndDualityIsWeak(@ForAll("nonconvex") PlantedProblem problem) {
        for (Method method : methodsFor(Form.CONSTRAINED)) {
            solveBy(method, problem.model(), (solution, certificate) -> {
                // A nonconvex problem may defeat a local method now and then, but a method that seldom succeeds is
                // broken.
                Statistics.label(method.toString())
                        .collect(solution.status() == Status.OPTIMAL)
                        .coverage(runs -> runs.check(true).percentage(share -> share > 85));

                if (solution.status() == Status.OPTIMAL) {
                    assertThat(certificate).isKktPoint();
                    assertTrue(priceOfPlantedSlack(problem, solution.duals()) >= -slack(problem));
                }
                certificate
                        .check("dual-bound")
                        .ifPresent(bound ->
                                assertTrue(bound.value().orElseThrow() <= problem.objective() + slack(problem)));
                assertNotEquals(Verdict.INFEASIBLE, certificate.verdict());
                assertNotEquals(Verdict.UNBOUNDED, certificate.verdict());
            });
        }
    }

    @Property(seed = "4")
    void restatingAProblemChangesNoAnswer(@ForAll("convex") PlantedProblem problem, @ForAll long seed) {
        Random random = new Random(seed);
        boolean maximise = random.nextBoolean();
        Model model = new Model("restated");
        Variable[] x = new Variable[problem.costs().length];
        for (int j : shuffled(x.length, 1, random)) {
            x[j] = model.variable("x" + j).between(problem.lower()[j], problem.upper()[j]);
        }
        for (int i : shuffled(problem.rowLower().length, 1 + random.nextInt(2), random)) {
            double factor = Math.scalb(random.nextBoolean() ? 1.0 : -1.0, random.nextInt(17) - 8);
            double a = factor * problem.rowLower()[i];
            double b = factor * problem.rowUpper()[i];
            Expr body = dot(Vectors.times(factor, problem.coefficients()[i]), x);
            model.subjectTo("c" + model.constraints().size(), Math.min(a, b), body, Math.max(a, b));
        }
        if (maximise) {
            model.maximize(objective(problem, x).unaryMinus());
        } else {
            model.minimize(objective(problem, x));
        }
        solveByEach(model, form(problem), (solution, certificate) -> {
            assertEquals(Status.OPTIMAL, solution.status());
            assertThat(certificate)
                    .isGlobalOptimum()
                    .hasObjective((maximise ? -1 : 1) * problem.objective(), slack(problem));
        });
    }

    @Property(seed = "5", tries = 60)
    void everyMethodFindsTheOneMinimumOfABowl(@ForAll("convex") PlantedProblem problem, @ForAll boolean maximise) {
        Model model = new Model("bowl");
        Variable[] x = model.variables("x", problem.costs().length);
        Expr bowl = objective(problem, x)
                .plus(Expr.sum(x.length, j -> x[j].squared().plus(x[j].div(4).exp())));
        model.minimize(bowl);
        double least = model.solve().objective();
        if (maximise) {
            model.maximize(bowl.unaryMinus());
        }
        solveByEach(model, Form.UNCONSTRAINED, (solution, certificate) -> {
            assertEquals(Status.OPTIMAL, solution.status());
            assertThat(certificate)
                    .isGlobalOptimum()
                    .isStrictLocalOptimum()
                    .hasObjective(maximise ? -least : least, 1e-8 * (1 + Math.abs(least)));
        });
    }

    private static void solveByEach(Model model, Form form, BiConsumer<Solution, Certificate> property) {
        methodsFor(form).forEach(method -> solveBy(method, model, property));
    }

    private static List<Method> methodsFor(Form form) {
        return Arrays.stream(Method.values())
                .filter(method -> switch (method) {
                    case SIMPLEX -> form == Form.LINEAR;
                    case NEWTON, BFGS, LBFGS, GRADIENT, COORDINATE -> form == Form.UNCONSTRAINED;
                    default -> true;
                })
                .toList();
    }

    private static void solveBy(Method method, Model model, BiConsumer<Solution, Certificate> property) {
        Solution solution = model.solve(Options.builder().method(method).build());
        Certificate certificate = Verifier.verify(solution);
        try {
            property.accept(solution, certificate);
        } catch (AssertionError e) {
            throw new AssertionError(method + " gave " + solution + "\n" + certificate, e);
        }
    }

    /** Returns f − L at the planted feasible point, which duals of the right signs keep from being negative. */
    private static double priceOfPlantedSlack(PlantedProblem problem, double[] duals) {
        double[] x = problem.answer().point().orElseThrow();
        double[] squares =
                IntStream.range(0, x.length).mapToDouble(j -> x[j] * x[j]).toArray();
        double price = 0;
        for (int i = 0; i < duals.length; i++) {
            double body =
                    Vectors.dot(problem.coefficients()[i], x) + Vectors.dot(problem.squaredCoefficients()[i], squares);
            double bound = duals[i] > 0 ? problem.rowLower()[i] : problem.rowUpper()[i];
            price += Double.isFinite(bound) ? duals[i] * (body - bound) : -Math.abs(duals[i]);
        }
        return price;
    }

    private static Form form(PlantedProblem problem) {
        return Arrays.stream(problem.hessian()).allMatch(row -> Vectors.largest(row) == 0)
                ? Form.LINEAR
                : Form.CONSTRAINED;
    }

    private static double slack(PlantedProblem problem) {
        return 1e-5 * (1 + Math.abs(problem.objective()));
    }

    private static Expr objective(PlantedProblem problem, Variable[] x) {
        Expr linear = dot(problem.costs(), x);
        return form(problem) == Form.LINEAR
                ? linear
                : linear.plus(Expr.sum(x.length, j -> x[j].times(dot(problem.hessian()[j], x)))
                        .div(2));
    }

    private static Expr dot(double[] coefficients, Variable[] x) {
        return Expr.sum(x.length, j -> x[j].times(coefficients[j]));
    }

    private static List<Integer> shuffled(int count, int copies, Random random) {
        List<Integer> order = new ArrayList<>();
        IntStream.range(0, count * copies).forEach(k -> order.add(k % count));
        Collections.shuffle(order, random);
        return order;
    }
}
