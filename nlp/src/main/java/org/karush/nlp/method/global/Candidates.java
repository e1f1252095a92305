package org.karush.nlp.method.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.karush.ad.graph.Op;
import org.karush.core.internal.IntList;
import org.karush.nlp.problem.proof.Codes;
import org.karush.nlp.problem.proof.Term;

/** Lists the splits that would mend a point of the relaxation: those of fractional integers, or else spatial ones. */
final class Candidates {
    /** A range is not split once it is this narrow beside its values, or beside its column's size. */
    private static final double NARROW = 1e-10;

    /** An open range is given up once it starts so many sizes out. */
    private static final double FAR = 1e7;

    /** A split keeps at least this share of the range on each side. */
    private static final double LEAST_SHARE = 0.2;

    /** What an error counts for if further tangents would mend it too. */
    private static final double CONVEX_SHARE = 1e-3;

    private final Formulation model;
    private final LinearRelaxation relaxation;
    private final Separation separation;
    private final Box root;

    /** The columns that some term bends, jumps or has a pole at the zero of. */
    private final BitSet turnsAtZero = new BitSet();

    /** The columns that are split themselves, and not through their operands. */
    private final BitSet splittable = new BitSet();

    Candidates(Formulation model, LinearRelaxation relaxation, Separation separation, Box root) {
        this.separation = separation;
        this.model = model;
        this.relaxation = relaxation;
        this.root = root;
        splittable.set(0, model.variables);
        for (int j = model.variables; j < model.columns; j++) {
            Term term = model.terms.term(j);
            if (term.op() == Op.ABS || (term.isPower() && (term.number() < 0 || term.number() % 2 != 0))) {
                turnsAtZero.set(term.first());
            }
            splittable.set(
                    j, term.op() == Op.SUM && Arrays.stream(term.operands()).allMatch(k -> k < model.variables));
        }
    }

    List<Split> of(Box box, Relaxed relaxed) {
        double[] point = relaxed.point().clone();
        Arrays.setAll(point, j -> box.clamp(j, point[j]));
        List<Split> splits = new ArrayList<>();
        IntList fractional = relaxed.hasPoint() ? model.fractional(point) : new IntList();
        for (int k = 0; k < fractional.size(); k++) {
            int j = fractional.get(k);
            double fraction = Choices.fraction(model, j, point[j]);
            if (!isFarOut(box, j)) {
                splits.add(Split.of(model, j, false, point[j], fraction, 1 - fraction));
            }
        }
        if (splits.isEmpty() && relaxed.hasPoint()) {
            addSpatial(box, point, faults(box, relaxed), splits);
        }
        if (splits.isEmpty()) {
            // The point is no guide, or is feasible and yet the box would not close.
            double[] faults = new double[model.columns];
            Arrays.stream(model.relaxed).forEach(j -> faults[j] = share(box, j));
            IntStream.range(0, model.variables).filter(model::isDiscrete).forEach(j -> faults[j] = share(box, j));
            addSpatial(box, point, faults, splits);
        }
        return splits;
    }

    /** Returns the variables that lack a bound in a box, and that a nonlinear term needs one for. */
    BitSet unbounded(Box box) {
        BitSet under = new BitSet();
        Arrays.stream(model.relaxed).forEach(under::set);
        for (int j = under.length() - 1; j >= model.variables; j = under.previousSetBit(j - 1)) {
            Arrays.stream(model.terms.term(j).operands()).forEach(under::set);
        }
        under.or(model.problem.integer);
        BitSet open = new BitSet();
        under.stream()
                .filter(j -> j < model.variables && Double.isInfinite(box.width(j)))
                .forEach(open::set);
        return open;
    }

    /** Weighs each term's error by the price of its envelopes, which is what mending it might gain. */
    private double[] faults(Box box, Relaxed relaxed) {
        double[] point = relaxed.point();
        double[] prices = new double[model.columns];
        Row[] rows = relaxed.basis().rows();
        for (int i = 0; i < rows.length; i++) {
            if (!rows[i].isNumbered() && rows[i].recipe.rule() != Codes.ROW_TIMES_BOUND) {
                prices[rows[i].recipe.subject()] += Math.abs(relaxed.multipliers()[i]);
            }
        }
        double[] errors = new double[model.columns];
        double[] faults = new double[model.columns];
        double allErrors = 0;
        double allFaults = 0;
        for (int j : model.relaxed) {
            double shortfall = model.apply(j, point) - point[j];
            double unit = Math.max(relaxation.unit(root, j), Double.MIN_NORMAL);
            if (!Double.isFinite(shortfall)) {
                errors[j] = model.essential.has(j) ? 1 : 0;
            } else if ((shortfall > 0 ? model.essential.floor : model.essential.ceiling).get(j)
                    && Math.abs(shortfall) > 1e-6 * relaxation.unit(box, j) + Margin.FUNCTION * Math.abs(point[j])) {
                errors[j] = Math.min(1, Math.abs(shortfall) / unit);
                faults[j] = prices[j] * Math.abs(shortfall);
                if (!separation.isNonconvex(j, box)) {
                    errors[j] *= CONVEX_SHARE;
                    faults[j] *= CONVEX_SHARE;
                }
            }
            allErrors += errors[j];
            allFaults += faults[j];
        }
        for (int j : model.relaxed) {
            faults[j] = errors[j] + (allFaults > 0 ? allErrors * faults[j] / allFaults : 0);
        }
        return faults;
    }

    /** Hands each term's fault down to its operands, in proportion to how much of their ranges is left. */
    private void addSpatial(Box box, double[] point, double[] faults, List<Split> splits) {
        for (int j = model.columns - 1; j >= 0; j--) {
            if (!(faults[j] > 0)) {
                continue;
            }
            boolean step = j >= model.variables && model.terms.term(j).op().isStep();
            if ((splittable.get(j) || step || turnsAtZero.get(j)) && share(box, j) > 0) {
                boolean atZero = turnsAtZero.get(j) && box.lower[j] < 0 && box.upper[j] > 0;
                if (splittable.get(j) || step || atZero) {
                    splits.add(Split.of(model, j, true, atZero ? 0 : place(box, j, point[j]), faults[j], faults[j]));
                    continue;
                }
            }
            int[] operands =
                    j < model.variables ? new int[0] : model.terms.term(j).operands();
            double total =
                    Arrays.stream(operands).mapToDouble(k -> share(box, k)).sum();
            for (int operand : operands) {
                faults[operand] += total > 0 ? faults[j] * share(box, operand) / total : 0;
            }
        }
    }

    /** Returns how much of a column's range at the root is left, or 0 if it is not worth splitting. */
    private double share(Box box, int column) {
        double width = box.width(column);
        double size = relaxation.sizes().of(column);
        if (Double.isInfinite(width)) {
            return splittable.get(column) && isFarOut(box, column) ? 0 : 1;
        }
        boolean narrow = model.isDiscrete(column)
                ? width == 0 || box.magnitude(column) > Margin.EXACT
                : width <= NARROW * Math.max(box.magnitude(column), 1e-3 * size);
        double whole = Math.min(root.width(column), width + 1e2 * size);
        return narrow ? 0 : Math.min(1, width / whole);
    }

    private boolean isFarOut(Box box, int column) {
        return Math.abs(box.clamp(column, 0)) > FAR * relaxation.sizes().of(column)
                && Double.isInfinite(box.width(column));
    }

    /** Splits between the point and the middle. A range far wider than its column's size is split on a log scale. */
    private double place(Box box, int column, double value) {
        double lower = box.lower[column];
        double upper = box.upper[column];
        double nearest = box.clamp(column, 0);
        double reach = 10 * Math.max(relaxation.sizes().of(column), Math.abs(nearest));
        if (upper - lower > 100 * reach) {
            boolean straddles = lower < -reach && upper > reach;
            return straddles ? 0 : upper - nearest > nearest - lower ? nearest + reach : nearest - reach;
        }
        double width = upper - lower;
        double pulled = 0.5 * value + 0.5 * (lower + width / 2);
        return Math.max(lower + LEAST_SHARE * width, Math.min(upper - LEAST_SHARE * width, pulled));
    }
}
