package org.karush.nlp.method.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.karush.ad.graph.Op;
import org.karush.core.Status;
import org.karush.nlp.problem.proof.ProofOutput;

/**
 * Tightens the operands of nonlinear terms by minimising and maximising each over the relaxation, with the cost held to
 * the cutoff. A bound that some solution already rests on is skipped (Gleixner et al. 2017).
 */
final class Squeezing {
    private final Formulation model;
    private final Propagation propagation;
    private final LinearRelaxation relaxation;
    private final Separation separation;
    private final Incumbent incumbent;

    Squeezing(
            Formulation model,
            Propagation propagation,
            LinearRelaxation relaxation,
            Separation separation,
            Incumbent incumbent) {
        this.model = model;
        this.propagation = propagation;
        this.relaxation = relaxation;
        this.separation = separation;
        this.incumbent = incumbent;
    }

    /** Returns the columns that are worth squeezing: those whose envelopes gain by it, and those that lack a bound. */
    int[] operands(Box box) {
        return Arrays.stream(model.relaxed)
                .flatMap(j -> Arrays.stream(model.terms.term(j).operands())
                        .filter(operand -> separation.isNonconvex(j, box) || Double.isInfinite(box.width(operand))))
                .filter(j -> (j < model.variables || model.terms.is(j, Op.SUM))
                        && !model.terms.binary.get(j)
                        && box.width(j) > 0)
                .distinct()
                .sorted()
                .toArray();
    }

    boolean hasUnbounded(Box box) {
        return Arrays.stream(operands(box)).anyMatch(j -> Double.isInfinite(box.width(j)));
    }

    /**
     * Returns the mean share by which the operands shrank, or infinity if the steps added to the proof empty the box.
     */
    double pass(Box box, Relaxed start, int mostSolves, ProofOutput proof) {
        int[] operands = operands(box);
        Box before = box.copy();
        Row cutoff = incumbent.cutoff();
        Basis basis = start.basis().with(Double.isFinite(cutoff.upper) ? List.of(cutoff) : List.of(), false);
        BitSet reached = new BitSet();
        note(box, operands, start.point(), reached);
        int solves = 0;
        for (int k = 0; k < 2 * operands.length && solves < mostSolves && !relaxation.isOutOfTime(); k++) {
            int column = operands[k % operands.length];
            if (reached.get(k) || box.width(column) == 0) {
                continue;
            }
            solves++;
            double[] weight = {k < operands.length ? 1 : -1};
            Row goal = new Row(cutoff.recipe, new int[] {column}, weight, new double[1], 0, 0, 0);
            Relaxed end = relaxation.solve(box, basis.map(row -> separation.renewed(row, box)), goal, false);
            List<Row> cuts = end.hasPoint() ? separation.ofRows(box, end.point()) : new ArrayList<>();
            if (end.hasPoint()) {
                cuts.addAll(separation.ofTerms(box, end.point()));
            }
            if (!cuts.isEmpty()) {
                end = relaxation.solve(box, end.basis().with(cuts, true), goal, false);
            }
            if (end.status() != Status.OPTIMAL && end.status() != Status.INFEASIBLE) {
                continue;
            }
            basis = end.basis();
            if (Double.isFinite(cutoff.upper) && !List.of(basis.rows()).contains(cutoff)) {
                basis = basis.with(List.of(cutoff), false);
            }
            note(box, operands, end.point(), reached);
            if (!propagation.by(box, new Combination(model, box, end, null), proof)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return Arrays.stream(operands)
                .mapToDouble(j -> shrinkage(before.width(j), box.width(j)))
                .average()
                .orElse(0);
    }

    private static double shrinkage(double before, double after) {
        return after < before ? 1 - after / before : 0;
    }

    private void note(Box box, int[] operands, double[] point, BitSet reached) {
        for (int k = 0; k < operands.length; k++) {
            int j = operands[k];
            double near = 1e-3 * relaxation.unit(box, j);
            if (point[j] - box.lower[j] <= near) {
                reached.set(k);
            }
            if (box.upper[j] - point[j] <= near) {
                reached.set(operands.length + k);
            }
        }
    }
}
