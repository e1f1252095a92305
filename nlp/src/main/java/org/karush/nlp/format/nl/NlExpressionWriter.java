package org.karush.nlp.format.nl;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Lookup;
import org.karush.ad.graph.Op;
import org.karush.core.internal.IntList;
import org.karush.core.internal.NumberText;

/**
 * Writes the nonlinear terms of a .nl file in prefix form. An operation that is used more than once becomes a defined
 * variable, so the file grows with the graph and not with the tree that it stands for.
 */
final class NlExpressionWriter {
    private final Graph graph;
    private final NlFunctions functions;
    private final Map<Op, String> operators = new EnumMap<>(Op.class);

    /** The file's number for each node that is a variable or a defined variable; -1 for the others. */
    private final int[] symbols;

    private final IntList defined = new IntList();
    private int nonlinearColumns;

    /** What remains to be written: text, and nodes as integers. */
    private final Deque<Object> pending = new ArrayDeque<>();

    NlExpressionWriter(Graph graph, NlFunctions functions, int[] columns) {
        this.graph = graph;
        this.functions = functions;
        for (int code = 0; code < NlOperators.SUM; code++) {
            Op op = NlOperators.direct(code);
            if (op != null) {
                operators.put(op, "o" + code + "\n");
            }
        }
        operators.put(Op.MIN, "o" + NlOperators.MIN + "\n2\n");
        operators.put(Op.MAX, "o" + NlOperators.MAX + "\n2\n");

        int[] uses = countUses();
        symbols = new int[graph.size()];
        for (int node = 0; node < symbols.length; node++) {
            symbols[node] = -1;
            if (uses[node] > 0 && graph.op(node) == Op.VARIABLE) {
                symbols[node] = columns[graph.index(node)];
                nonlinearColumns = Math.max(nonlinearColumns, symbols[node] + 1);
            } else if (uses[node] > 1 && !functions.isNumber(node)) {
                symbols[node] = columns.length + defined.size();
                defined.add(node);
            }
        }
    }

    int definedCount() {
        return defined.size();
    }

    /** Returns how many columns, counted from the first, cover all the variables in nonlinear terms. */
    int nonlinearColumns() {
        return nonlinearColumns;
    }

    void writeDefinedVariables(Writer out) throws IOException {
        for (int k = 0; k < defined.size(); k++) {
            out.write("V" + symbols[defined.get(k)] + " 0 0\n");
            pushOperation(defined.get(k));
            drain(out);
        }
    }

    /** Writes the sum of a function's nonlinear terms and a constant. */
    void write(Writer out, NlFunctions.Parts function, double constant) throws IOException {
        int count = function.terms.size();
        if (constant != 0 || count == 0) {
            push(number(constant));
            count++;
        }
        for (int k = 0; k < function.terms.size(); k++) {
            pushWeighted(function.weights.get(k), function.terms.get(k));
        }
        pushSum(count);
        drain(out);
    }

    private int[] countUses() {
        int[] uses = new int[graph.size()];
        for (NlFunctions.Parts function : functions.parts) {
            for (int k = 0; k < function.terms.size(); k++) {
                uses[function.terms.get(k)]++;
            }
        }
        for (int node = uses.length - 1; node >= 0; node--) {
            if (uses[node] == 0 || functions.isNumber(node)) {
                continue;
            }
            if (graph.op(node) == Op.CALL && Lookup.at(graph, node) == null) {
                throw new IllegalArgumentException(
                        "the function '" + graph.function(node).name() + "' is Java code, which a file cannot hold");
            }
            if (graph.op(node) == Op.ERF || graph.op(node) == Op.NORMAL_CDF || graph.op(node) == Op.LGAMMA) {
                throw new IllegalArgumentException("the .nl format has no function '" + graph.op(node) + "'");
            }
            boolean repeats = graph.op(node) == Op.CBRT || graph.op(node) == Op.CALL;
            for (int k = 0; k < graph.operandCount(node); k++) {
                uses[graph.operand(node, k)] += repeats ? 2 : 1;
            }
        }
        return uses;
    }

    private void drain(Writer out) throws IOException {
        while (!pending.isEmpty()) {
            Object item = pending.pop();
            if (!(item instanceof Integer node)) {
                out.write(item.toString());
            } else if (symbols[node] >= 0) {
                out.write("v" + symbols[node] + "\n");
            } else if (functions.isNumber(node)) {
                out.write(number(functions.value(node)));
            } else {
                pushOperation(node);
            }
        }
    }

    /** The format keeps truth values apart from numbers, so each is converted where the other is wanted. */
    private void pushOperation(int node) {
        switch (graph.op(node)) {
            case SUM -> {
                for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
                    pushWeighted(graph.weight(node, k), graph.operand(node, k));
                }
                pushSum(graph.operandCount(node));
            }
            case IF -> {
                push(graph.operand(node, 1), graph.operand(node, 2));
                int condition = graph.operand(node, 0);
                if (isComparison(condition) && symbols[condition] < 0 && !functions.isNumber(condition)) {
                    pushPlain(condition);
                } else {
                    push("o30\n", condition, "n0\n");
                }
                push("o35\n");
            }
            case LESS, LESS_OR_EQUAL, EQUAL -> {
                push("n1\nn0\n");
                pushPlain(node);
                push("o35\n");
            }
            case CBRT -> { // The sign of a, times |a|^(1/3).
                int a = graph.first(node);
                push("o2\no35\no22\n", a, "n0\nn-1\nn1\no5\no15\n", a, number(1.0 / 3));
            }
            case CALL ->
                push(NlTables.spell(
                        Objects.requireNonNull(Lookup.at(graph, node)),
                        graph.operand(node, 0),
                        graph.operand(node, graph.operandCount(node) - 1)));
            case LOG1P -> push("o43\no0\nn1\n", graph.first(node));
            case EXPM1 -> push("o1\no44\n", graph.first(node), "n1\n");
            case HYPOT -> push("o39\no0\no5\n", graph.first(node), "n2\no5\n", graph.second(node), "n2\n");
            default -> pushPlain(node);
        }
    }

    private void pushPlain(int node) {
        for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
            push(graph.operand(node, k));
        }
        push(Objects.requireNonNull(operators.get(graph.op(node))));
    }

    private void pushWeighted(double weight, int node) {
        push(weight == 1 ? "" : weight == -1 ? "o16\n" : "o2\n" + number(weight), node);
    }

    private void pushSum(int count) {
        push(count == 1 ? "" : count == 2 ? "o0\n" : "o54\n" + count + "\n");
    }

    /** Puts these items, in this order, before all that is pending. */
    private void push(Object... items) {
        for (int k = items.length - 1; k >= 0; k--) {
            pending.push(items[k]);
        }
    }

    private boolean isComparison(int node) {
        return graph.op(node).isStep() && graph.op(node).arity() == 2;
    }

    private static String number(double value) {
        return Double.isNaN(value) ? "o3\nn0\nn0\n" : "n" + NumberText.exact(value) + "\n";
    }
}
