package org.karush.verification.scale;

import java.util.Arrays;
import org.karush.ad.graph.Interpreter;
import org.karush.core.internal.IntList;
import org.karush.core.internal.Tolerance;
import org.karush.core.internal.Triplets;
import org.karush.linalg.SparseMatrix;
import org.karush.nlp.problem.Bounds;
import org.karush.nlp.problem.Problem;

/**
 * What each error at one point is measured against. Every size here is in the unit of the thing that it measures, so no
 * ratio to it changes when a variable, a row or the objective is given another unit.
 */
public final class Scales {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The rounding error allowed for each unit of a sum's terms: a few operations' worth. */
    private static final double ROUNDING = 4 * Math.ulp(1.0);

    /** A value above this share of its scale is no rounded zero, and is its own size. */
    private static final double PLAINLY_THERE = 1e-2;

    /** Under a logarithm no value is at zero, until a millionth of this share of its scale is lost in rounding. */
    private static final double LEAST_NEAR_POLE = 1e-8;

    /** Data are rounded too, so rows may conflict by this share of their constants. */
    private static final double DATA_ROUNDING = 1e-9;

    /** The share of its terms' variation below which the objective counts as vanished. */
    private static final double VANISHED = 1e-10;

    private static final double NOISE = 1e-14;
    private static final double SQUARED_NOISE = NOISE * NOISE;

    private static final double MOST_BEYOND_VARIATION = 10;

    /** A variable with no cost is stationary anyway if its slope is worth this many tolerances of the objective. */
    private static final double WORTHLESS = 1e-3;

    private final Problem problem;
    private final Anatomy anatomy;
    private final SparseMatrix jacobian;
    private final int rows;
    private final IntList assumed;
    private final double[] sizes;
    private final double[] variations;

    /** By condition: the rows, and then the variables. */
    private final double[] units;

    private final double[] roundings;
    private final double[] constants;
    private final ObjectiveScale objective;

    /**
     * How much the objective varies. Its constant is left out, and a term counts for no more than it can change.
     *
     * @param whole the sum of its terms at the point, or {@code least} if that is larger
     * @param free the same without the terms whose variables all rest at bounds, whose prices would hide the others
     * @param least how far its least term moves when the variables move by their sizes
     * @param present the same as {@code free}, but raised to {@code least} only if some term's variables are rounded
     *     zeros, and not where large numbers cancel, as in a close fit
     * @param noise the rounding error of those terms, or the value of a sum of squares of rounding errors
     */
    public record ObjectiveScale(double whole, double free, double least, double present, double noise) {}

    /** The interpreter has evaluated the problem's functions at x, and the matrix holds the rows' gradients there. */
    public Scales(Problem problem, Interpreter evaluated, double[] x, SparseMatrix jacobian) {
        this.problem = problem;
        this.jacobian = jacobian;
        rows = problem.constraintCount();
        anatomy = new Anatomy(problem, evaluated, x);
        VariableScales inferred = VariableScales.of(problem, anatomy, jacobian);
        assumed = inferred.assumed;
        units = new double[rows + x.length];
        roundings = new double[units.length];
        constants = new double[units.length];
        sizes = new double[x.length];
        double[] broadSizes = new double[x.length];
        double[] poles = inferred.distancesToPoles();
        for (int j = 0; j < x.length; j++) {
            double own = inferred.own[j];
            double scale = inferred.scales[j];
            double nearPole = Math.min(scale, Math.max(own, poles[j]));
            sizes[j] = own > PLAINLY_THERE * nearPole ? Math.min(own, nearPole) : nearPole;
            broadSizes[j] = own > PLAINLY_THERE * scale ? Math.min(own, scale) : scale;
            units[rows + j] = Math.max(nearPole, LEAST_NEAR_POLE * scale);
            roundings[rows + j] = ROUNDING * Anatomy.finite(Math.abs(x[j]));
            constants[rows + j] = Math.abs(nearerBound(problem.variableBounds, j, x[j]));
        }
        variations = anatomy.variations(sizes);
        measureRows(
                Arrays.equals(sizes, broadSizes) ? variations : anatomy.variations(broadSizes),
                inferred.residuesAreZero);
        objective = measureObjective();
    }

    /** Returns the unit of a variable's moves: its own size, or its scale if it may be a rounded zero. */
    public double size(int variable) {
        return sizes[variable];
    }

    /** Returns what a row's or a variable's distance from its bounds is measured against. Rows are numbered first. */
    public double unit(int condition) {
        return units[condition];
    }

    /** Returns how far rounding may have moved a row's or a variable's value. */
    public double rounding(int condition) {
        return roundings[condition];
    }

    /**
     * Returns the size of the constant that a row's terms must balance at its nearer bound, or of a variable's bound.
     */
    public double constant(int condition) {
        return constants[condition];
    }

    /** Returns by how much a condition may be at odds with others, through the rounding of the model's data. */
    public double slack(int condition) {
        if (constants[condition] > 0) {
            return roundings[condition] + DATA_ROUNDING * Math.min(constants[condition], units[condition]);
        }
        return roundings[condition]
                + (condition < rows && hasWholeCoefficients(condition) ? DATA_ROUNDING / 100 : DATA_ROUNDING)
                        * units[condition];
    }

    public ObjectiveScale objective() {
        return objective;
    }

    /** Returns how far the objective's least term moves, however large the others are; infinite if none does. */
    public double leastTermVariation() {
        return leastVariation(anatomy.parts - 1, variations);
    }

    /** Returns the variables that are measured against 1 because the model gives no evidence of their scale. */
    public IntList assumed() {
        return assumed;
    }

    /**
     * Returns for each variable the size of its terms in the gradient of a weighted sum of the functions. That is the
     * sum over all paths through the expressions, with no cancelling, either at the point or as the variables move by
     * their sizes, whichever is larger. The second does not vanish at a free minimum.
     */
    public double[] slopeSizes(double[] weights) {
        double[] here = new double[anatomy.parts];
        for (int i = 0; i < weights.length; i++) {
            here[anatomy.firstFunction + i] = Math.abs(weights[i]);
        }
        double[] nearby = here.clone();
        for (int part = anatomy.parts - 1; part >= anatomy.variables; part--) {
            for (int e = anatomy.starts[part]; e < anatomy.starts[part + 1] && nearby[part] > 0; e++) {
                here[anatomy.operands[e]] += Anatomy.finite(here[part] * Math.abs(anatomy.slopes[e]));
                nearby[anatomy.operands[e]] += Anatomy.finite(nearby[part] * anatomy.secant(part, e, variations));
            }
        }
        double[] larger = new double[anatomy.variables];
        Arrays.setAll(larger, j -> Math.max(here[j], nearby[j]));
        return larger;
    }

    /**
     * Returns for each variable with no cost the least size that a term of its slope would have if the rows'
     * multipliers were of their natural size: one that matters to some variable that has a cost. Multipliers far below
     * that are rounded zeros. The result is 0 for the variables that have a cost.
     *
     * @param costs the {@link #slopeSizes} of the objective
     * @param terms the {@link #slopeSizes} of the rows at their multipliers
     */
    public double[] leastSlopeSizes(double[] costs, double[] terms, double[] multipliers) {
        double[] least = new double[anatomy.parts];
        if (Arrays.stream(costs).allMatch(cost -> cost > 0)) {
            return new double[costs.length];
        }
        Triplets inverses = new Triplets();
        for (int j = 0; j < costs.length; j++) {
            for (int p = jacobian.start(j); p < jacobian.end(j) && !isFixed(j); p++) {
                inverses.add(jacobian.row(p), j, 1 / jacobian.value(p));
            }
        }
        double[] known = new double[costs.length];
        Arrays.setAll(known, j -> costs[j] > 0 ? costs[j] + terms[j] : 0);
        double[] own = new double[rows];
        Arrays.setAll(own, i -> Math.abs(multipliers[i]));
        double[] natural = new Spread(SparseMatrix.fromTriplets(rows, costs.length, inverses)).fill(known, terms, own);
        Arrays.fill(least, INFINITY);
        System.arraycopy(natural, 0, least, anatomy.firstFunction, rows);
        for (int part = anatomy.parts - 2; part >= anatomy.variables; part--) {
            for (int e = anatomy.starts[part]; e < anatomy.starts[part + 1] && least[part] < INFINITY; e++) {
                double term = least[part] * anatomy.secant(part, e, variations);
                least[anatomy.operands[e]] =
                        term > 0 ? Math.min(least[anatomy.operands[e]], term) : least[anatomy.operands[e]];
            }
        }
        double[] floors = new double[costs.length];
        Arrays.setAll(
                floors,
                j -> costs[j] > 0
                        ? 0
                        : Math.max(
                                Math.min(least[j], objective.whole / sizes[j]), WORTHLESS * objective.free / sizes[j]));
        return floors;
    }

    /** Returns the finite bound that is nearer to a value, or 0 if there is none. */
    static double nearerBound(Bounds bounds, int index, double value) {
        double lower = bounds.lower[index];
        double upper = bounds.upper[index];
        return Anatomy.finite(Math.abs(value - lower) <= Math.abs(upper - value) ? lower : upper);
    }

    /**
     * A row's unit is its constant plus as much of its terms as cancels. If it has no constant, all its terms may be
     * rounded zeros, so the unit is at least its {@link #floor}. It is never much more than the whole row varies.
     */
    private void measureRows(double[] broadVariations, boolean residuesAreZero) {
        double[] errors = new double[anatomy.parts];
        double[] terms = new double[anatomy.parts];
        for (int part = 0; part < anatomy.parts; part++) {
            boolean open = anatomy.isSum(part) && !anatomy.isShift(part);
            errors[part] = Math.abs(anatomy.values[part]) + anatomy.gross[part];
            terms[part] = open ? 0 : Math.abs(anatomy.values[part]);
            for (int e = anatomy.starts[part]; e < anatomy.starts[part + 1]; e++) {
                errors[part] += Anatomy.finite(Math.abs(anatomy.slopes[e]) * errors[anatomy.operands[e]]);
                terms[part] += open ? Math.abs(anatomy.slopes[e]) * terms[anatomy.operands[e]] : 0;
            }
        }
        for (int i = 0; i < rows; i++) {
            int part = anatomy.firstFunction + i;
            double value = anatomy.values[part];
            double held = Math.abs(nearerBound(problem.constraintBounds, i, value) - anatomy.constants[part]);
            constants[i] = residuesAreZero && Residue.isLikely(held) ? 0 : held;
            double cancelled = Math.max(0, terms[part] - Math.abs(value - anatomy.constants[part]));
            double floor = constants[i] > 0 ? 0 : floor(part, broadVariations);
            units[i] = Anatomy.finite(
                    Math.min(MOST_BEYOND_VARIATION * broadVariations[part], Math.max(constants[i] + cancelled, floor)));
            roundings[i] = ROUNDING * Anatomy.finite(errors[part]) + (held - constants[i]);
        }
        addRoundingOfExactVariables();
        for (int i = 0; i < rows; i++) {
            units[i] = Math.max(units[i], Math.max(roundings[i], Double.MIN_NORMAL));
        }
    }

    /** Returns the median variation of a sum's terms, or that of a term that is plainly there if that is less. */
    private double floor(int sum, double[] ofParts) {
        double[] all = new double[anatomy.starts[sum + 1] - anatomy.starts[sum]];
        int count = 0;
        for (int e = anatomy.starts[sum]; e < anatomy.starts[sum + 1]; e++) {
            all[count] = Anatomy.finite(Math.abs(anatomy.slopes[e]) * ofParts[anatomy.operands[e]]);
            count += all[count] > 0 ? 1 : 0;
        }
        Arrays.sort(all, 0, count);
        double median = count == 0 ? 0 : all[(count - 1) / 2];
        double least = median;
        for (int e = anatomy.starts[sum]; e < anatomy.starts[sum + 1]; e++) {
            double variation = Math.abs(anatomy.slopes[e]) * ofParts[anatomy.operands[e]];
            // A term that is lost in the rounding of most others, as one with the factor cos(π/2) is, is not there.
            if (anatomy.term(e) > PLAINLY_THERE * variation && variation > ROUNDING * median) {
                least = Math.min(least, variation);
            }
        }
        return least;
    }

    /** A whole coefficient of an integer is exact, however big an M it is; any other may be rounded data. */
    private void addRoundingOfExactVariables() {
        for (int j = 0; j < anatomy.variables; j++) {
            for (int p = jacobian.start(j); p < jacobian.end(j) && (problem.integer.get(j) || isFixed(j)); p++) {
                double coefficient = jacobian.value(p);
                boolean data = problem.integer.get(j) && coefficient != Math.rint(coefficient);
                roundings[jacobian.row(p)] +=
                        Anatomy.finite((data ? DATA_ROUNDING : ROUNDING) * Math.abs(coefficient * anatomy.values[j]));
            }
        }
    }

    private ObjectiveScale measureObjective() {
        int part = anatomy.parts - 1;
        boolean[] resting = anatomy.builtFrom(j -> {
            double bound = nearerBound(problem.variableBounds, j, anatomy.values[j]);
            boolean bounded = bound == problem.variableBounds.lower[j] || bound == problem.variableBounds.upper[j];
            return bounded && Math.abs(anatomy.values[j] - bound) <= Tolerance.PROMISED * units[rows + j];
        });
        double whole = 0;
        double free = 0;
        double freeVariation = 0;
        double ofZeros = INFINITY;
        boolean[] zeros = anatomy.builtFrom(j -> Math.abs(anatomy.values[j]) <= PLAINLY_THERE * sizes[j]);
        for (int e = anatomy.starts[part]; e < anatomy.starts[part + 1]; e++) {
            double variation = Math.abs(anatomy.slopes[e]) * variations[anatomy.operands[e]];
            double term = Anatomy.finite(Math.min(anatomy.term(e), variation));
            whole += term;
            if (zeros[anatomy.operands[e]] && !resting[anatomy.operands[e]] && variation > 0) {
                ofZeros = Math.min(ofZeros, variation);
            }
            free += resting[anatomy.operands[e]] ? 0 : term;
            freeVariation += resting[anatomy.operands[e]] ? 0 : Anatomy.finite(variation);
        }
        double least = leastVariation(part, variations) + VANISHED * freeVariation;
        if (least == INFINITY) { // The objective is constant nearby, and has no scale: 1 is assumed, but allows no gap.
            return new ObjectiveScale(1, 1, 0, 0, 0);
        }
        return new ObjectiveScale(
                Math.max(whole, least),
                Math.max(free, least),
                least,
                Math.max(free, Math.min(least, Anatomy.finite(ofZeros))),
                SQUARED_NOISE * freeVariation + NOISE * free);
    }

    private double leastVariation(int sum, double[] ofParts) {
        double least = INFINITY;
        for (int e = anatomy.starts[sum]; e < anatomy.starts[sum + 1]; e++) {
            double variation = Math.abs(anatomy.slopes[e]) * ofParts[anatomy.operands[e]];
            least = variation > 0 ? Math.min(least, variation) : least;
        }
        return least;
    }

    /** Whether a row is one such as x − y ≤ 0, whose own data were not rounded, though others' may have been. */
    private boolean hasWholeCoefficients(int row) {
        int part = anatomy.firstFunction + row;
        for (int e = anatomy.starts[part]; e < anatomy.starts[part + 1]; e++) {
            if (anatomy.operands[e] >= anatomy.variables || anatomy.slopes[e] != Math.rint(anatomy.slopes[e])) {
                return false;
            }
        }
        return true;
    }

    private boolean isFixed(int j) {
        return problem.variableBounds.lower[j] == problem.variableBounds.upper[j];
    }
}
