package org.karush.verification;

import java.util.Random;
import java.util.stream.IntStream;
import org.karush.ad.Expr;
import org.karush.core.Status;
import org.karush.nlp.Model;
import org.karush.verification.testing.PlantedProblem;

/** A planted problem in other units, perhaps boxed, with a constant in its objective and an idle penalty. */
final class Restated {
    /** Half the width of the box around the planted point, in the problem's own units. */
    static final double REACH = 4;

    final Model model = new Model("restated");
    private final double[] units;
    private final double[] factors;
    private final double weight;

    /** With no decades the problem is as it was planted. Each variable starts at 1 in its own unit. */
    Restated(PlantedProblem problem, Random random, int decades, boolean boxed) {
        int count = problem.costs().length;
        units = random.ints(count, -decades, decades + 1)
                .mapToDouble(k -> Math.pow(10, k))
                .toArray();
        factors = random.ints(problem.rowLower().length, -decades, decades + 1)
                .mapToDouble(k -> Math.pow(10, k))
                .toArray();
        weight = Math.pow(10, random.nextInt(2 * decades + 1) - decades);
        double[] centre = problem.answer().point().orElse(new double[count]);
        double reach = boxed ? REACH : Double.POSITIVE_INFINITY;
        Expr[] x = new Expr[count];
        for (int j = 0; j < count; j++) {
            x[j] = model.variable("x" + j)
                    .between(
                            Math.max(problem.lower()[j], centre[j] - reach) / units[j],
                            Math.min(problem.upper()[j], centre[j] + reach) / units[j])
                    .start(1 / units[j])
                    .times(units[j]);
        }
        Expr idle = model.variable("idle").atLeast(0);
        for (int i = 0; i < factors.length; i++) {
            double[] linear = problem.coefficients()[i];
            double[] squared = problem.squaredCoefficients()[i];
            Expr body = Expr.sum(
                    count,
                    j -> squared[j] == 0
                            ? x[j].times(linear[j])
                            : x[j].times(linear[j]).plus(x[j].squared().times(squared[j])));
            model.subjectTo(
                    "c" + i,
                    factors[i] * problem.rowLower()[i],
                    body.times(factors[i]),
                    factors[i] * problem.rowUpper()[i]);
        }
        Expr objective = Expr.sum(count, j -> x[j].times(problem.costs()[j]));
        for (int j = 0; j < count; j++) {
            for (int k = 0; k < count; k++) {
                objective = problem.hessian()[j][k] == 0
                        ? objective
                        : objective.plus(x[j].times(x[k]).times(problem.hessian()[j][k] / 2));
            }
        }
        model.minimize(objective
                .plus(idle.times(Math.pow(10, decades)))
                .plus(Math.pow(10, decades) - 1)
                .times(weight));
    }

    /** Verifies a claim about the planted problem as one about this. */
    Certificate verify(Claim original) {
        Claim claim = original.point().map(x -> Claim.at(inUnits(x))).orElse(Claim.of(Status.INFEASIBLE));
        claim = original.status().map(claim::withStatus).orElse(claim);
        claim = original.ray().map(this::inUnits).map(claim::withRay).orElse(claim);
        claim = original.duals()
                .map(y -> IntStream.range(0, y.length)
                        .mapToDouble(i -> weight * y[i] / factors[i])
                        .toArray())
                .map(claim::withDuals)
                .orElse(claim);
        return Verifier.verify(model, claim);
    }

    private double[] inUnits(double[] x) {
        return IntStream.rangeClosed(0, x.length)
                .mapToDouble(j -> j < x.length ? x[j] / units[j] : 0)
                .toArray();
    }
}
