package org.karush.ad.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.LogProducts;
import org.karush.ad.graph.Op;
import org.karush.ad.graph.Output;
import org.karush.ad.graph.Routine;
import org.karush.ad.graph.ScalarFunction;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;

/**
 * Splits each function and intermediate into a constant, a linear part and small nonlinear terms, and sorts the terms
 * into batches. A term's <em>stage</em> is the latest of its inputs'; variables are at stage 0, and an intermediate is
 * one stage later than anything that it reads.
 */
final class Decomposition {
    final int variableCount;
    final int intermediateCount;
    final Factors factors;
    final List<Step> steps = new ArrayList<>();

    /** The slots that each function has a derivative by: row k belongs to slot {@code variableCount + k}. */
    final Pattern partials;

    final int[] stages;
    final boolean[] nonlinear;

    /** Whether a slot's second derivatives by the variables can change from point to point. */
    final boolean[] beyondQuadratic;

    final IntList constantTargets = new IntList();
    final Numbers constants = new Numbers();

    /** The linear entries of row k run from {@code linearStart[k]}; each is a position in the partials. */
    final int[] linearStart;

    final IntList linearPositions = new IntList();
    final Numbers linearCoefficients = new Numbers();

    boolean hasChoice;

    private final Graph graph;
    private final Partition partition;
    private final Shape.Scanner scanner;
    private final Map<Shape, Family> shapes = new HashMap<>();
    private final Map<List<Object>, Family> calls = new HashMap<>();

    private final Map<Integer, RoutineStep> sites = new HashMap<>();
    private final IntList partialSlots = new IntList();
    private final int[] positionOfSlot;
    private final Deadline deadline;
    private int opened;
    private int rowStart;
    private int target;

    // What is left to split of the current function: nodes, each with a weight and a factor.
    private final IntList pending = new IntList();
    private final DoubleList pendingWeights = new DoubleList();

    Decomposition(Graph graph, int[] roots, int variableCount, Deadline deadline) {
        this.graph = graph;
        this.deadline = deadline;
        this.variableCount = variableCount;
        partition = new Partition(graph, roots, variableCount);
        scanner = new Shape.Scanner(graph, partition);
        factors = new Factors(graph, partition.passiveNodes);
        intermediateCount = partition.intermediates.size();
        int rows = intermediateCount + roots.length;
        stages = new int[variableCount + rows];
        nonlinear = new boolean[variableCount + rows];
        beyondQuadratic = new boolean[nonlinear.length];
        positionOfSlot = new int[variableCount + intermediateCount];
        Arrays.fill(positionOfSlot, -1);
        linearStart = new int[rows + 1];
        int[] start = new int[rows + 1];
        for (int row = 0; row < rows; row++) {
            target = variableCount + row;
            rowStart = partialSlots.size();
            split(row < intermediateCount ? partition.intermediates.get(row) : roots[row - intermediateCount]);
            start[row + 1] = partialSlots.size();
            linearStart[row + 1] = linearPositions.size();
        }
        partials = new Pattern(start, partialSlots.toArray());
    }

    private void split(int root) {
        stages[target] = 1;
        visit(root, 1, Factors.ONE);
        while (!pending.isEmpty()) {
            deadline.checkAtStep(opened++);
            int factor = pending.pop();
            open(pending.pop(), pendingWeights.pop(), factor);
        }
    }

    private void visit(int node, double weight, int factor) {
        if (partition.isPassive(node)) {
            constantTargets.add(target);
            addPassive(constants, node, weight, factor);
        } else if (partition.isLeaf(node) && partition.slot(node) != target) {
            read(partition.slot(node));
            linearPositions.add(position(partition.slot(node)));
            linearCoefficients.add(weight, factor);
        } else {
            pending.add(node);
            pending.add(factor);
            pendingWeights.add(weight);
        }
    }

    private void open(int node, double weight, int factor) {
        Op op = graph.op(node);
        int a = graph.first(node);
        int b = graph.second(node);
        if (op == Op.SUM) {
            for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
                visit(graph.operand(node, k), weight * graph.weight(node, k), factor);
            }
        } else if (op == Op.ADD || op == Op.SUBTRACT) {
            visit(b, op == Op.ADD ? weight : -weight, factor);
            visit(a, weight, factor);
        } else if (op == Op.NEGATE) {
            visit(a, -weight, factor);
        } else if (op == Op.MULTIPLY && (partition.isPassive(a) || partition.isPassive(b)) && !mayVanish(node)) {
            int scale = partition.isPassive(a) ? a : b;
            int rest = scale == a ? b : a;
            if (graph.isConstant(scale)) {
                visit(rest, weight * graph.constantValue(scale), factor);
            } else {
                visit(rest, weight, factors.times(factor, scale));
            }
        } else if (op == Op.DIVIDE && graph.isConstant(b)) {
            visit(a, weight / graph.constantValue(b), factor);
        } else if (op == Op.DIVIDE && partition.isPassive(b)) {
            visit(a, weight, factors.dividedBy(factor, b));
        } else if (op != Op.CALL) {
            addTerm(node).coefficients.add(weight, factor);
        } else if (graph.function(node) instanceof ScalarFunction function) {
            addCall(node, function).coefficients.add(weight, factor);
        } else if (graph.function(node) instanceof Routine routine) {
            addSite(node, routine);
        } else {
            addOutput(node, (Routine) graph.function(Output.site(graph, node)));
        }
    }

    /** Whether a product with a passive factor can be 0 · log 0, which a coefficient would leave undefined. */
    private boolean mayVanish(int product) {
        int position = partition.isPassive(graph.first(product)) ? 0 : 1;
        int scale = graph.operand(product, position);
        return (!graph.isConstant(scale) || graph.constantValue(scale) == 0)
                && LogProducts.hasLogarithmAt(graph, product, 1 - position);
    }

    private Batch addTerm(int root) {
        scanner.scan(root);
        Family family = shapes.get(scanner.shape);
        if (family == null) {
            family = new Family(KernelCompiler.compile(scanner.shape, scanner.inputs.size(), scanner.datumCount));
            shapes.put(scanner.shape.copy(), family);
            hasChoice |= scanner.shape.hasChoice();
        }
        Batch batch = connect(family, scanner.inputs);
        for (int k = 0; k < scanner.data.size(); ) {
            int source = scanner.data.get(k++);
            if (source >= 0) {
                addPassive(batch.data, source, 1, Factors.ONE);
            } else {
                batch.data.add(graph.weight(~source, scanner.data.get(k++)), Factors.ONE);
            }
        }
        return batch;
    }

    private Batch addCall(int call, ScalarFunction function) {
        int arity = graph.operandCount(call);
        IntList arguments = new IntList();
        for (int k = 0; k < arity; k++) {
            arguments.add(partition.firstArgumentSlot(call) + k);
        }
        return connect(
                calls.computeIfAbsent(List.of(function, arity), key -> new Family(new CallKernel(function, arity))),
                arguments);
    }

    private void addSite(int site, Routine routine) {
        int first = partition.firstArgumentSlot(site);
        boolean[] varies = new boolean[graph.operandCount(site)];
        int stage = 0;
        for (int k = 0; k < varies.length; k++) {
            varies[k] = !partition.isPassive(graph.operand(site, k));
            stage = Math.max(stage, stages[first + k]);
        }
        RoutineStep step = new RoutineStep(site, routine, stage, first, varies);
        sites.put(site, step);
        steps.add(step);
    }

    /** An output is always an intermediate of its own, so it has no coefficient. */
    private void addOutput(int output, Routine routine) {
        int site = Output.site(graph, output);
        RoutineStep step = Objects.requireNonNull(sites.get(site));
        step.outputs.add(Output.number(graph, output));
        step.targets.add(target);
        for (int argument : routine.arguments(Output.number(graph, output))) {
            step.gradientPositions.add(position(partition.firstArgumentSlot(site) + argument));
        }
        stages[target] = step.stage() + 1;
        nonlinear[target] = true;
        beyondQuadratic[target] = true;
    }

    private Batch connect(Family family, IntList inputs) {
        int stage = 0;
        for (int k = 0; k < inputs.size(); k++) {
            read(inputs.get(k));
            stage = Math.max(stage, stages[inputs.get(k)]);
            beyondQuadratic[target] |= nonlinear[inputs.get(k)];
        }
        nonlinear[target] = true;
        beyondQuadratic[target] |= !family.kernel.quadratic;
        Batch batch = family.at(stage);
        batch.targets.add(target);
        for (int k = 0; k < inputs.size(); k++) {
            batch.inputs.add(inputs.get(k));
        }
        for (int input : batch.kernel.gradientInputs) {
            batch.gradientPositions.add(position(inputs.get(input)));
        }
        return batch;
    }

    private void addPassive(Numbers numbers, int node, double weight, int factor) {
        if (graph.isConstant(node)) {
            numbers.add(weight * graph.constantValue(node), factor);
        } else {
            numbers.add(weight, factors.times(factor, node));
        }
    }

    private void read(int slot) {
        stages[target] = Math.max(stages[target], stages[slot] + 1);
        nonlinear[target] |= nonlinear[slot];
        beyondQuadratic[target] |= beyondQuadratic[slot];
    }

    private int position(int slot) {
        if (positionOfSlot[slot] < rowStart) {
            positionOfSlot[slot] = partialSlots.size();
            partialSlots.add(slot);
        }
        return positionOfSlot[slot];
    }

    /** The batches that share a kernel. */
    private final class Family {
        private final Kernel kernel;
        private final Map<Integer, Batch> byStage = new HashMap<>(2);

        Family(Kernel kernel) {
            this.kernel = kernel;
        }

        Batch at(int stage) {
            Batch batch = byStage.get(stage);
            if (batch == null) {
                batch = new Batch(kernel, stage);
                byStage.put(stage, batch);
                steps.add(batch);
            }
            return batch;
        }
    }
}
