package org.karush.verification.cone;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Op;
import org.karush.nlp.problem.Problem;

/** Multiplies out a problem's objective. A monomial is the list of its variables' exponents. */
final class Coefficients {
    private static final int MOST_PRODUCTS = 5_000_000;
    private static final int MOST_DEGREE = 200;

    /** A coefficient that cancels to this share of a term is zero. */
    private static final double CANCELLED = 1e-15;

    private final Graph graph;
    private final int count;
    private final Map<Integer, Map<List<Integer>, Double>> ofNodes = new HashMap<>();
    private final Interpreter atOrigin;
    private long products;

    private Coefficients(Problem problem) {
        graph = problem.graph;
        count = problem.variableCount();
        atOrigin = problem.interpreter();
        atOrigin.evaluate(new double[count], problem.parameters);
    }

    /** Returns the coefficients that are not zero, or null if the objective is no polynomial of modest size. */
    static @Nullable Map<List<Integer>, Double> ofObjective(Problem problem) {
        Coefficients expansion = new Coefficients(problem);
        int objective = problem.functions[problem.constraintCount()];
        for (int node : problem.graph.nodesUnder(new int[] {objective})) {
            Map<List<Integer>, Double> polynomial = expansion.expand(node);
            if (polynomial == null || expansion.products > MOST_PRODUCTS) {
                return null;
            }
            expansion.ofNodes.put(node, polynomial);
        }
        return expansion.ofNodes.get(objective);
    }

    static List<Integer> product(List<Integer> a, List<Integer> b) {
        return IntStream.range(0, a.size()).mapToObj(j -> a.get(j) + b.get(j)).toList();
    }

    private @Nullable Map<List<Integer>, Double> expand(int node) {
        Op op = graph.op(node);
        if (op == Op.VARIABLE) {
            return Map.of(
                    IntStream.range(0, count)
                            .mapToObj(j -> j == graph.index(node) ? 1 : 0)
                            .toList(),
                    1.0);
        }
        if (IntStream.range(0, graph.operandCount(node)).allMatch(k -> isConstant(node, k))) {
            return constant(atOrigin.value(node));
        }
        Map<List<Integer>, Double> result = new HashMap<>();
        switch (op) {
            case SUM, ADD, SUBTRACT, NEGATE -> {
                for (int k = 0; k < graph.operandCount(node); k++) {
                    double weight = op == Op.SUM
                            ? graph.weight(node, k)
                            : op == Op.NEGATE || (op == Op.SUBTRACT && k == 1) ? -1 : 1;
                    addProduct(result, operand(node, k), constant(weight));
                }
            }
            case MULTIPLY -> addProduct(result, operand(node, 0), operand(node, 1));
            case DIVIDE -> {
                return isConstant(node, 1)
                        ? addProduct(result, operand(node, 0), constant(1 / atOrigin.value(graph.second(node))))
                        : null;
            }
            case POWER -> {
                return isConstant(node, 1) ? power(operand(node, 0), atOrigin.value(graph.second(node))) : null;
            }
            case IF -> {
                return isConstant(node, 0) ? operand(node, atOrigin.value(graph.operand(node, 0)) != 0 ? 1 : 2) : null;
            }
            default -> {
                return null;
            }
        }
        return result;
    }

    private @Nullable Map<List<Integer>, Double> power(Map<List<Integer>, Double> base, double exponent) {
        if (!(exponent >= 0 && exponent <= MOST_DEGREE && exponent == Math.rint(exponent))) {
            return null;
        }
        Map<List<Integer>, Double> power = constant(1);
        for (int k = 0; k < exponent; k++) {
            power = addProduct(new HashMap<>(), power, base);
        }
        return power;
    }

    private Map<List<Integer>, Double> addProduct(
            Map<List<Integer>, Double> sum, Map<List<Integer>, Double> a, Map<List<Integer>, Double> b) {
        products += (long) a.size() * b.size();
        if (products <= MOST_PRODUCTS) {
            a.forEach((left, p) -> b.forEach((right, q) -> sum.merge(
                    product(left, right),
                    p * q,
                    (old, added) -> Math.abs(old + added) <= CANCELLED * Math.abs(added) ? null : old + added)));
        }
        return sum;
    }

    private Map<List<Integer>, Double> constant(double value) {
        return value == 0 ? Map.of() : Map.of(Collections.nCopies(count, 0), value);
    }

    private boolean isConstant(int node, int position) {
        return operand(node, position).keySet().stream()
                .allMatch(monomial -> monomial.stream().allMatch(exponent -> exponent == 0));
    }

    private Map<List<Integer>, Double> operand(int node, int position) {
        return ofNodes.getOrDefault(graph.operand(node, position), Map.of());
    }
}
