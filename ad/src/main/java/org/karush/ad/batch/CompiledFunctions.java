package org.karush.ad.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Routine;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.IntList;

/**
 * Functions of a graph, compiled for fast values, a sparse Jacobian and a sparse Hessian of their weighted sum.
 *
 * <p>The {@link Partition} cuts the graph so that all nonlinear terms are small, the {@link Decomposition} gathers the
 * terms by shape, and each {@link Batch} runs through one kernel. That gives derivatives by variables and
 * intermediates; where there are intermediates, {@link JacobianChain} and {@link HessianChain} finish the chain rule.
 *
 * <p>Derivatives are taken at the point last {@linkplain #evaluate evaluated}, and reuse its work. Nothing is allocated
 * after the first call of each method, except by users' code. An undefined result is NaN or infinite. One thread at a
 * time may use an instance.
 */
public final class CompiledFunctions implements Evaluator {
    private final int variableCount;
    private final int intermediateCount;
    private final Factors factors;
    private final boolean[] nonlinear;
    private final boolean[] beyondQuadratic;
    private final Pattern partials;
    private final @Nullable JacobianChain jacobianChain;

    private final IntList constantTargets;
    private final Numbers constants;
    private final int[] linearStart;
    private final int[] linearPositions;
    private final int[] linearSlots;
    private final Numbers linearCoefficients;

    /** The steps and the intermediates, each in order of stage, with the start of each stage. */
    private final Step[] steps;

    private final int[] stepStart;
    private final int[] intermediates;
    private final int[] intermediateStart;

    // These follow the parameters.
    private final double[] slotConstants;
    private final double[] linearPartials;
    private double[] linearValues = {};

    // These follow the point.
    private final double[] slots;
    private final double[] partialValues;
    private boolean differentiated;

    private @Nullable SecondOrder secondOrder;
    private int threads = 1;

    public CompiledFunctions(Graph graph, int[] roots, int variableCount, double[] parameters) {
        this(graph, roots, variableCount, parameters, Deadline.never());
    }

    /** Compiles within a deadline, or throws {@link Deadline.Passed}. The deadline is not kept. */
    public CompiledFunctions(Graph graph, int[] roots, int variableCount, double[] parameters, Deadline deadline) {
        Decomposition parts = new Decomposition(graph, roots, variableCount, deadline);
        this.variableCount = variableCount;
        intermediateCount = parts.intermediateCount;
        factors = parts.factors;
        nonlinear = parts.nonlinear;
        beyondQuadratic = parts.beyondQuadratic;
        partials = parts.partials;
        jacobianChain = intermediateCount == 0
                ? null
                : new JacobianChain(partials, variableCount, intermediateCount, parts.hasChoice, deadline);
        constantTargets = parts.constantTargets;
        constants = parts.constants;
        linearStart = parts.linearStart;
        linearPositions = parts.linearPositions.toArray();
        linearCoefficients = parts.linearCoefficients;
        linearSlots = new int[linearPositions.length];
        for (int k = 0; k < linearSlots.length; k++) {
            linearSlots[k] = partials.columns[linearPositions[k]];
        }

        int[] stages = Arrays.copyOfRange(parts.stages, variableCount, variableCount + intermediateCount);
        int lastStage = 0;
        for (int stage : stages) {
            lastStage = Math.max(lastStage, stage);
        }
        intermediateStart = new int[lastStage + 2];
        intermediates = Pattern.sortByKey(stages, intermediateCount, intermediateStart);
        steps = new Step[parts.steps.size()];
        int[] stepStages = new int[steps.length];
        for (int k = 0; k < steps.length; k++) {
            stepStages[k] = parts.steps.get(k).stage();
        }
        stepStart = new int[lastStage + 2];
        int[] order = Pattern.sortByKey(stepStages, steps.length, stepStart);
        for (int k = 0; k < steps.length; k++) {
            steps[k] = parts.steps.get(order[k]);
        }

        slots = new double[nonlinear.length];
        slotConstants = new double[partials.rowCount()];
        linearPartials = new double[partials.entryCount()];
        partialValues = new double[jacobianChain == null ? 0 : partials.entryCount()];
        setParameters(parameters);
    }

    /** Lets a dense Hessian be formed on so many threads, which changes no bit of it. Call it before the first. */
    public CompiledFunctions onThreads(int most) {
        threads = most;
        return this;
    }

    /** Changes the parameters, with no new analysis. Evaluate again before taking a derivative. */
    @Override
    public void setParameters(double[] parameters) {
        double[] values = factors.evaluate(parameters);
        double[] offsets = constants.resolve(values);
        Arrays.fill(slotConstants, 0);
        for (int k = 0; k < offsets.length; k++) {
            slotConstants[constantTargets.get(k) - variableCount] += offsets[k];
        }
        linearValues = linearCoefficients.resolve(values);
        Arrays.fill(linearPartials, 0);
        for (int k = 0; k < linearValues.length; k++) {
            linearPartials[linearPositions[k]] += linearValues[k];
        }
        for (Step step : steps) {
            step.load(values);
        }
    }

    /**
     * Starts a search for an optimum, for which users' routines are run {@linkplain Routine#forSearch thriftily}. The
     * Hessian is then only a model, and depends on the points at which it was taken before.
     *
     * @param graph a snapshot of the graph that was compiled
     * @return the routines
     */
    @Override
    public List<Routine> beginSearch(Graph graph) {
        List<Routine> routines = new ArrayList<>();
        for (Step step : steps) {
            if (step instanceof RoutineStep site) {
                site.beginSearch(graph);
                routines.add(site.routine());
            }
        }
        return routines;
    }

    /** Whether a function is affine by its form, whatever the parameters. */
    @Override
    public boolean isAffine(int function) {
        return !nonlinear[variableCount + intermediateCount + function];
    }

    /** Whether a function has, by its form, the same Hessian at every point. */
    @Override
    public boolean hasConstantHessian(int function) {
        return !beyondQuadratic[variableCount + intermediateCount + function];
    }

    /** Moves to a point and gives the value of each function there. */
    public void evaluate(double[] x, double[] values) {
        evaluate(x, values, -1);
    }

    /** Returns the sum of a function's terms that depend on no variable. */
    @Override
    public double constant(int function) {
        return slotConstants[intermediateCount + function];
    }

    /** As {@link #evaluate(double[], double[])}, but function {@code bare} lacks its constant, and so its rounding. */
    @Override
    public void evaluate(double[] x, double[] values, int bare) {
        System.arraycopy(x, 0, slots, 0, variableCount);
        System.arraycopy(slotConstants, 0, slots, variableCount, slotConstants.length);
        if (bare >= 0) {
            slots[variableCount + intermediateCount + bare] = 0;
        }
        for (int stage = 0; stage + 1 < stepStart.length; stage++) {
            for (int k = intermediateStart[stage]; k < intermediateStart[stage + 1]; k++) {
                slots[variableCount + intermediates[k]] += linearPart(intermediates[k]);
            }
            for (int k = stepStart[stage]; k < stepStart[stage + 1]; k++) {
                steps[k].addValues(slots);
            }
        }
        for (int row = intermediateCount; row < slotConstants.length; row++) {
            values[row - intermediateCount] = slots[variableCount + row] + linearPart(row);
        }
        differentiated = false;
    }

    /** Returns where the Jacobian has entries: a row for each function. */
    @Override
    public Pattern jacobianPattern() {
        return jacobianChain == null ? partials : jacobianChain.outer;
    }

    /** Gives the entries of the Jacobian, in the order of its pattern. */
    @Override
    public void jacobian(double[] values) {
        double[] target = jacobianChain == null ? values : partialValues;
        System.arraycopy(linearPartials, 0, target, 0, linearPartials.length);
        for (Step step : steps) {
            step.addGradients(target);
        }
        if (jacobianChain != null) {
            jacobianChain.apply(partialValues, values);
        }
        differentiated = true;
    }

    /** Returns where the lower triangle of the Hessian has entries. It is worked out when first needed. */
    public Pattern hessianPattern() {
        return hessianPattern(Deadline.never());
    }

    /** Returns the pattern within a deadline, or throws {@link Deadline.Passed}; a later call then starts afresh. */
    @Override
    public Pattern hessianPattern(Deadline deadline) {
        SecondOrder second = secondOrder(deadline);
        return second.chain == null ? second.pattern : second.chain.result;
    }

    /**
     * Gives the lower triangle of the Hessian of the weighted sum of the functions, in the order of its pattern. A
     * weight of 0 leaves a function out. The {@link #jacobian} at this point must have been taken first.
     */
    @Override
    public void hessian(double[] weights, double[] values) {
        if (!differentiated) {
            throw new IllegalStateException("the Jacobian must be taken before the Hessian");
        }
        SecondOrder second = secondOrder != null ? secondOrder : secondOrder(Deadline.never());
        double[] adjoints = second.adjoints;
        int firstFunction = variableCount + intermediateCount;
        System.arraycopy(weights, 0, adjoints, firstFunction, adjoints.length - firstFunction);
        if (second.chain != null) {
            pullBack(adjoints);
        }
        double[] target = second.chain == null ? values : second.values;
        Arrays.fill(target, 0, second.pattern.entryCount(), 0);
        int offset = 0;
        for (Step step : steps) {
            step.addHessians(adjoints, second.positions, offset, target);
            offset += step.hessianEntryCount();
        }
        if (second.chain != null) {
            second.chain.apply(target, values);
        }
    }

    private double linearPart(int row) {
        double total = 0;
        for (int k = linearStart[row]; k < linearStart[row + 1]; k++) {
            total += linearValues[k] * slots[linearSlots[k]];
        }
        return total;
    }

    /** Finds the weight with which each intermediate enters the weighted sum. */
    private void pullBack(double[] adjoints) {
        Arrays.fill(adjoints, 0, variableCount + intermediateCount, 0);
        for (int row = partials.rowCount() - 1; row >= 0; row--) {
            double adjoint = adjoints[variableCount + row];
            for (int k = partials.start[row]; k < partials.start[row + 1] && adjoint != 0; k++) {
                adjoints[partials.columns[k]] += adjoint * partialValues[k];
            }
        }
    }

    private SecondOrder secondOrder(Deadline deadline) {
        if (secondOrder == null) {
            secondOrder = new SecondOrder(deadline);
        }
        return secondOrder;
    }

    /** What only Hessians need. */
    private final class SecondOrder {
        /** The second derivatives by variables and intermediates, and where each term's entries go among them. */
        final Pattern pattern;

        final int[] positions;
        final double[] values;
        final double[] adjoints = new double[slots.length];
        final @Nullable HessianChain chain;

        SecondOrder(Deadline deadline) {
            int count = 0;
            for (Step step : steps) {
                count = Math.addExact(count, step.hessianEntryCount());
            }
            positions = new int[count];
            int[] columns = new int[count];
            int offset = 0;
            for (Step step : steps) {
                step.listHessianEntries(positions, columns, offset);
                offset += step.hessianEntryCount();
            }
            pattern = Pattern.merge(variableCount + intermediateCount, positions, columns);
            chain = jacobianChain == null
                    ? null
                    : new HessianChain(variableCount, pattern, jacobianChain, threads, deadline);
            values = new double[chain == null ? 0 : pattern.entryCount()];
        }
    }
}
