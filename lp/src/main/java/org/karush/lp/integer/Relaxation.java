package org.karush.lp.integer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.karush.core.Status;
import org.karush.lp.presolve.Presolve;
import org.karush.lp.problem.Matrix;
import org.karush.lp.problem.Problem;
import org.karush.lp.proof.Cut;
import org.karush.lp.simplex.Control;
import org.karush.lp.simplex.Engine;
import org.karush.lp.simplex.Outcome;

/** The linear relaxation with its current cuts, which is re-solved as the search changes its bounds. */
final class Relaxation {

    /** A bound of an integer variable that is this near to a whole number is taken for it. */
    private static final double NEARLY_WHOLE = 1e-9;

    final Objective objective;

    private final Problem original;
    private final Matrix originalRows;
    private final BitSet integers;
    private final Control control;
    private final double[] rootLower;
    private final double[] rootUpper;
    private List<Cut> cuts = List.of();
    private Problem problem;
    private Engine engine;
    private final Engine roundedEngine;

    Relaxation(Problem original, BitSet integers, Control control) {
        this.original = original;
        this.integers = integers;
        this.control = control;
        originalRows = original.matrix.transpose();
        roundedEngine = new Engine(original.matrix, integers);
        rootLower = original.lower.clone();
        rootUpper = original.upper.clone();
        for (int j = integers.nextSetBit(0); j >= 0; j = integers.nextSetBit(j + 1)) {
            rootLower[j] = Math.ceil(rootLower[j] - NEARLY_WHOLE) + 0.0;
            rootUpper[j] = Math.floor(rootUpper[j] + NEARLY_WHOLE);
        }
        objective = new Objective(original.cost, rootLower, rootUpper);
        problem = new Problem(original.matrix, original.cost, rootLower.clone(), rootUpper.clone());
        engine = new Engine(problem.matrix, integers);
    }

    /** Returns whether rounding the bounds of integer variables changed any. */
    boolean isTightened() {
        for (int j = integers.nextSetBit(0); j >= 0; j = integers.nextSetBit(j + 1)) {
            if (rootLower[j] != original.lower[j] || rootUpper[j] != original.upper[j]) {
                return true;
            }
        }
        return false;
    }

    List<Cut> cuts() {
        return cuts;
    }

    double lower(int variable) {
        return problem.lower[variable];
    }

    double upper(int variable) {
        return problem.upper[variable];
    }

    void setBounds(int variable, double lower, double upper) {
        problem.lower[variable] = lower;
        problem.upper[variable] = upper;
    }

    /** Goes back to the root's bounds, and to a given basis. */
    void reset(byte[] states) {
        System.arraycopy(rootLower, 0, problem.lower, 0, rootLower.length);
        System.arraycopy(rootUpper, 0, problem.upper, 0, rootUpper.length);
        engine.startFrom(states);
    }

    Outcome solveRoot(boolean presolve) {
        byte[] start = presolve ? Presolve.findBasis(problem, control) : null;
        if (start != null) {
            engine.startFrom(start);
        }
        return engine.solve(problem, control);
    }

    Outcome solve() {
        return engine.solve(problem, control);
    }

    /** Returns about the bound that {@link #solve} would give, sooner. It may guide the search, but not prune it. */
    double estimate() {
        return boundOf(engine.solveRoughly(problem, control));
    }

    /** Returns the lower bound that an outcome gives: infinite if it is infeasible, or if it decided nothing. */
    double boundOf(Outcome outcome) {
        if (outcome.status != Status.OPTIMAL) {
            return outcome.status == Status.INFEASIBLE ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
        return objective.at(outcome.values);
    }

    List<Cut> separate(Outcome optimum) {
        return new GomoryCuts(problem, integers, optimum).separate();
    }

    /** Returns the cuts that are nonbasic at an optimum: the only ones that its tableau depends on. */
    List<Cut> bindingCuts(Outcome optimum) {
        List<Cut> binding = new ArrayList<>();
        for (int k = 0; k < cuts.size(); k++) {
            if (optimum.states[rootLower.length + k] != Outcome.BASIC) {
                binding.add(cuts.get(k));
            }
        }
        return binding;
    }

    /** Drops the cuts that do not bind at an optimum, adds others, and solves again. */
    Outcome replaceCuts(Outcome optimum, List<Cut> added) {
        List<Cut> next = bindingCuts(optimum);
        byte[] states = Arrays.copyOf(optimum.states, optimum.states.length + added.size());
        Arrays.fill(states, rootLower.length, rootLower.length + next.size(), Outcome.AT_LOWER);
        Arrays.fill(states, rootLower.length + next.size(), states.length, Outcome.BASIC);
        next.addAll(added);
        return solveWith(next, states);
    }

    /** Solves with just the given cuts, from a basis that covers at least them. */
    Outcome solveWith(List<Cut> chosen, byte[] states) {
        cuts = chosen;
        int rowCount = originalRows.columnCount;
        int[] start = Arrays.copyOf(originalRows.start, rowCount + cuts.size() + 1);
        for (int k = 0; k < cuts.size(); k++) {
            start[rowCount + k + 1] = start[rowCount + k] + cuts.get(k).terms.variables.length;
        }
        int[] index = Arrays.copyOf(originalRows.index, start[start.length - 1]);
        double[] value = Arrays.copyOf(originalRows.value, index.length);
        double[] lower = Arrays.copyOf(rootLower, rootLower.length + cuts.size());
        double[] upper = Arrays.copyOf(rootUpper, lower.length);
        for (int k = 0; k < cuts.size(); k++) {
            Cut.Terms terms = cuts.get(k).terms;
            System.arraycopy(terms.variables, 0, index, start[rowCount + k], terms.variables.length);
            System.arraycopy(terms.coefficients, 0, value, start[rowCount + k], terms.variables.length);
            lower[rootLower.length + k] = cuts.get(k).lower;
            upper[rootLower.length + k] = Double.POSITIVE_INFINITY;
        }
        problem = new Problem(
                new Matrix(original.cost.length, start, index, value).transpose(), original.cost, lower, upper);
        engine = new Engine(problem.matrix, integers);
        engine.startFrom(states);
        return engine.solve(problem, control);
    }

    /** Solves the original problem accurately, with each integer variable fixed at the whole number nearest a point. */
    Outcome solveRounded(double[] point) {
        Problem fixed = new Problem(original.matrix, original.cost, rootLower.clone(), rootUpper.clone());
        for (int j = integers.nextSetBit(0); j >= 0; j = integers.nextSetBit(j + 1)) {
            fixed.lower[j] = Math.min(Math.max(Math.rint(point[j]), rootLower[j]), rootUpper[j]) + 0.0;
            fixed.upper[j] = fixed.lower[j];
        }
        return roundedEngine.solve(fixed, control);
    }
}
