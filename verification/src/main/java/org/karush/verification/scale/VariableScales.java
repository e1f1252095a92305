package org.karush.verification.scale;

import java.util.Arrays;
import org.karush.core.internal.IntList;
import org.karush.core.internal.Triplets;
import org.karush.linalg.SparseMatrix;
import org.karush.nlp.problem.Problem;
import org.karush.verification.scale.Anatomy.Link;

/**
 * Infers each variable's scale from the model. A value is its own scale, unless it may be a rounded zero; and only the
 * model can tell a rounded zero from 1e-9 mol. So each use of a variable is asked how far it must move to matter there,
 * and the least answer counts. Every step multiplies or divides like quantities, so a scale follows its variable's
 * unit. The evidence, from the firmest:
 *
 * <ol>
 *   <li>A constant that its term must balance or is added to, an argument that must be a pure number, or the typical
 *       size that the user gave.
 *   <li>The point where two of its powers are equal.
 *   <li>Its range, the bound of a row that is not active, and the terms beside its own whose scale is known.
 *   <li>The same, through chains of rows.
 *   <li>Its start, or its one bound.
 * </ol>
 *
 * With none of these, 1 is assumed. A huge bound far from the point may be evidence in small units, or may stand for no
 * bound, and nothing in the model tells which. So it is read both ways, and the lesser scale counts.
 */
final class VariableScales {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** A share of something that is still plainly not zero beside it. */
    private static final double SIGNIFICANT = 1e-3;

    /** No scale is below this share of its value, so that a millionth of it is still a few units of rounding. */
    private static final double FINEST = 1e-9;

    private static final double ROUNDING = 4 * Math.ulp(1.0);

    /** Modelling systems write "no bound" as 1e20 or more. */
    private static final double NO_BOUND = 1e20;

    /** People write it as less. From here on, a bound would let whole units pass for zero. */
    private static final double PERHAPS_NO_BOUND = 1e7;

    /** Each round is a sweep of the whole model; longer chains are left to {@link Spread}. */
    private static final int MOST_ROUNDS = 3;

    /** Each variable's distance from zero, or from the nearest other origin that the model measures it from. */
    final double[] own;

    /** The scales, which are at least {@link #own} unless the range is narrower. */
    final double[] scales;

    /** The variables that have no evidence. */
    final IntList assumed;

    private final Problem problem;
    private final Anatomy anatomy;
    private final int count;

    /** A bound of this size is no evidence, unless the point comes near it. */
    private final double farBound;

    /** Whether each row's constant that looks like a {@link Residue} is taken for zero. */
    final boolean residuesAreZero;

    private boolean hasResidue;

    /** Whether a bound that was taken for evidence may stand for none. */
    private boolean hasDoubtfulBound;

    static VariableScales of(Problem problem, Anatomy anatomy, SparseMatrix jacobian) {
        VariableScales literal = new VariableScales(problem, anatomy, jacobian, NO_BOUND, false);
        if (literal.hasResidue) {
            VariableScales without = new VariableScales(problem, anatomy, jacobian, PERHAPS_NO_BOUND, true);
            if (without.assumed.isEmpty() && without.losesResiduesInRounding()) {
                return without;
            }
        }
        if (!literal.hasDoubtfulBound) {
            return literal;
        }
        VariableScales wary = new VariableScales(problem, anatomy, jacobian, PERHAPS_NO_BOUND, false);
        Arrays.setAll(wary.scales, j -> Math.min(wary.scales[j], literal.scales[j]));
        return wary;
    }

    private VariableScales(
            Problem problem, Anatomy anatomy, SparseMatrix jacobian, double farBound, boolean residuesAreZero) {
        this.residuesAreZero = residuesAreZero;
        this.farBound = farBound;
        this.problem = problem;
        this.anatomy = anatomy;
        count = anatomy.variables;
        own = ownSizes();
        scales = new double[count];
        double[] firm = firmSpans();
        adopt(passDown(firm.clone()), true);
        adopt(passDown(firm), true); // A factor's evidence needs the scale of the other factor.
        adopt(Monomials.crossings(anatomy), false);
        boolean[] isFirm = new boolean[count];
        for (int j = 0; j < count; j++) {
            isFirm[j] = scales[j] > 0;
        }
        if (!isComplete()) {
            spread(linearTerms());
        }
        // A bound or a neighbour may be far larger than the variable ever is, and a start may be far smaller.
        for (int j = 0; j < count; j++) {
            double hint = Math.max(own[j], hint(j));
            if (!isFirm[j] && hint(j) > 0) {
                scales[j] = scales[j] == 0 ? hint : Math.min(scales[j], Math.max(hint, SIGNIFICANT * scales[j]));
            }
        }
        spread(jacobian);
        assumed = isComplete() ? new IntList() : new Spread(jacobian).assume(scales, own, leastOfRows());
        for (int j = 0; j < count; j++) {
            scales[j] = Math.max(Math.min(scales[j], range(j)), FINEST * Math.abs(anatomy.values[j]));
        }
    }

    /** Returns how far each variable is from a pole or a logarithm's zero; infinite if it meets none. */
    double[] distancesToPoles() {
        double[] spans = unlimited();
        for (int part = anatomy.parts - 1; part >= count; part--) {
            for (int e = anatomy.starts[part]; e < anatomy.starts[part + 1]; e++) {
                boolean singular = anatomy.links[e] == Link.POLE || anatomy.links[e] == Link.LOGARITHM;
                limit(spans, anatomy.operands[e], singular ? anatomy.horizons[e] : INFINITY);
                limit(spans, anatomy.operands[e], spans[part] / Math.abs(anatomy.slopes[e]));
            }
        }
        return spans;
    }

    private double[] ownSizes() {
        double[] sizes = new double[count];
        Arrays.setAll(sizes, j -> Anatomy.finite(Math.abs(anatomy.values[j])));
        for (int part = count; part < anatomy.firstFunction; part++) {
            if (anatomy.isShift(part)) {
                int e = anatomy.starts[part];
                double distance = Math.abs(anatomy.values[part] / anatomy.slopes[e]);
                sizes[anatomy.operands[e]] =
                        distance < sizes[anatomy.operands[e]] ? distance : sizes[anatomy.operands[e]];
            }
        }
        return sizes;
    }

    /** Returns for each part the change that matters by the firmest evidence, or infinity. */
    private double[] firmSpans() {
        double[] spans = unlimited();
        for (int part = count; part < anatomy.parts - 1; part++) {
            if (anatomy.isSum(part)) {
                double constant = Math.abs(netConstant(part));
                boolean counts = part < anatomy.firstFunction || room(part) <= SIGNIFICANT * constant;
                // Each of many like terms need balance only its share of the constant.
                double span = constant / (anatomy.starts[part + 1] - anatomy.starts[part]);
                for (int e = anatomy.starts[part]; e < anatomy.starts[part + 1]; e++) {
                    span = Math.max(span, anatomy.term(e));
                }
                limit(spans, part, counts && constant > 0 ? span : INFINITY);
            }
            for (int e = anatomy.starts[part]; e < anatomy.starts[part + 1]; e++) {
                limit(spans, anatomy.operands[e], anatomy.links[e] == Link.PURE ? anatomy.horizons[e] : INFINITY);
            }
        }

        for (int j = 0; j < count; j++) {

            limit(
                    spans,
                    j,
                    problem.integer.get(j) ? 1 : range(j) == INFINITY && lower(j) == upper(j) ? own[j] : INFINITY);
            limit(spans, j, problem.variableSizes[j]);
        }
        return spans;
    }

    /** Returns for each part the change that matters beside the parts whose scales are known. */
    private double[] looseSpans() {
        double[] spans = unlimited();
        double[] variations = anatomy.variations(scales);
        boolean[] known = anatomy.builtFrom(j -> scales[j] > 0);
        // The price of a variable at its bound says nothing about the other terms of the objective.
        boolean[] resting = anatomy.builtFrom(
                j -> Math.min(anatomy.values[j] - lower(j), upper(j) - anatomy.values[j]) <= SIGNIFICANT * scales[j]);
        for (int part = count; part < anatomy.parts; part++) {
            double largest = 0;
            for (int e = anatomy.starts[part]; e < anatomy.starts[part + 1] && anatomy.isSum(part); e++) {
                int term = anatomy.operands[e];
                if (known[term] && !(resting[term] && part == anatomy.parts - 1)) {
                    largest = Math.max(largest, Math.abs(anatomy.slopes[e]) * variations[term]);
                }
            }
            limit(spans, part, largest);
            if (part >= anatomy.firstFunction && part < anatomy.parts - 1) {
                limit(spans, part, evidence(netConstant(part), anatomy.values[part] - anatomy.constants[part]));
            }
        }
        for (int j = 0; j < count; j++) {
            limit(spans, j, scales[j] > 0 && range(j) < NO_BOUND ? range(j) : evidence(range(j), own[j]));
        }
        return spans;
    }

    /** Turns the change that matters in each part into the change in its operands that would cause it. */
    private double[] passDown(double[] spans) {
        double[] variations = anatomy.variations(scales);
        boolean[] known = anatomy.builtFrom(j -> scales[j] > 0);
        for (int part = anatomy.parts - 1; part >= count; part--) {
            double span = spans[part];
            double value = Math.abs(anatomy.values[part]);
            for (int e = anatomy.starts[part]; e < anatomy.starts[part + 1] && span < INFINITY; e++) {
                double cause =
                        switch (anatomy.links[e]) {
                            case POWER ->
                                span >= value
                                        ? Math.pow(span, 1 / anatomy.constants[part])
                                        : span / Math.abs(anatomy.slopes[e]);
                            // Of a product that vanishes, either factor may be the small one.
                            case FACTOR ->
                                value >= SIGNIFICANT * span || othersAreKnown(part, e, known)
                                        ? span / anatomy.secant(part, e, variations)
                                        : INFINITY;
                            case POLE -> Math.min(span / Math.abs(anatomy.slopes[e]), anatomy.horizons[e]);
                            // It looks the same at every scale, even where its argument should be zero.
                            case LOGARITHM -> INFINITY;
                            case TERM, PURE -> span / Math.abs(anatomy.slopes[e]);
                        };
                limit(spans, anatomy.operands[e], cause);
            }
        }
        return spans;
    }

    private boolean othersAreKnown(int part, int edge, boolean[] known) {
        for (int e = anatomy.starts[part]; e < anatomy.starts[part + 1]; e++) {
            if (e != edge && !known[anatomy.operands[e]]) {
                return false;
            }
        }
        return true;
    }

    private void adopt(double[] spans, boolean replacing) {
        for (int j = 0; j < count; j++) {
            if (spans[j] < INFINITY && (scales[j] == 0 || (replacing && spans[j] < scales[j]))) {
                scales[j] = Math.max(own[j], spans[j]);
            }
        }
    }

    private void spread(SparseMatrix entries) {
        borrow();
        if (!isComplete()) {
            new Spread(entries).fill(scales, own, leastOfRows());
            borrow();
        }
    }

    /** Takes scales from the terms beside a variable's, for as long as that gives new ones. */
    private void borrow() {
        long unknown = Long.MAX_VALUE;
        for (int round = 0; round < MOST_ROUNDS && unknownCount() > 0 && unknownCount() < unknown; round++) {
            unknown = unknownCount();
            adopt(passDown(looseSpans()), false);
        }
    }

    /** Returns the rows' linear terms. Any other slope may be small only because a factor is a rounded zero. */
    private SparseMatrix linearTerms() {
        Triplets entries = new Triplets();
        for (int i = 0; i < problem.constraintCount(); i++) {
            int part = anatomy.firstFunction + i;
            for (int e = anatomy.starts[part]; e < anatomy.starts[part + 1]; e++) {
                if (anatomy.operands[e] < count) {
                    entries.add(i, anatomy.operands[e], anatomy.slopes[e]);
                }
            }
        }
        return SparseMatrix.fromTriplets(problem.constraintCount(), count, entries);
    }

    private long unknownCount() {
        return Arrays.stream(scales).filter(scale -> scale == 0).count();
    }

    /** Returns each row's largest term. */
    private double[] leastOfRows() {
        double[] terms = new double[problem.constraintCount()];
        for (int i = 0; i < terms.length; i++) {
            int part = anatomy.firstFunction + i;
            for (int e = anatomy.starts[part]; e < anatomy.starts[part + 1]; e++) {
                terms[i] = Math.max(terms[i], Anatomy.finite(anatomy.term(e)));
            }
        }
        return terms;
    }

    private boolean isComplete() {
        return unknownCount() == 0;
    }

    /** Returns the size of the start, or else of the larger finite bound of a variable with no scale yet; or 0. */
    private double hint(int j) {
        if (problem.start[j] != 0 || scales[j] > 0) {
            return Math.abs(problem.start[j]);
        }
        return Math.max(evidence(lower(j), own[j]), evidence(upper(j), own[j]));
    }

    /** Returns the size of a bound or range, or 0 if it says nothing about a value. */
    private double evidence(double bound, double value) {
        double size = Math.abs(bound);
        boolean far = Math.abs(value) < SIGNIFICANT * size;
        hasDoubtfulBound |= far && size >= PERHAPS_NO_BOUND && size < NO_BOUND;
        return size < (far ? farBound : NO_BOUND) ? size : 0;
    }

    /** Returns a sum's constant, less the nearer bound if it is a row. */
    private double netConstant(int part) {
        int row = part - anatomy.firstFunction;
        double constant = row < 0 ? anatomy.constants[part] : constantOfRow(row);
        boolean residue = row >= 0 && Residue.isLikely(constant);
        hasResidue |= residue;
        return residue && residuesAreZero ? 0 : constant;
    }

    private double constantOfRow(int row) {
        int part = anatomy.firstFunction + row;
        return anatomy.constants[part] - Scales.nearerBound(problem.constraintBounds, row, anatomy.values[part]);
    }

    /** Whether the rest of the model gives each such row terms beside which its constant is only rounding. */
    private boolean losesResiduesInRounding() {
        double[] variations = anatomy.variations(scales);
        for (int i = 0; i < problem.constraintCount(); i++) {
            double constant = constantOfRow(i);
            if (Residue.isLikely(constant) && Math.abs(constant) > ROUNDING * variations[anatomy.firstFunction + i]) {
                return false;
            }
        }
        return true;
    }

    private double room(int part) {
        int row = part - anatomy.firstFunction;
        double value = anatomy.values[part];
        return Math.min(value - problem.constraintBounds.lower[row], problem.constraintBounds.upper[row] - value);
    }

    /** Returns the width of a variable's range; a fixed one's says nothing, and is infinite. */
    private double range(int j) {
        return upper(j) > lower(j) ? upper(j) - lower(j) : INFINITY;
    }

    private double lower(int j) {
        return problem.variableBounds.lower[j];
    }

    private double upper(int j) {
        return problem.variableBounds.upper[j];
    }

    private double[] unlimited() {
        double[] spans = new double[anatomy.parts];
        Arrays.fill(spans, INFINITY);
        return spans;
    }

    /** A span that is zero or undefined is no evidence. */
    private static void limit(double[] spans, int part, double span) {
        if (span > 0 && span < spans[part]) {
            spans[part] = span;
        }
    }
}
