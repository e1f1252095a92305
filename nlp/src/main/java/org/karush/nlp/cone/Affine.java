package org.karush.nlp.cone;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.karush.ad.Expr;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Locations;
import org.karush.ad.graph.Op;

/** An expression multiplied out to a constant and a coefficient for each variable. */
final class Affine {
    /** The relative difference that rounding may leave between two ways of writing one number. */
    private static final double ROUNDING = 1e-12;

    private static final int CONSTANT_KEY = -1;

    final Map<Integer, Double> coefficients = new TreeMap<>();
    double constant;

    /** The weight of each node still to be opened. A node comes after its operands, so each is opened once. */
    private final NavigableMap<Integer, Double> pending = new TreeMap<>();

    /**
     * Multiplies an expression out.
     *
     * @param subject what the expression belongs to, for the message if it is not affine
     */
    Affine(Graph graph, Expr expression, String subject) {
        add(Locations.node(graph, expression), 1);
        while (!pending.isEmpty()) {
            Map.Entry<Integer, Double> last = pending.pollLastEntry();
            if (!open(graph, last.getKey(), last.getValue())) {
                throw new IllegalArgumentException(subject + " is not linear: it has a variable under '"
                        + graph.op(last.getKey()) + "'; state that part as a cone, or use a Model");
            }
        }
        boolean finite = Double.isFinite(constant);
        for (double coefficient : coefficients.values()) {
            finite &= Double.isFinite(coefficient);
        }
        if (!finite) {
            throw new IllegalArgumentException(subject + " has a number that is infinite or undefined");
        }
    }

    /** Notes the size of each coefficient, and of the constant , where it is the largest so far. */
    void noteSizes(Map<Integer, Double> sizes) {
        coefficients.forEach((variable, coefficient) -> sizes.merge(variable, Math.abs(coefficient), Math::max));
        sizes.merge(CONSTANT_KEY, Math.abs(constant), Math::max);
    }

    /**
     * Whether the two are the same function, but for the rounding of numbers of the {@linkplain #noteSizes given
     * sizes}.
     */
    boolean matches(Affine other, Map<Integer, Double> sizes) {
        return Math.abs(constant - other.constant) <= ROUNDING * sizes.getOrDefault(CONSTANT_KEY, 0.0)
                && isWithin(other, sizes)
                && other.isWithin(this, sizes);
    }

    private boolean isWithin(Affine other, Map<Integer, Double> sizes) {
        for (Map.Entry<Integer, Double> term : coefficients.entrySet()) {
            double difference = term.getValue() - other.coefficients.getOrDefault(term.getKey(), 0.0);
            if (Math.abs(difference) > ROUNDING * sizes.getOrDefault(term.getKey(), 0.0)) {
                return false;
            }
        }
        return true;
    }

    private boolean open(Graph graph, int node, double weight) {
        Op op = graph.op(node);
        switch (op) {
            case CONSTANT -> constant += weight * graph.constantValue(node);
            case VARIABLE -> coefficients.put(graph.index(node), weight);
            case NEGATE -> add(graph.first(node), -weight);
            case ADD, SUBTRACT -> {
                add(graph.first(node), weight);
                add(graph.second(node), op == Op.ADD ? weight : -weight);
            }
            case SUM -> {
                for (int k = 0; k < graph.operandCount(node); k++) {
                    add(graph.operand(node, k), weight * graph.weight(node, k));
                }
            }
            default -> {
                // The graph puts a constant factor first.
                if (op == Op.MULTIPLY && graph.isConstant(graph.first(node))) {
                    add(graph.second(node), weight * graph.constantValue(graph.first(node)));
                } else if (op == Op.DIVIDE && graph.isConstant(graph.second(node))) {
                    add(graph.first(node), weight / graph.constantValue(graph.second(node)));
                } else {
                    return false;
                }
            }
        }
        return true;
    }

    private void add(int node, double weight) {
        pending.merge(node, weight, Double::sum);
    }
}
