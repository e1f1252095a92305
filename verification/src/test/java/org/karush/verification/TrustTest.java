package org.karush.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.karush.verification.testing.KarushAssertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.karush.ad.graph.Interpreter;
import org.karush.core.Status;
import org.karush.lp.LinearProgram;
import org.karush.lp.LpSolution;
import org.karush.nlp.Model;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.Problem;
import org.karush.verification.evidence.Vectors;
import org.karush.verification.testing.PlantedProblem;
import org.karush.verification.testing.PlantedProblems;

/** What no verdict may do, at scales from 1e-9 to 1e9. Each property says how many of its runs put it to the test. */
class TrustTest {
    private static final int DECADES = 9;
    private static final int GRID = 60;

    @Provide
    Arbitrary<PlantedProblem> any() {
        return Arbitraries.oneOf(
                PlantedProblems.linearPrograms(),
                PlantedProblems.convexQuadraticPrograms(),
                PlantedProblems.nonconvexPrograms());
    }

    @Provide
    Arbitrary<PlantedProblem> convex() {
        return Arbitraries.oneOf(PlantedProblems.optimalLinearPrograms(), PlantedProblems.convexQuadraticPrograms());
    }

    @Property(seed = "1", tries = 1000)
    void aVerdictDoesNotChangeWithTheUnits(@ForAll("any") PlantedProblem problem, @ForAll long seed) {
        Random random = new Random(seed);
        Claim claim = problem.answer();
        if (claim.point().isPresent() && claim.ray().isEmpty() && random.nextBoolean()) {
            double[] x = claim.point().get();
            x[random.nextInt(x.length)] += random.nextInt(3) * (random.nextBoolean() ? 0.25 : -0.01);
            claim = random.nextBoolean()
                    ? Claim.at(x).withStatus(Status.OPTIMAL)
                    : Claim.at(x).withDuals(claim.duals().get()).withStatus(Status.OPTIMAL);
        }
        Certificate plain = new Restated(problem, random, 0, false).verify(claim);
        Certificate other = new Restated(problem, random, DECADES, false).verify(claim);
        Statistics.label("exercised")
                .collect(plain.verdict())
                .coverage(runs -> Stream.of(
                                Verdict.GLOBAL_OPTIMUM,
                                Verdict.STRICT_LOCAL_OPTIMUM,
                                Verdict.NOT_OPTIMAL,
                                Verdict.FEASIBLE,
                                Verdict.REJECTED,
                                Verdict.INFEASIBLE,
                                Verdict.UNBOUNDED)
                        .forEach(verdict -> runs.check(verdict).count(count -> count >= 15)));
        assertEquals(plain.verdict(), other.verdict(), () -> plain + "\n" + other);
    }

    @Property(seed = "2", tries = 600)
    void aPointOnePercentWorseIsNeverConfirmed(@ForAll("convex") PlantedProblem problem, @ForAll long seed) {
        Random random = new Random(seed);
        double[] best = problem.answer().point().orElseThrow();
        // A convex objective is largest at a vertex, and these are the worst of several.
        LpSolution far = IntStream.range(0, 8)
                .mapToObj(k -> vertex(problem, random))
                .max(Comparator.comparingDouble(vertex -> excess(problem, vertex.values())))
                .orElseThrow();
        double range = excess(problem, far.values());
        Statistics.label("exercised")
                .collect(range > 1e-6)
                .coverage(runs -> runs.check(true).percentage(share -> share > 40));
        if (range <= 1e-6) {
            return;
        }
        double[] worse = far.values();
        for (double[] nearer = worse; excess(problem, nearer) >= range / 100 && random.nextInt(12) > 0; ) {
            double[] previous = nearer;
            worse = previous;
            nearer = IntStream.range(0, best.length)
                    .mapToDouble(j -> (previous[j] + best[j]) / 2)
                    .toArray();
        }
        Restated restated = new Restated(problem, random, DECADES, true);
        double[] planted = problem.answer().duals().orElseThrow();
        double huge = Math.pow(10, random.nextInt(20));
        for (Claim claim : List.of(
                Claim.at(worse),
                Claim.at(worse).withDuals(planted),
                Claim.at(worse).withDuals(new double[planted.length]),
                Claim.at(worse).withDuals(balancingDuals(problem, worse)),
                Claim.at(worse)
                        .withDuals(Arrays.stream(planted)
                                .map(y -> y + huge * (random.nextInt(3) - 1))
                                .toArray()))) {
            Certificate certificate = restated.verify(claim);
            assertThat(certificate).isFeasible();
            assertFalse(certificate.isOptimal(), certificate::toString);
        }
    }

    @Provide
    Arbitrary<String> formulas() {
        Arbitrary<String> term = Arbitraries.of(
                "X",
                "Y",
                "X*Y",
                "X^2",
                "Y^2",
                "(X - Y)^2",
                "X^3",
                "Y^4",
                "exp(X)",
                "exp(-Y)",
                "sin(3*X)",
                "abs(X - 1)",
                "abs(Y + 2)",
                "max(X, Y)",
                "sqrt(1 + X^2 + Y^2)",
                "log(3 + X)",
                "(3 + Y)*log(3 + Y)",
                "X/(3 + Y)",
                "(X^2 - 1)^2");
        return term.flatMap(text -> Arbitraries.of(-1.0, 0.25, 1.0, 3.0).map(factor -> "(" + factor + ")*" + text))
                .list()
                .ofMinSize(1)
                .ofMaxSize(3)
                .map(terms -> String.join(" + ", terms));
    }

    @Property(seed = "3", tries = 400)
    void noPointOfAGridContradictsAGlobalVerdict(
            @ForAll("formulas") String objective, @ForAll("formulas") String row, @ForAll long seed) {
        Random random = new Random(seed);
        double[] units = random.ints(4, -DECADES, DECADES + 1)
                .mapToDouble(k -> Math.pow(10, k))
                .toArray();
        double limit = random.nextInt(9) - 5;
        Model plain = boxed(objective, row, limit, new double[] {1, 1, 1, 1}, 0);
        Model restated = boxed(objective, row, limit, units, 1e9);
        Model spare = boxed(objective, row, limit, units, 1e9);
        spare.variable("spare");
        Problem problem = Problems.builder(plain).build();
        Interpreter interpreter = problem.interpreter();
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < (GRID + 1) * (GRID + 1); k++) {
            double[] values = interpreter.evaluate(
                    new double[] {4.0 * (k / (GRID + 1)) / GRID - 2, 4.0 * (k % (GRID + 1)) / GRID - 2, 0},
                    problem.parameters);
            least = values[0] <= limit ? Math.min(least, values[1]) : least;
        }
        plain.getVariable("x").start(4 * random.nextDouble() - 2);
        plain.getVariable("y").start(4 * random.nextDouble() - 2);
        Set<Verdict> seen = new HashSet<>();
        for (double[] x :
                List.of(plain.solve().values(), new double[] {random.nextInt(5) - 2, random.nextInt(5) - 2, 0})) {
            Certificate certificate = Verifier.verify(restated, Claim.at(x[0] / units[0], x[1] / units[1], 0));
            seen.add(certificate.verdict());
            double cost = interpreter.evaluate(new double[] {x[0], x[1], 0}, problem.parameters)[1];
            // With a variable to spare no optimum is strict, and the further bounds are tried.
            for (Certificate either :
                    List.of(certificate, Verifier.verify(spare, Claim.at(x[0] / units[0], x[1] / units[1], 0, 0)))) {
                assertFalse(either.verdict() == Verdict.GLOBAL_OPTIMUM && least < cost - 1e-4, either::toString);
            }
            assertFalse(
                    certificate.verdict() == Verdict.INFEASIBLE && least < Double.POSITIVE_INFINITY,
                    certificate::toString);
        }
        Statistics.label("exercised")
                .collect(
                        seen.contains(Verdict.INFEASIBLE)
                                ? "infeasible"
                                : seen.contains(Verdict.GLOBAL_OPTIMUM) ? "global" : "neither")
                .coverage(runs -> {
                    runs.check("infeasible").percentage(share -> share > 15);
                    runs.check("global").percentage(share -> share > 15);
                });
    }

    private static Model boxed(String objective, String row, double limit, double[] units, double price) {
        UnaryOperator<String> inUnits =
                text -> "(" + text.replace("X", "(" + units[0] + "*x)").replace("Y", "(" + units[1] + "*y)") + ")";
        Model model = new Model("boxed");
        model.variable("x").between(-2 / units[0], 2 / units[0]);
        model.variable("y").between(-2 / units[1], 2 / units[1]);
        model.variable("idle").between(0, price);
        model.subjectTo(
                "row",
                Double.NEGATIVE_INFINITY,
                model.expression(units[2] + "*" + inUnits.apply(row)),
                units[2] * limit);
        model.minimize(units[3] + "*(" + price + " + " + price + "*idle + " + inUnits.apply(objective) + ")");
        return model;
    }

    private static LpSolution vertex(PlantedProblem problem, Random random) {
        return linearised(problem, random.doubles(problem.costs().length, -1, 1).toArray(), null)
                .solve();
    }

    /** Returns duals of any sign that cancel the gradient as far as any can, as if every row were active. */
    private static double[] balancingDuals(PlantedProblem problem, double[] x) {
        double[] gradient = problem.costs();
        Arrays.setAll(gradient, j -> gradient[j] + Vectors.dot(problem.hessian()[j], x));
        return linearised(problem, gradient, x).solve().duals();
    }

    private static LinearProgram linearised(PlantedProblem problem, double[] costs, double[] heldAt) {
        LinearProgram program = new LinearProgram();
        double[] centre = problem.answer().point().orElseThrow();
        for (int j = 0; j < costs.length; j++) {
            program.addVariable(
                    "x" + j,
                    Math.max(problem.lower()[j], centre[j] - Restated.REACH),
                    Math.min(problem.upper()[j], centre[j] + Restated.REACH),
                    costs[j]);
        }
        for (int i = 0; i < problem.rowLower().length; i++) {
            double[] row = problem.coefficients()[i];
            program.addRow(
                    "c" + i,
                    heldAt == null ? problem.rowLower()[i] : Vectors.dot(row, heldAt),
                    heldAt == null ? problem.rowUpper()[i] : Vectors.dot(row, heldAt),
                    IntStream.range(0, row.length).toArray(),
                    row);
        }
        return program;
    }

    private static double excess(PlantedProblem problem, double[] x) {
        return IntStream.range(0, x.length)
                        .mapToDouble(j -> x[j] * (problem.costs()[j] + Vectors.dot(problem.hessian()[j], x) / 2))
                        .sum()
                - problem.objective();
    }
}
