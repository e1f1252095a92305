package org.karush.verification.convex;

import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Lookup;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalInterpreter;
import org.karush.verification.evidence.Degrees;

/**
 * The curvature of each node over a box, by the composition rules (Boyd and Vandenberghe, Convex Optimization, 2004,
 * sections 3.2 and 3.5), with signs from interval ranges.
 *
 * <p>A node has a property if it has it on a convex set that holds every point of the box where the node is defined.
 * Tracking the curvature of a node's logarithm and of its square root, beside its own, covers log-sum-exp, posynomials,
 * norms, geometric means and quadratic-over-linear terms with no matching of patterns. {@link Roots} extends that to
 * other roots. At a kink, each rule leaves the interpreter's slope a subgradient.
 */
final class Shapes {
    static final int CONVEX = 1;
    static final int CONCAVE = 2;
    private static final int AFFINE = CONVEX | CONCAVE;

    // Each of these four also says that the node is not negative.
    private static final int LOG_CONVEX = 4;
    private static final int LOG_CONCAVE = 8;
    static final int ROOT_CONVEX = 16;
    private static final int ROOT_CONCAVE = 32;

    /** Finds the properties of a quadratic that the rules cannot. */
    interface QuadraticTest {
        int shape(int node);
    }

    private final Graph graph;
    private final Degrees degrees;
    private final IntervalInterpreter ranges;
    private final byte[] shapes;
    private final boolean exact;

    /** The nodes ascend, and include their operands. With no test for quadratics, nothing here depends on rounding. */
    Shapes(Graph graph, Degrees degrees, int[] nodes, IntervalInterpreter ranges, @Nullable QuadraticTest quadratics) {
        this.graph = graph;
        this.degrees = degrees;
        this.ranges = ranges;
        exact = quadratics == null;
        shapes = new byte[graph.size()];
        boolean beyondQuadratic = false;
        for (int k = nodes.length - 1; k >= 0 && !beyondQuadratic; k--) {
            beyondQuadratic = degrees.of(nodes[k]) == Degrees.HIGHER;
        }
        Roots roots = quadratics != null && beyondQuadratic ? new Roots(graph, degrees, ranges) : null;
        for (int node : nodes) {
            if (quadratics != null && degrees.of(node) == Degrees.HIGHER && usesCurvature(node)) {
                for (int k = 0; k < graph.operandCount(node); k++) {
                    int operand = graph.operand(node, k);
                    if (degrees.of(operand) == 2 && !has(operand, ROOT_CONVEX) && !has(operand, CONCAVE)) {
                        shapes[operand] |= (byte) quadratics.shape(operand);
                        if (roots != null && sign(operand) > 0) {
                            roots.note(operand, shapes[operand]);
                        }
                    }
                }
            }
            shapes[node] = (byte) withConsequences(node, shape(node) | (roots == null ? 0 : roots.derive(node)));
            if (roots != null && sign(node) > 0) {
                roots.note(node, shapes[node]);
            }
        }
    }

    /** Whether a node is convex once it is multiplied by a number of this sign. */
    boolean isConvex(int node, double sign) {
        return sign == 0 || has(node, sign > 0 ? CONVEX : CONCAVE);
    }

    private boolean usesCurvature(int node) {
        return switch (graph.op(node)) {
            case SQRT, POWER, EXP, LOG, LOG10, MIN, MAX, DIVIDE -> !degrees.isCombination(node);
            case LOG1P, EXPM1, ERF, NORMAL_CDF, LGAMMA, HYPOT -> true;
            default -> false;
        };
    }

    private int withConsequences(int node, int shape) {
        int all = shape;
        all |= (all & LOG_CONVEX) != 0 ? ROOT_CONVEX : 0;
        all |= (all & ROOT_CONVEX) != 0 ? CONVEX : 0;
        all |= (all & CONCAVE) != 0 && ranges.lower(node) >= 0 ? ROOT_CONCAVE : 0;
        return all | ((all & ROOT_CONCAVE) != 0 ? LOG_CONCAVE : 0);
    }

    private int shape(int node) {
        Op op = graph.op(node);
        if (degrees.of(node) == 0 || op == Op.VARIABLE) {
            return AFFINE | (op != Op.VARIABLE && sign(node) > 0 ? LOG_CONVEX : 0);
        }
        if (op.arity() < 0) {
            return op == Op.SUM ? sum(node) : op == Op.IF ? branch(node) : table(node);
        }
        int a = graph.first(node);
        int b = graph.second(node);
        return switch (op) {
            case NEGATE -> scaled(a, -1);
            case ADD, SUBTRACT -> sum(node);
            case MULTIPLY -> product(a, b);
            case DIVIDE -> quotient(a, b);
            case POWER -> degrees.of(b) == 0 ? power(a, ranges.range(b)) : exponential(b, growth(a));
            case SQRT -> power(a, Interval.of(0.5));
            case EXP -> exponential(a, 1);
            case LOG, LOG10 -> when(has(a, LOG_CONVEX), CONVEX) | when(has(a, CONCAVE) || has(a, LOG_CONCAVE), CONCAVE);
            case LOG1P -> when(has(a, LOG_CONVEX), CONVEX) | composed(CONCAVE, 1, a);
            case EXPM1 -> composed(CONVEX, 1, a);
            case NORMAL_CDF -> composed(curved(-sign(a)), 1, a) | when(has(a, CONCAVE), LOG_CONCAVE);
            case LGAMMA -> composed(CONVEX, slopeOfLogGamma(ranges.range(a)), a);
            case HYPOT -> composed(CONVEX, sign(a), a) & composed(CONVEX, sign(b), b);
            case ABS -> absolute(a);
            case COSH -> composed(CONVEX, sign(a), a);
            case SINH -> composed(curved(sign(a)), 1, a);
            case ATAN, TANH, ASINH, CBRT, ERF -> composed(curved(-sign(a)), 1, a);
            case SIN, COS -> composed(curved(-sign(node)), 0, a);
            case MAX -> shapes[a] & shapes[b] & (CONVEX | LOG_CONVEX | ROOT_CONVEX);
            case MIN -> shapes[a] & shapes[b] & CONCAVE;
            default -> 0;
        };
    }

    private int sum(int node) {
        int shape = AFFINE | LOG_CONVEX | ROOT_CONVEX;
        for (int k = 0; k < graph.operandCount(node); k++) {
            double weight = degrees.weight(node, k);
            shape &= weight == 0 ? shape : scaled(graph.operand(node, k), weight > 0 ? 1 : -1);
        }
        return shape;
    }

    /** At 0 the interpreter gives |a| the slope of a, so it may be read as −a only where a stays clear of 0. */
    private int absolute(int a) {
        if (sign(a) > 0) {
            return shapes[a];
        }
        int mirrored = ranges.range(a).upper() < 0 ? scaled(a, -1) : 0;
        return mirrored | composed(CONVEX, 0, a);
    }

    /** A table's coefficients are rounded, so its pieces do not meet exactly. */
    private int table(int call) {
        Lookup table = Lookup.at(graph, call);
        if (table == null || exact) {
            return 0;
        }
        int last = graph.operand(call, table.dimension() - 1);
        TableShapes within = new TableShapes(table, ranges.range(graph.operand(call, 0)), ranges.range(last));
        int curvature = within.curvature();
        int shape = curvature;
        for (int k = 0; k < table.dimension() && shape != 0; k++) {
            int argument = graph.operand(call, k);
            shape &= composed(curvature, has(argument, AFFINE) ? 0 : within.trend(k), argument);
        }
        return shape;
    }

    private int branch(int node) {
        Interval condition = ranges.range(graph.operand(node, 0));
        return condition.isZero() || !condition.contains(0)
                ? shapes[graph.operand(node, condition.isZero() ? 2 : 1)]
                : 0;
    }

    /** For a node times a constant of this sign, where 0 means that the sign is not known. */
    private int scaled(int node, int sign) {
        if (sign > 0) {
            return shapes[node];
        }
        int mirrored = when(has(node, CONVEX), CONCAVE) | when(has(node, CONCAVE), CONVEX);
        return sign < 0 ? mirrored : when(mirrored == AFFINE, AFFINE);
    }

    private int product(int a, int b) {
        if (degrees.of(a) == 0 || degrees.of(b) == 0) {
            return degrees.of(a) == 0 ? scaled(b, sign(a)) : scaled(a, sign(b));
        }
        if (a == b) {
            return power(a, Interval.of(2));
        }
        return (shapes[a] & shapes[b] & (LOG_CONVEX | LOG_CONCAVE))
                | when(isConcaveAndNotNegative(a) && isConcaveAndNotNegative(b), ROOT_CONCAVE)
                | when(isEntropy(a, b) || isEntropy(b, a), CONVEX);
    }

    private int quotient(int a, int b) {
        if (degrees.of(b) == 0) {
            return scaled(a, sign(b));
        }
        if (degrees.of(a) == 0 && sign(a) < 0) {
            int reciprocal = withConsequences(b, power(b, Interval.of(-1)));
            return when((reciprocal & CONVEX) != 0, CONCAVE) | when((reciprocal & CONCAVE) != 0, CONVEX);
        }
        return when(degrees.of(a) == 0 && sign(a) > 0, power(b, Interval.of(-1)))
                | when(has(a, ROOT_CONVEX) && isConcaveAndNotNegative(b), CONVEX)
                | when(has(a, LOG_CONVEX) && has(b, LOG_CONCAVE), LOG_CONVEX)
                | when(has(a, LOG_CONCAVE) && has(b, LOG_CONVEX), LOG_CONCAVE);
    }

    private int power(int base, Interval exponent) {
        double p = exponent.lower();
        boolean integer = Math.ceil(p) <= exponent.upper();
        if (integer && (!exponent.isPoint() || p == 0 || p == 1)) {
            return exponent.isPoint() ? (p == 0 ? AFFINE : shapes[base]) : 0;
        }
        int sign = sign(base);
        int logs = when(has(base, p > 0 ? LOG_CONVEX : LOG_CONCAVE), LOG_CONVEX)
                | when(has(base, p > 0 ? LOG_CONCAVE : LOG_CONVEX), LOG_CONCAVE);
        if (p < 0) {
            // A fractional power of a concave base is defined on a convex set, whatever the base's sign elsewhere.
            int side = integer ? sign : 1;
            boolean even = p % 2 == 0;
            return logs | (side == 0 ? 0 : composed(side > 0 || even ? CONVEX : CONCAVE, even ? -side : -1, base));
        }
        int roots = when(p >= 0.5 && has(base, ROOT_CONVEX), p >= 1 ? ROOT_CONVEX : CONVEX)
                | when(exponent.upper() <= 0.5 && has(base, ROOT_CONCAVE), CONCAVE);
        if (p < 1) {
            return logs | roots | composed(CONCAVE, 1, base);
        }
        if (integer && p % 2 != 0 && sign <= 0) {
            return composed(curved(sign), 1, base);
        }
        boolean convex = composed(CONVEX, integer ? sign : Math.max(0, sign), base) != 0;
        return logs | roots | when(convex, p >= 2 ? ROOT_CONVEX : CONVEX);
    }

    /** For exp(rate × exponent), where the rate has this sign. */
    private int exponential(int exponent, int sign) {
        int inner = sign == 0 ? 0 : scaled(exponent, sign);
        return when((inner & CONVEX) != 0, LOG_CONVEX) | when((inner & CONCAVE) != 0, LOG_CONCAVE);
    }

    /** The gamma function is least between these two numbers. */
    private static int slopeOfLogGamma(Interval range) {
        return range.lower() >= 1.4617 ? 1 : range.upper() <= 1.4616 ? -1 : 0;
    }

    /** Returns the sign of the logarithm of a constant base, or 0. */
    private int growth(int base) {
        Interval range = ranges.range(base);
        return degrees.of(base) > 0 || range.lower() <= 0 ? 0 : range.lower() >= 1 ? 1 : range.upper() <= 1 ? -1 : 0;
    }

    /** Whether u × factor is u log(c u) or u log(u / concave), plus a multiple of u, for an affine u. */
    private boolean isEntropy(int u, int factor) {
        int log = withoutConstant(factor, Op.ADD);
        if (!has(u, AFFINE) || (graph.op(log) != Op.LOG && graph.op(log) != Op.LOG10)) {
            return false;
        }
        int argument = graph.first(log);
        if (argument == u) {
            return true;
        }
        if (graph.op(argument) == Op.DIVIDE) {
            return graph.first(argument) == u && isConcaveAndNotNegative(graph.second(argument));
        }
        return withoutConstant(argument, Op.MULTIPLY) == u && sign(graph.first(argument)) > 0;
    }

    private int withoutConstant(int node, Op op) {
        return graph.op(node) == op && degrees.of(graph.first(node)) == 0 ? graph.second(node) : node;
    }

    /** For h(inner), where h has this curvature, and a slope of this sign (0 if it changes) on the inner range. */
    private int composed(int curvature, int slope, int inner) {
        return curvature & (slope == 0 ? when(has(inner, AFFINE), AFFINE) : scaled(inner, slope));
    }

    private static int curved(int secondDerivativeSign) {
        return secondDerivativeSign == 0 ? 0 : secondDerivativeSign > 0 ? CONVEX : CONCAVE;
    }

    /** Returns 1 if a node is never negative, -1 if it is never positive, and otherwise 0. */
    private int sign(int node) {
        return ranges.lower(node) >= 0 || has(node, ROOT_CONVEX) ? 1 : ranges.upper(node) <= 0 ? -1 : 0;
    }

    private boolean isConcaveAndNotNegative(int node) {
        return has(node, CONCAVE) && sign(node) > 0;
    }

    private boolean has(int node, int properties) {
        return (shapes[node] & properties) == properties;
    }

    private static int when(boolean condition, int properties) {
        return condition ? properties : 0;
    }
}
