package org.karush.verification.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.NumberText;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Vectors;
import org.karush.verification.exact.ExactSystem.Vector;

/**
 * Proves the outcome of a linear problem in rational arithmetic.
 *
 * <p>Rounded evidence is never exactly right, so it serves as a pattern: which conditions are tight and which
 * multipliers are not zero, from the basis if there is one and otherwise from the numbers. {@link ExactSystem} finds
 * exact vectors with that pattern, and the proof is the plain check of those vectors, which trusts neither. That is why
 * it is sound: the checks are those of weak duality, Farkas's lemma and a recession direction, with no rounding, under
 * each {@link Reading} of the model's numbers.
 */
public final class LinearProof {
    private static final String NAME = "exact-proof";

    /** What may count as zero when a pattern is read from numbers, in the order tried. */
    private static final double[] THRESHOLDS = {1e-9, 1e-13, 1e-6};

    private final Inquiry inquiry;
    private final Point point;
    private String obstacle = "the evidence does not round to an exact certificate";

    public LinearProof(Inquiry inquiry) {
        this.inquiry = inquiry;
        point = inquiry.point;
    }

    /**
     * Whether a feasible point and feasible multipliers were found that share an objective, which is the point's own
     * within the tolerance.
     *
     * @param prices the share that each condition's multiplier has in the gradient
     * @param basis for each condition, 1 if it is nonbasic at its lower bound, -1 at its upper bound, and otherwise 0
     */
    public boolean provesOptimal(double[] multipliers, IntToDoubleFunction prices, int @Nullable [] basis) {
        return attempt(program -> {
            double[] all = point.balanced(1, multipliers);
            Vector x = basis == null ? null : feasiblePoint(program, basis);
            Vector y = basis == null ? null : multipliers(program, all, k -> basis[k] != 0, program.costs);
            for (int t = 0; t < THRESHOLDS.length && !closesGap(program, x, y); t++) {
                double least = THRESHOLDS[t];
                x = feasiblePoint(program, tightSides(THRESHOLDS[t]));
                y = multipliers(
                        program, all, k -> point.isEquation(k) || prices.applyAsDouble(k) > least, program.costs);
            }
            if (x == null || !closesGap(program, x, y)) {
                return false;
            }
            Rational cost = cost(program, x).plus(program.costOffset.times(Rational.of(x.denominator())));
            double optimum = inquiry.problem.sense.sign() * cost.over(x.denominator());
            String detail = "exact primal and dual solutions share the objective " + optimum;
            double miss = Math.abs(
                    Vectors.dot(point.gradient, point.x) - cost(program, x).over(x.denominator()));
            if (miss > inquiry.tolerance * point.scales().objective().whole() + rounding()) {
                obstacle = "the point's objective is " + NumberText.brief(miss) + " from the exact optimum, " + optimum;
                return false;
            }
            return inquiry.findings.add(NAME, Outcome.HOLDS, optimum, List.of(), detail);
        });
    }

    /** Whether exact weights were found with which the conditions add up to 0 ≥ a positive number. */
    public boolean provesInfeasible(double[] weights) {
        return attempt(program -> {
            double[] all = point.balanced(0, weights);
            double[] terms = point.termSizes(all);
            Rational[] zeros = new Rational[point.variables];
            Arrays.fill(zeros, Rational.ZERO);
            for (double threshold : THRESHOLDS) {
                IntPredicate counts = k -> Double.isFinite(point.bound(k, all[k]))
                        && Math.abs(all[k]) > (k < point.rows ? 0 : threshold * terms[k - point.rows]);
                Vector y = multipliers(program, all, counts, zeros);
                if (y != null && dualValue(program, y).signum() > 0) {
                    return inquiry.findings.add(NAME, Outcome.HOLDS, "exact weights add up to a contradiction");
                }
            }
            return false;
        });
    }

    /** Whether an exactly feasible point and an exact improving ray were found. */
    public boolean provesUnbounded(double[] ray) {
        return attempt(program -> {
            boolean feasible = Arrays.stream(THRESHOLDS).anyMatch(t -> feasiblePoint(program, tightSides(t)) != null);
            return feasible
                    && Arrays.stream(THRESHOLDS).anyMatch(t -> hasImprovingRay(program, Vectors.normalized(ray), t))
                    && inquiry.findings.add(NAME, Outcome.HOLDS, "an exact ray improves on an exactly feasible point");
        });
    }

    private boolean attempt(Function<ExactProgram, Boolean> proof) {
        try {
            Reading meant = Reading.asMeant();
            boolean holds = proof.apply(new ExactProgram(inquiry, meant));
            if (meant.hasRepaired()) {
                boolean holdsAsHeld = proof.apply(new ExactProgram(inquiry, Reading.asHeld()));
                obstacle =
                        holds == holdsAsHeld ? obstacle : "the outcome hangs on how the model's numbers were rounded";
                holds &= holdsAsHeld;
            }
            if (holds) {
                return true;
            }
        } catch (ArithmeticException e) {
            obstacle = String.valueOf(e.getMessage());
        }
        return inquiry.findings.add(NAME, Outcome.UNDECIDED, obstacle);
    }

    private double rounding() {
        double sum = 0;
        for (int j = 0; j < point.variables; j++) {
            sum += Math.abs(point.gradient[j]) * point.scales().rounding(point.rows + j);
        }
        return sum;
    }

    private int[] tightSides(double threshold) {
        int[] sides = new int[point.conditions];
        Arrays.setAll(sides, k -> point.gap(k, 1) <= threshold ? 1 : point.gap(k, -1) <= threshold ? -1 : 0);
        return sides;
    }

    /** Returns a point with these conditions at their bounds, if it is feasible. */
    private @Nullable Vector feasiblePoint(ExactProgram program, int[] sides) {
        Rational[] guess = new Rational[point.variables];
        boolean[] adjustable = new boolean[point.variables];
        for (int j = 0; j < guess.length; j++) {
            Rational bound = sides[point.rows + j] == 0 ? null : program.bound(point.rows + j, sides[point.rows + j]);
            guess[j] = bound == null ? Rational.of(point.x[j]) : bound;
            adjustable[j] = bound == null;
        }
        ExactSystem system = new ExactSystem(guess, adjustable);
        for (int i = 0; i < point.rows; i++) {
            Rational bound = sides[i] == 0 ? null : program.bound(i, sides[i]);
            if (bound != null) {
                system.require(program.rows.get(i), bound);
            }
        }
        Vector x = system.solve();
        return isWithin(program, x.numerators(), x.denominator()) ? x : null;
    }

    /** Returns multipliers, zero outside the support, if they balance the costs and each points to a bound. */
    private @Nullable Vector multipliers(
            ExactProgram program, double[] estimates, IntPredicate support, Rational[] costs) {
        Rational[] guess = new Rational[point.conditions];
        boolean[] adjustable = new boolean[point.conditions];
        for (int k = 0; k < guess.length; k++) {
            adjustable[k] = support.test(k);
            guess[k] = adjustable[k] ? Rational.of(estimates[k]) : Rational.ZERO;
        }
        ExactSystem system = new ExactSystem(guess, adjustable);
        for (int j = 0; j < point.variables; j++) {
            system.require(program.columns.get(j), costs[j]);
        }
        Vector y = system.solve();
        for (int k = 0; k < point.conditions; k++) {
            int sign = y.numerators()[k].signum();
            if (sign != 0 && program.bound(k, sign) == null) {
                return null;
            }
        }
        for (int j = 0; j < point.variables; j++) {
            Rational balance = ExactProgram.dot(program.columns.get(j), y.numerators());
            if (!balance.equals(costs[j].times(Rational.of(y.denominator())))) {
                return null;
            }
        }
        return y;
    }

    private boolean hasImprovingRay(ExactProgram program, double[] ray, double threshold) {
        Rational[] guess = new Rational[point.variables];
        boolean[] adjustable = new boolean[point.variables];
        for (int j = 0; j < guess.length; j++) {
            adjustable[j] = ray[j] != 0;
            guess[j] = adjustable[j] ? Rational.of(ray[j]) : Rational.ZERO;
        }
        ExactSystem system = new ExactSystem(guess, adjustable);
        for (int i = 0; i < point.rows; i++) {
            boolean bounded = Double.isFinite(point.lower[i]) || Double.isFinite(point.upper[i]);
            if (bounded && Math.abs(point.rate(i, ray)) <= threshold * terms(i, ray)) {
                system.require(program.rows.get(i), Rational.ZERO);
            }
        }
        Vector exact = system.solve();
        return isWithin(program, exact.numerators(), BigInteger.ZERO)
                && cost(program, exact).signum() < 0;
    }

    private double terms(int row, double[] ray) {
        double sum = 0;
        for (int p = point.starts[row]; p < point.starts[row + 1]; p++) {
            sum += Math.abs(point.slopes[p] * ray[point.columns[p]]);
        }
        return sum;
    }

    /** Whether every condition lies between its bounds times a factor, which is 0 for a ray. */
    private boolean isWithin(ExactProgram program, Rational[] vector, BigInteger factor) {
        for (int k = 0; k < point.conditions; k++) {
            Rational value = ExactProgram.dot(program.rows.get(k), vector);
            for (int side = -1; side <= 1; side += 2) {
                Rational bound = program.bound(k, side);
                if (bound != null
                        && side * value.minus(bound.times(Rational.of(factor))).signum() < 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean closesGap(ExactProgram program, @Nullable Vector x, @Nullable Vector y) {
        return x != null
                && y != null
                && cost(program, x)
                        .times(Rational.of(y.denominator()))
                        .equals(dualValue(program, y).times(Rational.of(x.denominator())));
    }

    // These two return their sums times the vector's denominator.

    private static Rational cost(ExactProgram program, Vector x) {
        Rational sum = Rational.ZERO;
        for (int j = 0; j < program.costs.length; j++) {
            sum = sum.plus(program.costs[j].times(x.numerators()[j]));
        }
        return sum;
    }

    private Rational dualValue(ExactProgram program, Vector y) {
        Rational sum = Rational.ZERO;
        for (int k = 0; k < point.conditions; k++) {
            Rational bound = program.bound(k, y.numerators()[k].signum());
            sum = bound == null ? sum : sum.plus(bound.times(y.numerators()[k]));
        }
        return sum;
    }
}
