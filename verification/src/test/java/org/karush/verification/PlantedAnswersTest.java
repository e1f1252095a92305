package org.karush.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.verification.evidence.Vectors.dot;
import static org.karush.verification.evidence.Vectors.largest;
import static org.karush.verification.evidence.Vectors.times;
import static org.karush.verification.testing.KarushAssertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.karush.ad.Expr;
import org.karush.core.Status;
import org.karush.nlp.Model;
import org.karush.nlp.Variable;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.Problem;
import org.karush.verification.evidence.Point;
import org.karush.verification.testing.PlantedProblem;
import org.karush.verification.testing.PlantedProblems;

/** The verifier accepts each planted answer, and no spoiled one. */
@PropertyDefaults(tries = 300, maxDiscardRatio = 20)
class PlantedAnswersTest {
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

    @Provide
    Arbitrary<PlantedProblem> infeasible() {
        return PlantedProblems.infeasibleLinearPrograms();
    }

    @Provide
    Arbitrary<PlantedProblem> unbounded() {
        return PlantedProblems.unboundedLinearPrograms();
    }

    @Property(seed = "1")
    void everyLinearOutcomeIsProvedExactly(@ForAll("linear") PlantedProblem problem) {
        Certificate certificate = Verifier.verify(problem.model(), problem.answer(), Models.RIGOROUS);
        String verdict = problem.status() == Status.OPTIMAL
                ? "global-optimum"
                : problem.status().toString();
        assertEquals(verdict, certificate.verdict().toString(), certificate::toString);
        assertEquals(Assurance.EXACT, certificate.assurance(), certificate::toString);
    }

    @Property(seed = "2")
    void aConvexOptimumIsGlobalWithOrWithoutItsDuals(@ForAll("convex") PlantedProblem problem) {
        assertThat(problem.model(), problem.answer()).isGlobalOptimum().hasObjective(problem.objective(), 0);
        assertThat(Models.parse(problem.toString()), Claim.at(point(problem))).isGlobalOptimum();
    }

    @Property(seed = "3", tries = 600)
    void noSampleContradictsTheVerdictOnANonconvexPoint(@ForAll("nonconvex") PlantedProblem planted) {
        Model model = planted.model();
        Certificate certificate = Verifier.verify(model, planted.answer(), Models.RIGOROUS);
        assertThat(certificate).isKktPoint();
        Problem problem = Problems.builder(model).build();
        if (certificate.verdict() == Verdict.NOT_OPTIMAL) {
            Point better = new Point(
                    problem,
                    model.variables().stream()
                            .mapToDouble(x ->
                                    certificate.evidence().get("better-point").getOrDefault(x.name(), 0.0))
                            .toArray());
            assertTrue(better.cost < planted.objective() && violation(better) < 1e-10);
        } else if (certificate.verdict() != Verdict.KKT_POINT) {
            Random random = new Random(1);
            Point optimum = new Point(problem, point(planted));
            double radius = certificate.verdict() == Verdict.GLOBAL_OPTIMUM ? 3 : 1e-4;
            boolean compared = false;
            for (int trial = 0; trial < 200; trial++) {
                // A sparse move may stay feasible where a generic one would leave an equation or a vertex.
                double[] move = random.doubles(optimum.variables, -1, 1)
                        .map(d -> random.nextBoolean() ? 0 : d)
                        .toArray();
                Point near = new Point(
                        problem, optimum.moved(optimum.x, radius * Math.scalb(1.0, -random.nextInt(6)), move));
                boolean feasible = IntStream.range(0, near.conditions)
                        .allMatch(k -> near.room(k, 1) >= 0 && near.room(k, -1) >= 0);
                compared |= feasible && !Arrays.equals(near.x, optimum.x);
                assertFalse(feasible && near.cost < optimum.cost - 1e-12, certificate::toString);
            }
            // No move keeps a curved equation, so a solver also finds the feasible point nearest to a sample.
            double[] target = optimum.moved(
                    optimum.x,
                    Math.min(radius, 1),
                    random.doubles(optimum.variables, -1, 1).toArray());
            List<Variable> x = model.variables();
            IntStream.range(0, target.length).forEach(j -> x.get(j).start(target[j]));
            model.minimize(Expr.sum(
                    target.length, j -> x.get(j).minus(target[j]).div(radius).squared()));
            Point nearest = new Point(problem, model.solve().values());
            double distance = IntStream.range(0, target.length)
                    .mapToDouble(j -> Math.abs(nearest.x[j] - optimum.x[j]))
                    .max()
                    .orElseThrow();
            if (violation(nearest) < 1e-12 && distance > radius / 100 && distance < 3 * radius) {
                compared = true;
                assertTrue(nearest.cost > optimum.cost - 1e-9, certificate::toString);
            }
            Statistics.label("compared")
                    .collect(compared)
                    .coverage(runs -> runs.check(true).percentage(share -> share > 40));
        }
    }

    @Property(seed = "4")
    void aSpoiledPointIsNeverOptimal(@ForAll("convex") PlantedProblem problem, @ForAll long seed) {
        double[] x = spoiled(point(problem), seed);
        Point spoiled = new Point(Problems.builder(problem.model()).build(), x);
        Assume.that(violation(spoiled) > 1e-5 || spoiled.cost > problem.objective() + 1e-3);
        assertFalse(Verifier.verify(problem.model(), Claim.at(x).withDuals(duals(problem)))
                .isOptimal());
        assertFalse(
                Verifier.verify(problem.model(), Claim.at(x), Models.RIGOROUS).isOptimal());
    }

    @Property(seed = "5")
    void spoiledDualsAndSignsAreNeverAccepted(@ForAll("convex") PlantedProblem problem, @ForAll long seed) {
        for (double[] y : new double[][] {spoiled(duals(problem), seed), times(-1, duals(problem))}) {
            // At a degenerate point other duals may fit; plain arithmetic says whether these do.
            double[] x = point(problem);
            double[] gradient = problem.costs();
            Arrays.setAll(gradient, j -> gradient[j] + dot(problem.hessian()[j], x));
            boolean fits = dualValue(problem, gradient, y) >= dot(gradient, x) - 1e-9;
            assertEquals(
                    fits,
                    Verifier.verify(problem.model(), problem.answer().withDuals(y))
                            .isOptimal());
        }
    }

    @Property(seed = "6")
    void aSpoiledFarkasVectorIsNeverAccepted(@ForAll("infeasible") PlantedProblem problem, @ForAll long seed) {
        for (double[] y : new double[][] {spoiled(duals(problem), seed), times(-1, duals(problem))}) {
            Certificate certificate =
                    Verifier.verify(problem.model(), problem.answer().withDuals(y));
            boolean proves = dualValue(problem, new double[problem.costs().length], y) > 1e-9;
            assertEquals(proves ? Verdict.INFEASIBLE : Verdict.REJECTED, certificate.verdict(), certificate::toString);
        }
    }

    @Property(seed = "7")
    void aSpoiledRayIsNeverAccepted(@ForAll("unbounded") PlantedProblem problem, @ForAll long seed) {
        double[] planted = problem.answer().ray().orElseThrow();
        for (double[] ray : new double[][] {spoiled(planted, seed), times(-1, planted), times(0, planted)}) {
            double[] rates = Arrays.stream(problem.coefficients())
                    .mapToDouble(row -> dot(row, ray))
                    .toArray();
            boolean proves = dot(problem.costs(), ray) < 0
                    && recedes(ray, problem.lower(), problem.upper())
                    && recedes(rates, problem.rowLower(), problem.rowUpper());
            Certificate certificate =
                    Verifier.verify(problem.model(), problem.answer().withRay(ray));
            assertEquals(proves ? Verdict.UNBOUNDED : Verdict.FEASIBLE, certificate.verdict(), certificate::toString);
        }
    }

    @Property(seed = "8")
    void nothingMakesASolvableProblemInfeasibleOrUnbounded(
            @ForAll("convex") PlantedProblem problem, @ForAll long seed) {
        double[] x = spoiled(point(problem), seed);
        double[] y = spoiled(duals(problem), seed);
        for (Status status : new Status[] {Status.INFEASIBLE, Status.LOCALLY_INFEASIBLE}) {
            Verdict verdict = Verifier.verify(
                            problem.model(), Claim.at(x).withDuals(y).withStatus(status))
                    .verdict();
            assertNotEquals(Verdict.INFEASIBLE, verdict);
            assertNotEquals(Verdict.LOCALLY_INFEASIBLE, verdict);
        }
        Assume.that(largest(x) > 0);
        assertThat(problem.model(), Claim.at(point(problem)).withRay(x)).hasVerdict(Verdict.FEASIBLE);
    }

    /** The least value of costsᵀx − Σ y (row − bound) within the variable bounds. */
    private static double dualValue(PlantedProblem problem, double[] costs, double[] y) {
        double[] reduced = costs.clone();
        double[][] rows = problem.coefficients();
        for (int i = 0; i < y.length; i++) {
            for (int j = 0; j < reduced.length; j++) {
                reduced[j] -= y[i] * rows[i][j];
            }
        }
        return least(y, problem.rowLower(), problem.rowUpper()) + least(reduced, problem.lower(), problem.upper());
    }

    private static double least(double[] slopes, double[] lower, double[] upper) {
        double sum = 0;
        for (int k = 0; k < slopes.length; k++) {
            sum += slopes[k] == 0 ? 0 : slopes[k] * (slopes[k] > 0 ? lower[k] : upper[k]);
        }
        return sum;
    }

    private static boolean recedes(double[] rates, double[] lower, double[] upper) {
        for (int k = 0; k < rates.length; k++) {
            if (rates[k] != 0 && Double.isFinite(rates[k] > 0 ? upper[k] : lower[k])) {
                return false;
            }
        }
        return true;
    }

    /** Moves one entry by a power of two, from 1/256 to 1/2, so that the checks above round nothing. */
    private static double[] spoiled(double[] vector, long seed) {
        Random random = new Random(seed);
        double[] spoiled = vector.clone();
        if (spoiled.length > 0) {
            spoiled[random.nextInt(spoiled.length)] +=
                    Math.scalb(random.nextBoolean() ? 0.5 : -0.5, -random.nextInt(8));
        }
        return spoiled;
    }

    private static double violation(Point point) {
        double worst = 0;
        for (int k = 0; k < point.conditions; k++) {
            worst = Math.max(worst, point.violation(k, point.values[k]));
        }
        return worst;
    }

    private static double[] point(PlantedProblem problem) {
        return problem.answer().point().orElseThrow();
    }

    private static double[] duals(PlantedProblem problem) {
        return problem.answer().duals().orElseThrow();
    }
}
