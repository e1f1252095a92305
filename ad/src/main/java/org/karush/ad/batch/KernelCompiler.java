package org.karush.ad.batch;

import static org.karush.ad.batch.Assembler.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.karush.ad.graph.Op;
import org.karush.core.internal.IntList;

/**
 * Differentiates a shape twice, symbolically, by edge pushing (Gower and Mello, A new framework for the computation of
 * Hessians, 2012). One reverse sweep carries the adjoints and a symmetric matrix of second-order weights from the root
 * down to the inputs, where they are the gradient and the Hessian.
 */
final class KernelCompiler {
    private final Assembler code;
    private final int inputCount;
    private final List<Rules.Step> steps = new ArrayList<>();

    /** For each step, the vertex of each operand, or -1 for a number. The inputs are the first vertices. */
    private final List<int[]> operandVertices = new ArrayList<>();

    private final int[] adjoints;

    /** The lower triangle of the second-order weights between vertices. */
    private final int[][] weights;

    private final boolean hasChoice;

    private KernelCompiler(Shape shape, int inputCount, int datumCount) {
        this.inputCount = inputCount;
        hasChoice = shape.hasChoice();
        code = new Assembler(inputCount, datumCount);
        Rules rules = new Rules(code);
        for (int at = 0; at < shape.length; at += 2 + shape.code[at + 1]) {
            addStep(rules, shape.code, at);
        }
        int vertexCount = inputCount + steps.size();
        adjoints = zeros(vertexCount);
        weights = new int[vertexCount][];
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            weights[vertex] = zeros(vertex + 1);
        }
    }

    static Kernel compile(Shape shape, int inputCount, int datumCount) {
        KernelCompiler compiler = new KernelCompiler(shape, inputCount, datumCount);
        int root = compiler.adjoints.length - 1;
        compiler.adjoints[root] = compiler.code.literal(1);
        for (int vertex = root; vertex >= inputCount; vertex--) {
            compiler.eliminate(vertex);
        }
        return compiler.finish();
    }

    private void addStep(Rules rules, int[] words, int at) {
        Op op = Shape.op(words[at]);
        int[] operands = new int[words[at + 1]];
        int[] vertices = new int[operands.length];
        for (int k = 0; k < operands.length; k++) {
            int kind = Shape.kind(words[at + 2 + k]);
            int index = Shape.index(words[at + 2 + k]);
            vertices[k] = kind == Shape.INPUT ? index : kind == Shape.RESULT ? inputCount + index : -1;
            operands[k] = switch (kind) {
                case Shape.RESULT -> steps.get(index).value;
                case Shape.INPUT -> code.input(index);
                case Shape.DATUM -> code.datum(index);
                default -> code.literal(index / 2.0);
            };
        }
        boolean fixedPower = op == Op.POWER && Shape.kind(words[at + 3]) == Shape.HALVES;
        if (words[at] < 0) {
            steps.add(rules.logProduct(operands[0], operands[1], words[at] - Shape.LOG_PRODUCT));
        } else if (fixedPower) {
            steps.add(rules.fixedPower(operands[0], Shape.index(words[at + 3])));
        } else {
            steps.add(rules.apply(op, operands));
        }
        operandVertices.add(vertices);
    }

    private void eliminate(int vertex) {
        Rules.Step step = steps.get(vertex - inputCount);
        int[] operands = operandVertices.get(vertex - inputCount);
        int[] row = weights[vertex];
        for (int i = 0; i < operands.length; i++) {
            int u = operands[i];
            if (u < 0) {
                continue;
            }
            for (int other = 0; other < vertex; other++) {
                if (row[other] != ZERO) {
                    int pushed = pass(row[other], step.first[i]);
                    addWeight(u, other, u == other ? code.plus(pushed, pushed) : pushed);
                }
            }
            for (int j = 0; j < operands.length; j++) {
                if (operands[j] >= 0 && operands[j] <= u) {
                    int pushed = pass(pass(row[vertex], step.first[i]), step.first[j]);
                    addWeight(u, operands[j], code.plus(pushed, pass(adjoints[vertex], step.second(i, j))));
                }
            }
            adjoints[u] = code.plus(adjoints[u], pass(adjoints[vertex], step.first[i]));
        }
    }

    /** Below a choice, a weight of zero marks the branch not taken, whose derivatives may be undefined. */
    private int pass(int weight, int derivative) {
        return hasChoice ? code.timesUnlessZero(weight, derivative) : code.times(weight, derivative);
    }

    private void addWeight(int u, int v, int weight) {
        int[] row = weights[Math.max(u, v)];
        row[Math.min(u, v)] = code.plus(row[Math.min(u, v)], weight);
    }

    private Kernel finish() {
        IntList gradient = new IntList();
        IntList gradientInputs = new IntList();
        IntList hessian = new IntList();
        IntList rows = new IntList();
        IntList columns = new IntList();
        for (int i = 0; i < inputCount; i++) {
            if (adjoints[i] != ZERO) {
                gradient.add(adjoints[i]);
                gradientInputs.add(i);
            }
            for (int j = 0; j <= i; j++) {
                if (weights[i][j] != ZERO) {
                    hessian.add(weights[i][j]);
                    rows.add(i);
                    columns.add(j);
                }
            }
        }
        Kernel kernel = code.finish(steps.get(steps.size() - 1).value, gradient.toArray(), hessian.toArray());
        kernel.gradientInputs = gradientInputs.toArray();
        kernel.hessianRows = rows.toArray();
        kernel.hessianColumns = columns.toArray();
        return kernel;
    }

    private static int[] zeros(int count) {
        int[] zeros = new int[count];
        Arrays.fill(zeros, ZERO);
        return zeros;
    }
}
