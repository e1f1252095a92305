package org.karush.ad.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.karush.core.internal.NumberText;

/**
 * Writes a node as a formula in the notation of a .mod file. Written out, a shared graph can be exponentially long, so
 * the text stops at a limit.
 */
final class FormulaText {
    private static final int LIMIT = 400;

    /** How tightly a formula holds together, from the loosest. */
    private enum Binding {
        CONDITIONAL,
        COMPARISON,
        SUM,
        NEGATION,
        PRODUCT,
        POWER,
        ATOM
    }

    /** A node still to be written, in brackets if it binds less tightly than its place needs. */
    private record Operand(int node, Binding needed) {}

    private final Graph graph;

    private FormulaText(Graph graph) {
        this.graph = graph;
    }

    static String of(Graph graph, int node) {
        return new FormulaText(graph).write(node);
    }

    static String number(double value) {
        return Double.isFinite(value) ? NumberText.exact(value) : Double.toString(value);
    }

    private String write(int root) {
        StringBuilder text = new StringBuilder();
        Deque<Object> pending = new ArrayDeque<>();
        pending.push(new Operand(root, Binding.CONDITIONAL));
        while (!pending.isEmpty() && text.length() < LIMIT) {
            Object item = pending.pop();
            if (item instanceof Operand operand) {
                List<?> parts = binding(operand.node).compareTo(operand.needed) < 0
                        ? List.of("(", new Operand(operand.node, Binding.CONDITIONAL), ")")
                        : parts(operand.node);
                for (int k = parts.size() - 1; k >= 0; k--) {
                    pending.push(parts.get(k));
                }
            } else {
                text.append(item);
            }
        }
        return pending.isEmpty() ? text.toString() : text.toString().stripTrailing() + " ...";
    }

    private Binding binding(int node) {
        return switch (graph.op(node)) {
            case IF -> Binding.CONDITIONAL;
            case LESS, LESS_OR_EQUAL, EQUAL -> Binding.COMPARISON;
            case ADD, SUBTRACT, SUM -> Binding.SUM;
            case NEGATE -> Binding.NEGATION;
            case MULTIPLY, DIVIDE -> Binding.PRODUCT;
            case POWER -> Binding.POWER;
            case CONSTANT -> Math.copySign(1, graph.constantValue(node)) < 0 ? Binding.PRODUCT : Binding.ATOM;
            default -> Binding.ATOM;
        };
    }

    /** Returns the pieces of text and the operands that make up a node, in order. */
    private List<?> parts(int node) {
        Op op = graph.op(node);
        return switch (op) {
            case CONSTANT -> List.of(number(graph.constantValue(node)));
            case VARIABLE, PARAMETER -> List.of(graph.name(node));
            case NEGATE -> List.of("-", operand(node, 0, Binding.POWER));
            case ADD -> infix(node, Binding.SUM, " + ", Binding.SUM);
            case SUBTRACT -> infix(node, Binding.SUM, " - ", Binding.PRODUCT);
            case MULTIPLY -> infix(node, Binding.NEGATION, " * ", Binding.PRODUCT);
            case DIVIDE -> infix(node, Binding.NEGATION, " / ", Binding.POWER);
            case POWER -> infix(node, Binding.ATOM, "^", Binding.ATOM);
            case LESS -> infix(node, Binding.SUM, " < ", Binding.SUM);
            case LESS_OR_EQUAL -> infix(node, Binding.SUM, " <= ", Binding.SUM);
            case EQUAL -> infix(node, Binding.SUM, " = ", Binding.SUM);
            case IF ->
                List.of(
                        "if ",
                        operand(node, 0, Binding.COMPARISON),
                        " then ",
                        operand(node, 1, Binding.SUM),
                        " else ",
                        operand(node, 2, Binding.SUM));
            case SUM -> sum(node);
            case CALL ->
                Output.is(graph, node)
                        ? List.of(operand(node, 0, Binding.ATOM), "[" + Output.number(graph, node) + "]")
                        : call(graph.function(node).name(), node);
            default -> call(op.toString(), node);
        };
    }

    private List<?> infix(int node, Binding left, String sign, Binding right) {
        return List.of(operand(node, 0, left), sign, operand(node, 1, right));
    }

    private List<?> sum(int node) {
        List<Object> parts = new ArrayList<>();
        for (int k = 0; k < Math.min(graph.operandCount(node), LIMIT); k++) {
            double weight = graph.weight(node, k);
            String sign = k == 0 ? weight < 0 ? "-" : "" : weight < 0 ? " - " : " + ";
            parts.add(Math.abs(weight) == 1 ? sign : sign + number(Math.abs(weight)) + " * ");
            parts.add(operand(node, k, weight == 1 ? Binding.SUM : Binding.PRODUCT));
        }
        return parts;
    }

    private List<?> call(String name, int node) {
        List<Object> parts = new ArrayList<>(List.of(name + "("));
        for (int k = 0; k < Math.min(graph.operandCount(node), LIMIT); k++) {
            parts.add(k == 0 ? "" : ", ");
            parts.add(operand(node, k, Binding.CONDITIONAL));
        }
        parts.add(")");
        return parts;
    }

    private Operand operand(int node, int position, Binding needed) {
        return new Operand(graph.operand(node, position), needed);
    }
}
