package org.karush.nlp.transform.kink;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Lookup;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalInterpreter;
import org.karush.ad.interval.TableRanges;
import org.karush.nlp.problem.Problem;

/**
 * Finds a problem's kinks, and which of them lie on the convex side: a largest value or a norm that the problem can
 * only want lower, or a least value that it can only want higher. What is wanted of each node is handed down from the
 * objective and the rows' bounds, through operations that are monotone within the variable bounds.
 */
public final class Survey {
    /** A linear table of more pieces than this would add too many rows. */
    private static final int MOST_LINES = 100;

    // What is wanted of a node. It is BOTH where uses disagree, or where nothing can be said.
    private static final int LOWER = 1;
    private static final int HIGHER = 2;
    private static final int BOTH = LOWER | HIGHER;

    /** Set where the monotony of some use rests on the node's range. */
    private static final int RANGED = 4;

    /** Set for a node that has more than one use. */
    private static final int SHARED = 8;

    public final Problem problem;

    /** The kinks on the convex side: {@code abs}, {@code min}, {@code max} and linear tables; and norms. */
    final BitSet corners = new BitSet();

    final BitSet norms = new BitSet();

    /** The other places where a formula changes. */
    final BitSet switches = new BitSet();

    /** For each node, a function that needs it. */
    final int[] owners;

    private final Graph graph;
    private final BitSet varying = new BitSet();
    private final BitSet kinked = new BitSet();
    private final byte[] wants;
    private @Nullable IntervalInterpreter ranges;

    public Survey(Problem problem) {
        this.problem = problem;
        graph = problem.graph;
        wants = new byte[graph.size()];
        owners = new int[graph.size()];
        int[] nodes = graph.nodesUnder(problem.functions);
        for (int node : nodes) {
            markKinks(node);
        }
        for (int i = 0; i < problem.constraintCount(); i++) {
            int want = (Double.isFinite(problem.constraintBounds.upper[i]) ? LOWER : 0)
                    | (Double.isFinite(problem.constraintBounds.lower[i]) ? HIGHER : 0);
            want(problem.functions[i], want == 0 ? BOTH : want, i);
        }
        want(
                problem.functions[problem.constraintCount()],
                problem.sense.sign() > 0 ? LOWER : HIGHER,
                problem.constraintCount());
        for (int k = nodes.length - 1; k >= 0; k--) {
            if (kinked.get(nodes[k])) {
                handDown(nodes[k]);
            }
        }
    }

    /** Whether a graph has any operation that could be a kink. It costs next to nothing to ask. */
    public static boolean isWorthwhile(Graph graph) {
        for (int node = 0; node < graph.size(); node++) {
            if (isSwitch(graph, node) || Squares.isRoot(graph, node)) {
                return true;
            }
        }
        return false;
    }

    public boolean hasCorners() {
        return !corners.isEmpty();
    }

    public boolean hasNorms() {
        return !norms.isEmpty();
    }

    /** Returns the number of places where a formula changes, other than the corners on the convex side. */
    public int switchCount() {
        return switches.cardinality();
    }

    /** Whether two surveys of one set of functions lead to the same graph when they are rewritten. */
    public boolean agreesWith(Survey other) {
        return Arrays.equals(problem.functions, other.problem.functions)
                && problem.variableCount() == other.problem.variableCount()
                && problem.parameters.length == other.problem.parameters.length
                && corners.equals(other.corners)
                && corners.stream().allMatch(node -> isShared(node) == other.isShared(node));
    }

    /** Whether a node changes formula at some value of its operands, with no more than two formulas at each place. */
    static boolean isSwitch(Graph graph, int node) {
        return switch (graph.op(node)) {
            case ABS, MIN, MAX, LESS, LESS_OR_EQUAL -> true;
            case CALL ->
                graph.function(node) instanceof Lookup table
                        && !table.isSpline()
                        && table.axis(0).pieceCount() * table.axis(1).pieceCount() > 1;
            default -> false;
        };
    }

    boolean varies(int node) {
        return varying.get(node);
    }

    /** Returns 1 for a corner or norm that is wanted lower, and -1 for one that is wanted higher. */
    int side(int node) {
        return (wants[node] & BOTH) == LOWER ? 1 : -1;
    }

    boolean isShared(int node) {
        return (wants[node] & SHARED) != 0;
    }

    /** Returns the values to which whatever stands for a node must keep. */
    Interval allowed(int node) {
        return (wants[node] & RANGED) != 0 ? range(node) : Interval.WHOLE;
    }

    private void markKinks(int node) {
        boolean varies = graph.op(node) == Op.VARIABLE;
        boolean over = false;
        for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
            varies |= varying.get(graph.operand(node, k));
            over |= kinked.get(graph.operand(node, k));
        }
        if (varies) {
            varying.set(node);
            if (over || isSwitch(graph, node) || Squares.of(problem, node) != null) {
                kinked.set(node);
            }
        }
    }

    private void handDown(int node) {
        int want = wants[node] & BOTH;
        if (want != BOTH && isCorner(node, want == LOWER ? 1 : -1)) {
            corners.set(node);
        } else if (want == LOWER && Squares.of(problem, node) != null) {
            norms.set(node);
        } else if (isSwitch(graph, node)) {
            switches.set(node);
        }
        for (int k = 0; k < graph.operandCount(node); k++) {
            int operand = graph.operand(node, k);
            if (kinked.get(operand)) {
                int trend = want == BOTH || norms.get(node) ? 0 : trend(node, k);
                int ranged = isLinear(node) ? wants[node] & RANGED : corners.get(node) && isPick(node) ? 0 : RANGED;
                want(operand, (trend == 0 ? BOTH : trend > 0 ? want : BOTH - want) | ranged, owners[node]);
            }
        }
    }

    private void want(int node, int want, int owner) {
        wants[node] |= (byte) (want | (wants[node] != 0 ? SHARED : 0));
        owners[node] = owner;
    }

    private boolean isCorner(int node, int side) {
        return switch (graph.op(node)) {
            case ABS, MAX -> side > 0;
            case MIN -> side < 0;
            case CALL -> isSwitch(graph, node) && graph.function(node) instanceof Lookup table && bends(table, side);
            default -> false;
        };
    }

    private static boolean bends(Lookup table, int side) {
        int pieces = table.axis(0).pieceCount();
        boolean oneWay = table.dimension() == 1 && pieces <= MOST_LINES;
        for (int p = 1; p < pieces && oneWay; p++) {
            double slope = table.coefficient(p, 0, 1, 0);
            oneWay = side * (slope - table.coefficient(p - 1, 0, 1, 0)) >= -1e-13 * Math.abs(slope);
        }
        return oneWay;
    }

    private boolean isPick(int node) {
        return graph.op(node) == Op.MIN || graph.op(node) == Op.MAX;
    }

    private boolean isLinear(int node) {
        return switch (graph.op(node)) {
            case SUM, ADD, SUBTRACT, NEGATE -> true;
            case MULTIPLY -> !varies(graph.first(node)) || !varies(graph.second(node));
            case DIVIDE -> !varies(graph.second(node));
            default -> false;
        };
    }

    /**
     * Returns 1 if a node rises with an operand, -1 if it falls, and 0 if that is unknown or nothing under it should be
     * rewritten. A choice that stays is flat in the operand that it does not take, and a new variable there would
     * drift.
     */
    private int trend(int node, int position) {
        int operand = graph.operand(node, position);
        return switch (graph.op(node)) {
            case SUM -> (int) Math.signum(graph.weight(node, position));
            case ADD, EXP, EXPM1, SINH, ASINH, ATAN, TANH, ERF, NORMAL_CDF -> 1;
            case SUBTRACT -> position == 0 ? 1 : -1;
            case NEGATE -> -1;
            case MIN, MAX -> corners.get(node) ? 1 : 0;
            case ABS -> corners.get(node) ? sign(operand) : 0;
            case MULTIPLY -> strictSign(graph.operand(node, 1 - position));
            case DIVIDE -> quotientTrend(node, position);
            case SQRT, LOG, LOG10, LOG1P -> isCusp(node) ? 0 : 1;
            case POWER -> position == 0 ? powerTrend(node) : 0;
            case CALL -> graph.function(node) instanceof Lookup table ? tableTrend(table, node, position) : 0;
            default -> 0;
        };
    }

    private int quotientTrend(int node, int position) {
        int divisor = graph.second(node);
        return position == 0 ? sign(divisor) : sign(divisor) == 0 ? 0 : -sign(graph.first(node));
    }

    /** The square of |x| or of max(x, 0) has a slope everywhere, and is best left as it is. */
    private int powerTrend(int node) {
        int base = graph.first(node);
        if (varies(graph.second(node)) || sign(base) <= 0) {
            return 0;
        }
        Interval exponent = range(graph.second(node));
        boolean rounded = exponent.lower() > 1 && range(base).lower() == 0 && vanishesAtItsKink(base);
        return rounded || (exponent.upper() < 1 && isCusp(node)) ? 0 : sign(graph.second(node));
    }

    private boolean vanishesAtItsKink(int node) {
        return graph.op(node) == Op.ABS
                || Squares.isRoot(graph, node)
                || (graph.op(node) == Op.MAX && (!varies(graph.first(node)) || !varies(graph.second(node))));
    }

    /** Whether the problem would draw a root or a logarithm to where its slope is infinite. */
    private boolean isCusp(int node) {
        double edge = graph.op(node) == Op.LOG1P ? -1 : 0;
        return (wants[node] & BOTH) == LOWER && !(range(graph.first(node)).lower() > edge);
    }

    private int tableTrend(Lookup table, int call, int position) {
        Interval slopes = TableRanges.of(
                table,
                range(graph.operand(call, 0)),
                range(graph.operand(call, table.dimension() - 1)),
                1 - position,
                position);
        return slopes.lower() > 0 ? 1 : slopes.upper() < 0 ? -1 : 0;
    }

    /** Returns 1 if a node is never negative and -1 if it is never positive; 0 if it is neither, or both. */
    private int sign(int node) {
        Interval range = graph.isConstant(node) ? Interval.of(graph.constantValue(node)) : range(node);
        return range.isZero() ? 0 : range.lower() >= 0 ? 1 : range.upper() <= 0 ? -1 : 0;
    }

    /** Where a factor can vanish, the product may be smooth, as x²|x| is, and a new variable would drift. */
    private int strictSign(int node) {
        return varies(node) && range(node).contains(0) ? 0 : sign(node);
    }

    private Interval range(int node) {
        if (ranges == null) {
            Interval[] box = new Interval[problem.variableCount()];
            Arrays.setAll(box, j -> new Interval(problem.variableBounds.lower[j], problem.variableBounds.upper[j]));
            ranges = new IntervalInterpreter(graph, problem.functions, box, problem.parameters);
        }
        return ranges.range(node);
    }
}
