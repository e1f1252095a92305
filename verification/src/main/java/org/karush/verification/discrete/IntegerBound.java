package org.karush.verification.discrete;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.karush.lp.BasisStatus;
import org.karush.lp.LinearProgram;
import org.karush.lp.LpSolution;
import org.karush.lp.LpSolver;
import org.karush.lp.proof.Cut;
import org.karush.lp.proof.Proof;

/**
 * Works out the lower bound that a {@link Proof} really gives for an integer minimisation. Each cut is derived afresh
 * from its split, and each leaf of the tree is bounded by {@link WeakDuality}. A step that is not valid is left out.
 */
final class IntegerBound {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** By this much a bound may miss a whole number through rounding. */
    private static final double SLACK = 1e-9;

    /** By this share a cut may miss its right-hand side. */
    private static final double CUT_ROUNDING = 1e-11;

    private final LinearProgram program;
    private final LinearProgram relaxation;
    private final LpSolution root;
    /** The right-hand side for which each cut was found valid. */
    private final Map<Cut, Double> confirmed = new HashMap<>();

    /** Gives a variable its bounds, and then visits a node, unless that is -1. */
    private record Step(int variable, double lower, double upper, int node) {}

    IntegerBound(LinearProgram program) {
        this.program = program;
        relaxation = program.relaxation();
        for (int j = 0; j < program.variableCount(); j++) {
            if (program.isInteger(j)) {
                relaxation.setBounds(j, Math.ceil(program.lower(j) - SLACK), Math.floor(program.upper(j) + SLACK));
            }
        }
        root = relaxation.solve();
    }

    /** Returns the bound from the relaxation alone. */
    double ofRelaxation() {
        return roundedUp(WeakDuality.bound(relaxation, root));
    }

    /** Returns the bound from the relaxation with the proof's cuts, and if {@code branched}, from its tree too. */
    double of(Proof proof, boolean branched) {
        confirmCuts(proof);
        LinearProgram tightened = with(proof.keptCuts);
        LpSolver solver = warmSolver(tightened);
        double bound = WeakDuality.bound(tightened, solver.solve());
        bound = branched ? Math.max(bound, ofLeaves(proof, tightened, solver)) : bound;
        return Math.max(ofRelaxation(), roundedUp(bound));
    }

    private double ofLeaves(Proof proof, LinearProgram node, LpSolver solver) {
        double least = INFINITY;
        Deque<Step> steps = new ArrayDeque<>(List.of(new Step(0, node.lower(0), node.upper(0), 0)));
        while (!steps.isEmpty()) {
            Step step = steps.pop();
            node.setBounds(step.variable, step.lower, step.upper);
            if (step.node < 0) {
                continue;
            }
            int j = proof.variable(step.node);
            double floor = proof.floor(step.node);
            if (proof.isLeaf(step.node) || !program.isInteger(j) || !isWhole(floor)) {
                least = Math.min(least, WeakDuality.bound(node, solver.solve()));
                continue;
            }
            steps.push(new Step(j, node.lower(j), node.upper(j), -1));
            steps.push(new Step(j, Math.max(node.lower(j), floor + 1), node.upper(j), proof.child(step.node, true)));
            steps.push(new Step(j, node.lower(j), Math.min(node.upper(j), floor), proof.child(step.node, false)));
        }
        return least;
    }

    /** Confirms the kept cuts, and those that they were derived from. */
    private void confirmCuts(Proof proof) {
        Set<Cut> needed = new HashSet<>(proof.keptCuts);
        for (int k = proof.rounds.size() - 1; k >= 0; k--) {
            if (proof.rounds.get(k).cuts().stream().anyMatch(needed::contains)) {
                needed.addAll(proof.rounds.get(k).premises());
            }
        }
        for (Proof.Round round : proof.rounds) {
            List<Cut> cuts = new ArrayList<>(round.cuts());
            cuts.removeIf(cut -> !needed.contains(cut) || !hasWholeSplit(cut));
            if (!cuts.isEmpty()) {
                confirm(cuts, with(round.premises()));
            }
        }
    }

    /** Minimises each cut's left-hand side on both sides of its split. */
    private void confirm(List<Cut> cuts, LinearProgram region) {
        int row = region.rowCount();
        cuts.forEach(cut -> addRow(region, cut.split, -INFINITY));
        LpSolver solver = warmSolver(region);
        for (Cut cut : cuts) {
            for (int j = 0; j < region.variableCount(); j++) {
                region.setCost(j, 0);
            }
            for (int k = 0; k < cut.terms.variables.length; k++) {
                region.setCost(cut.terms.variables[k], cut.terms.coefficients[k]);
            }
            region.setRowBounds(row, -INFINITY, cut.splitFloor);
            double least = WeakDuality.bound(region, solver.solve());
            region.setRowBounds(row, cut.splitFloor + 1, INFINITY);
            least = Math.min(least, WeakDuality.bound(region, solver.solve()));
            region.setRowBounds(row++, -INFINITY, INFINITY);
            confirmed.put(
                    cut,
                    least >= cut.lower - CUT_ROUNDING * Math.max(Math.abs(cut.lower), leastCoefficient(cut))
                            ? cut.lower
                            : least);
        }
    }

    private static double leastCoefficient(Cut cut) {
        return Arrays.stream(cut.terms.coefficients).map(Math::abs).min().orElse(0);
    }

    private boolean hasWholeSplit(Cut cut) {
        return isWhole(cut.splitFloor)
                && Arrays.stream(cut.split.variables).allMatch(program::isInteger)
                && Arrays.stream(cut.split.coefficients).allMatch(IntegerBound::isWhole);
    }

    /** Returns the relaxation with as much of each cut as has been confirmed. */
    private LinearProgram with(List<Cut> cuts) {
        LinearProgram tightened = relaxation.copy();
        cuts.forEach(cut -> addRow(tightened, cut.terms, confirmed.getOrDefault(cut, -INFINITY)));
        return tightened;
    }

    private static void addRow(LinearProgram target, Cut.Terms terms, double lower) {
        target.addRow("added " + target.rowCount(), lower, INFINITY, terms.variables, terms.coefficients);
    }

    /** Returns a solver, for the relaxation with further rows, that starts from the root's basis. */
    private LpSolver warmSolver(LinearProgram extended) {
        BasisStatus[] variables = new BasisStatus[extended.variableCount()];
        BasisStatus[] rows = new BasisStatus[extended.rowCount()];
        Arrays.setAll(variables, root::variableStatus);
        Arrays.setAll(rows, i -> i < relaxation.rowCount() ? root.rowStatus(i) : BasisStatus.BASIC);
        LpSolver solver = new LpSolver(extended);
        solver.startFrom(variables, rows);
        return solver;
    }

    /** Where only integer variables have costs, and those are whole, the objective is a multiple of their divisor. */
    private double roundedUp(double bound) {
        long divisor = 0;
        for (int j = 0; j < program.variableCount(); j++) {
            if (program.cost(j) != 0 && !(program.isInteger(j) && isWhole(program.cost(j)))) {
                return bound;
            }
            for (long rest = (long) Math.abs(program.cost(j)); rest != 0; ) {
                long remainder = divisor % rest;
                divisor = rest;
                rest = remainder;
            }
        }
        if (divisor == 0 || Double.isInfinite(bound)) {
            return bound;
        }
        double step = (double) divisor;
        return Math.max(bound, step * Math.ceil((bound - SLACK * Math.abs(bound)) / step - 1e-6));
    }

    /** Whether a number is whole, and small enough that adding 1 is exact. */
    private static boolean isWhole(double value) {
        return value == Math.rint(value) && Math.abs(value) < 0x1p53;
    }
}
