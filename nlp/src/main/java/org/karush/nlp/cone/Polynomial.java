package org.karush.nlp.cone;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.nlp.problem.Problem;

/** A polynomial, as the coefficients that are not zero. */
final class Polynomial {
    private static final int HIGHEST_DEGREE = 100;
    private static final int MOST_MONOMIALS = 1000;
    private static final int MOST_PRODUCTS = 4 * MOST_MONOMIALS * MOST_MONOMIALS;

    final NavigableMap<Monomial, Double> terms = new TreeMap<>();

    /** Multiplies out a problem's objective, negated if it is to be maximised. */
    static Polynomial toMinimise(Problem problem) {
        int root = problem.functions[problem.constraintCount()];
        Map<Integer, Polynomial> known = new HashMap<>();
        for (int node : problem.graph.nodesUnder(new int[] {root})) {
            List<Polynomial> operands = new ArrayList<>();
            for (int k = 0; k < problem.graph.operandCount(node); k++) {
                operands.add(Objects.requireNonNull(known.get(problem.graph.operand(node, k))));
            }
            known.put(node, apply(problem, node, operands));
        }
        return new Polynomial().add(problem.sense.sign(), Objects.requireNonNull(known.get(root)));
    }

    double constantTerm() {
        return terms.getOrDefault(Monomial.ONE, 0.0);
    }

    /**
     * Returns the monomials that can appear in squares whose sum is this plus a constant, beginning with 1. They have
     * at most half its degree. One whose square is neither a term nor a product of two others would have a zero on the
     * Gram matrix's diagonal, and leaving it out keeps that matrix off the boundary of its cone.
     */
    List<Monomial> basis(int variableCount) {
        int[] highest = new int[variableCount];
        for (Monomial term : terms.keySet()) {
            int[] exponents = term.exponents(variableCount);
            for (int j = 0; j < variableCount; j++) {
                highest[j] = Math.max(highest[j], exponents[j]);
            }
        }
        List<Monomial> basis = new ArrayList<>(List.of(Monomial.ONE));
        for (int k = 0; k < basis.size() && basis.get(k).degree() < degree() / 2; k++) {
            int[] exponents = basis.get(k).exponents(variableCount);
            for (int j = basis.get(k).lastVariable(); j < variableCount; j++) {
                if (exponents[j] < highest[j] / 2) {
                    basis.add(basis.get(k).times(new Monomial(j)));
                }
            }
            if (basis.size() > MOST_MONOMIALS) {
                throw refusal("would need squares of more than " + MOST_MONOMIALS + " monomials");
            }
        }
        for (boolean shrinking = true; shrinking; ) {
            Set<Monomial> reachable = new HashSet<>(terms.keySet());
            for (int i = 0; i < basis.size(); i++) {
                for (int j = 0; j < i; j++) {
                    reachable.add(basis.get(i).times(basis.get(j)));
                }
            }
            shrinking = basis.removeIf(member -> member.degree() > 0 && !reachable.contains(member.times(member)));
        }
        return basis;
    }

    private static Polynomial apply(Problem problem, int node, List<Polynomial> operands) {
        Graph graph = problem.graph;
        Op op = graph.op(node);
        Polynomial result = new Polynomial();
        return switch (op) {
            case CONSTANT -> constant(graph.constantValue(node));
            case PARAMETER -> constant(problem.parameters[graph.index(node)]);
            case VARIABLE -> result.add(new Monomial(graph.index(node)), 1);
            case NEGATE -> result.add(-1, operands.get(0));
            case ADD, SUBTRACT -> result.add(1, operands.get(0)).add(op == Op.ADD ? 1 : -1, operands.get(1));
            case MULTIPLY -> operands.get(0).times(operands.get(1));
            case SUM -> {
                for (int k = 0; k < operands.size(); k++) {
                    result.add(graph.weight(node, k), operands.get(k));
                }
                yield result;
            }
            case IF, CALL -> throw notPolynomial(op);
            default -> applyWithConstant(op, operands.get(0), operands.get(operands.size() - 1));
        };
    }

    /** Applies an operation that keeps a polynomial only if its last operand is a number. */
    private static Polynomial applyWithConstant(Op op, Polynomial first, Polynomial last) {
        double number = last.constantTerm();
        if (last.degree() > 0) {
            throw notPolynomial(op);
        }
        if (first.degree() == 0) {
            return constant(op.apply(first.constantTerm(), number));
        }
        if (op == Op.DIVIDE) {
            return new Polynomial().add(1 / number, first);
        }
        if (op != Op.POWER || number < 0 || number != Math.rint(number)) {
            throw notPolynomial(op);
        }
        Polynomial power = constant(1);
        for (int k = 0; k < number; k++) {
            power = power.times(first);
        }
        return power;
    }

    private static Polynomial constant(double value) {
        return new Polynomial().add(Monomial.ONE, value);
    }

    private int degree() {
        return terms.isEmpty() ? 0 : terms.lastKey().degree();
    }

    private Polynomial times(Polynomial other) {
        if (degree() + other.degree() > HIGHEST_DEGREE) {
            throw refusal("has a degree above " + HIGHEST_DEGREE);
        }
        if ((long) terms.size() * other.terms.size() > MOST_PRODUCTS) {
            throw refusal("has too many terms to multiply out");
        }
        Polynomial product = new Polynomial();
        terms.forEach((a, x) -> other.terms.forEach((b, y) -> product.add(a.times(b), x * y)));
        return product;
    }

    private Polynomial add(double weight, Polynomial other) {
        other.terms.forEach((monomial, coefficient) -> add(monomial, weight * coefficient));
        return this;
    }

    private Polynomial add(Monomial monomial, double coefficient) {
        double sum = terms.merge(monomial, coefficient, Double::sum);
        if (!Double.isFinite(sum)) {
            throw refusal("has a coefficient that is infinite or undefined");
        }
        if (sum == 0) {
            terms.remove(monomial);
        }
        return this;
    }

    private static IllegalArgumentException notPolynomial(Op op) {
        return refusal("is not a polynomial, because of its '" + op + "'");
    }

    private static IllegalArgumentException refusal(String reason) {
        return new IllegalArgumentException("the objective " + reason);
    }
}
