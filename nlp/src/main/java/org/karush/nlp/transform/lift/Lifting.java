package org.karush.nlp.transform.lift;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Op;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.transform.kink.Restatement;

/**
 * Replaces each long sum under a nonlinear operation by a new variable, and an equation that defines it.
 *
 * <p>The square of a sum of n terms has n²/2 second derivatives. Lifted, it has one, and the KKT matrix gains a row of
 * n entries, which the ordering puts last. For a linear sum Newton's steps stay the same. For any other they need not
 * keep to the equation, and may take another path, so such a sum is lifted only where the Hessian would be a burden.
 */
public final class Lifting {
    private static final int LONG_IF_LINEAR = 200;
    private static final int LONG_OTHERWISE = 1500;

    /** The new rows must have this many times fewer entries than the Hessian would. */
    private static final double SAVING = 5;

    private final Problem problem;
    private final Graph graph;

    /** For each node, at least the number of variables under it, with one for each sum that is lifted. */
    private final int[] widths;

    private final boolean[] curved;
    private final BitSet lifted = new BitSet();

    private Lifting(Problem problem) {
        this.problem = problem;
        graph = problem.graph;
        widths = new int[graph.size()];
        curved = new boolean[widths.length];
        for (int node = 0; node < widths.length; node++) {
            measure(node);
        }
    }

    /** Returns the lifting of a problem, or null if none is worthwhile. */
    public static @Nullable Lifting of(Problem problem) {
        Lifting lifting = problem.variableCount() < LONG_IF_LINEAR ? null : new Lifting(problem);
        return lifting != null && !lifting.lifted.isEmpty() && lifting.isWorthwhile() ? lifting : null;
    }

    /** Returns about how many entries the Hessian has without the lifting. */
    public double entriesSaved() {
        double entries = lifted.stream()
                .mapToDouble(node -> (double) widths[node] * widths[node])
                .sum();
        return Math.min(entries, (double) problem.variableCount() * problem.variableCount()) / 2;
    }

    /** Whether the same nodes are lifted in both. */
    public boolean agreesWith(Lifting other) {
        return lifted.equals(other.lifted) && Arrays.equals(problem.functions, other.problem.functions);
    }

    public Restatement restate() {
        Interpreter atStart = problem.interpreter();
        atStart.evaluate(problem.startInsideBounds(), problem.parameters);
        Restatement form = new Restatement(problem, problem.start);
        int[] users = users();
        int[] definitions = new int[graph.size()];
        form.copyFunctions(node -> {
            int copy = form.copy(node);
            if (!lifted.get(node)) {
                return copy;
            }
            String name = "a sum in " + problem.describeFunction(users[node]);
            int variable =
                    form.addVariable(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, atStart.value(node));
            definitions[node] = form.model.graph.binary(Op.SUBTRACT, copy, variable);
            return variable;
        });
        lifted.stream().forEach(node -> form.addRow(users[node], definitions[node], 0, 0));
        return form;
    }

    private void measure(int node) {
        Op op = graph.op(node);
        if (op == Op.VARIABLE || op == Op.CONSTANT || op == Op.PARAMETER) {
            widths[node] = op == Op.VARIABLE ? 1 : 0;
            return;
        }
        boolean linear = isLinear(node, op);
        boolean bends = !linear;
        long width = 0;
        for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
            int operand = graph.operand(node, k);
            if (!linear
                    && widths[operand] >= (curved[operand] ? LONG_OTHERWISE : LONG_IF_LINEAR)
                    && mayLift(node, op, k)) {
                lifted.set(operand);
            }
            width += !linear && lifted.get(operand) ? 1 : widths[operand];
            bends |= curved[operand];
        }
        widths[node] = (int) Math.min(width, problem.variableCount());
        curved[node] = bends && width > 0;
    }

    /** A switch has no curvature, nor has a product with a single variable more than a row of it. */
    private boolean mayLift(int node, Op op, int position) {
        return op.arity() > 0
                && !op.isChoice()
                && !op.isStep()
                && op != Op.ABS
                && (op != Op.MULTIPLY || widths[graph.operand(node, 1 - position)] >= LONG_IF_LINEAR)
                && (op != Op.DIVIDE || position == 1 || widths[graph.second(node)] >= LONG_IF_LINEAR);
    }

    private boolean isLinear(int node, Op op) {
        return switch (op) {
            case SUM, ADD, SUBTRACT, NEGATE -> true;
            case MULTIPLY -> widths[graph.first(node)] == 0 || widths[graph.second(node)] == 0;
            case DIVIDE -> widths[graph.second(node)] == 0;
            default -> false;
        };
    }

    /** Drops the sums that no function needs, or that one needs only in a branch, and weighs the rest. */
    private boolean isWorthwhile() {
        int[] users = users();
        for (int node = lifted.nextSetBit(0); node >= 0; node = lifted.nextSetBit(node + 1)) {
            lifted.set(node, users[node] >= 0);
        }
        return SAVING * lifted.stream().mapToDouble(node -> widths[node]).sum() < entriesSaved();
    }

    /** Returns for each node a function that always evaluates it, or -1. */
    private int[] users() {
        int[] users = new int[graph.size()];
        Arrays.fill(users, -1);
        for (int i = 0; i < problem.functions.length; i++) {
            users[problem.functions[i]] = i;
        }
        for (int node = users.length - 1; node >= 0; node--) {
            int operands = graph.op(node) == Op.IF ? 1 : graph.operandCount(node);
            for (int k = 0; k < operands && users[node] >= 0; k++) {
                users[graph.operand(node, k)] = users[node];
            }
        }
        return users;
    }
}
