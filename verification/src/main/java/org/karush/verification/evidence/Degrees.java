package org.karush.verification.evidence;

import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.ad.graph.Output;
import org.karush.ad.graph.Routine;

/** Which nodes are, by their form, constant, affine or quadratic in the variables. */
public final class Degrees {
    /** The degree of everything that is not a polynomial of degree at most two. */
    public static final int HIGHER = 3;

    /** The nodes that the problem's functions need, in ascending order. */
    public final int[] nodes;

    private final Point point;
    private final Graph graph;
    private final byte[] degrees;

    public Degrees(Point point) {
        this.point = point;
        graph = point.problem.graph;
        nodes = point.interpreter.nodes();
        degrees = new byte[graph.size()];
        for (int node : nodes) {
            degrees[node] = (byte) Math.min(HIGHER, degree(node));
        }
    }

    public int of(int node) {
        return degrees[node];
    }

    /** Whether a {@linkplain Point condition} is affine, as every variable bound is. */
    public boolean isAffine(int condition) {
        return condition >= point.rows || degrees[point.problem.functions[condition]] <= 1;
    }

    public int ofObjective() {
        return degrees[point.problem.functions[point.rows]];
    }

    public boolean hasAffineRows() {
        for (int i = 0; i < point.rows; i++) {
            if (!isAffine(i)) {
                return false;
            }
        }
        return true;
    }

    public boolean isLinearProgram() {
        return ofObjective() <= 1 && hasAffineRows();
    }

    /** Whether a node is a combination of its varying operands with constant weights. */
    public boolean isCombination(int node) {
        return switch (graph.op(node)) {
            case SUM, ADD, SUBTRACT, NEGATE -> true;
            case MULTIPLY -> degrees[graph.first(node)] == 0 || degrees[graph.second(node)] == 0;
            case DIVIDE -> degrees[graph.second(node)] == 0;
            case POWER -> hasExponent(node, 1);
            case IF -> degrees[graph.operand(node, 0)] == 0;
            default -> false;
        };
    }

    /** Returns the weight of an operand in a {@linkplain #isCombination combination}; 0 for a mere factor. */
    public double weight(int node, int position) {
        return switch (graph.op(node)) {
            case SUM -> graph.weight(node, position);
            case NEGATE -> -1;
            case SUBTRACT -> position == 0 ? 1 : -1;
            case MULTIPLY -> degrees[graph.operand(node, 1 - position)] == 0 ? operandValue(node, 1 - position) : 0;
            case DIVIDE -> position == 0 ? 1 / operandValue(node, 1) : 0;
            case POWER -> position == 0 ? 1 : 0;
            case IF -> position == (operandValue(node, 0) != 0 ? 1 : 2) ? 1 : 0;
            default -> 1;
        };
    }

    /** Returns an upper bound on the number of entries in the Hessian of the Lagrangian. */
    public double hessianSize() {
        int[] supports = new int[degrees.length];
        double entries = 0;
        for (int node : nodes) {
            long support = graph.op(node) == Op.VARIABLE ? 1 : 0;
            for (int k = 0; k < graph.operandCount(node); k++) {
                support += Output.isLink(graph, node, k) ? 0 : supports[graph.operand(node, k)];
            }
            supports[node] = (int) Math.min(point.variables, support);
            if (graph.op(node) == Op.MULTIPLY) {
                entries += (double) supports[graph.first(node)] * supports[graph.second(node)];
            } else if (graph.op(node) == Op.CALL && graph.function(node) instanceof Routine routine) {
                double widest = 0;
                for (int k = 0; k < graph.operandCount(node); k++) {
                    widest = Math.max(widest, supports[graph.operand(node, k)]);
                }
                entries += routine.hessianSize() * widest * widest;
            } else if (!isCombination(node) && !Output.is(graph, node)) {
                entries += supports[node] * (supports[node] + 1.0) / 2;
            }
        }
        return Math.min(entries, point.variables * (point.variables + 1.0) / 2);
    }

    private int degree(int node) {
        Op op = graph.op(node);
        int highest = op == Op.VARIABLE ? 1 : 0;
        for (int k = 0; k < graph.operandCount(node); k++) {
            highest = Math.max(highest, degrees[graph.operand(node, k)]);
        }
        if (highest == 0 || op == Op.VARIABLE || isCombination(node)) {
            return highest;
        }
        if (op == Op.MULTIPLY) {
            return degrees[graph.first(node)] + degrees[graph.second(node)];
        }
        return op == Op.POWER && hasExponent(node, 2) ? 2 * highest : HIGHER;
    }

    private boolean hasExponent(int power, double exponent) {
        return degrees[graph.second(power)] == 0 && operandValue(power, 1) == exponent;
    }

    private double operandValue(int node, int position) {
        return point.interpreter.value(graph.operand(node, position));
    }
}
