package org.karush.ad.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Names;

/**
 * Expressions as a shared graph in flat arrays, nine bytes to a node.
 *
 * <p>A node is an int, and is always greater than its operands, so a loop upwards evaluates and a loop downwards
 * differentiates: nothing recurses. Nodes are never changed or removed, which makes a {@link #snapshot} free.
 *
 * <p>Two ints describe a node: its operands; or a leaf's index; or the halves of a constant; or the start and length of
 * an operand list. Operations on constants are folded, unless the result is undefined: that is left for
 * {@link Interpreter#fault} to report, if the result turns out to be used.
 */
public final class Graph {
    private static final Op[] OPS = Op.values();
    private static final int[] ARITIES = Arrays.stream(OPS).mapToInt(Op::arity).toArray();

    /** A graph of more nodes than this shares a constant with an equal one that was added lately. */
    private static final int LARGE = 1 << 14;

    private static final int RECENT_BITS = 10;

    private byte[] ops;
    private int[] firsts;
    private int[] seconds;
    private int size;

    private int[] listed = new int[16];
    private double[] weights = new double[16];
    private int listedSize;

    private ExternalFunction[] functions = {};
    private final Map<Integer, ExternalFunction> redirected = new HashMap<>();
    private boolean hasLogarithms;
    private boolean frozen;
    /** Constants, by a hash of their bits. A third of the nodes of a mesh would otherwise be the same few numbers. */
    private int[] recent = {};

    private @Nullable Names variableNames;
    private @Nullable Names parameterNames;

    public Graph() {
        this(32);
    }

    /** Creates a graph with room for about so many nodes. */
    public Graph(int capacity) {
        ops = new byte[capacity];
        firsts = new int[capacity];
        seconds = new int[capacity];
    }

    /** Returns the graph as it is now, safe to read on any thread while this one grows. */
    public Graph snapshot() {
        Graph view = new Graph(0);
        view.ops = ops;
        view.firsts = firsts;
        view.seconds = seconds;
        view.size = size;
        view.listed = listed;
        view.weights = weights;
        view.listedSize = listedSize;
        view.functions = functions;
        view.redirected.putAll(redirected);
        view.hasLogarithms = hasLogarithms;
        view.frozen = true;
        return view;
    }

    /** Returns a graph with the same nodes that can grow apart from this one. */
    public Graph copy() {
        Graph copy = snapshot();
        copy.resize(size);
        copy.listed = Arrays.copyOf(listed, listedSize);
        copy.weights = Arrays.copyOf(weights, listedSize);
        copy.frozen = false;
        return copy;
    }

    /** Gives back the room for further nodes, once a large model has been read. */
    public void trim() {
        if (size >= LARGE) {
            resize(size + size / 64);
            listed = Arrays.copyOf(listed, listedSize + listedSize / 64);
            weights = Arrays.copyOf(weights, listed.length);
        }
    }

    public int size() {
        return size;
    }

    public Op op(int node) {
        return OPS[ops[node]];
    }

    public boolean isConstant(int node) {
        return op(node) == Op.CONSTANT;
    }

    public double constantValue(int node) {
        return Double.longBitsToDouble((long) firsts[node] << 32 | (seconds[node] & 0xffffffffL));
    }

    /** Returns which variable or parameter a leaf stands for. */
    public int index(int leaf) {
        return firsts[leaf];
    }

    /** Has the leaves print by these names, which may still grow. Snapshots and copies do not share them. */
    public void nameLeaves(Names variables, Names parameters) {
        variableNames = variables;
        parameterNames = parameters;
    }

    String name(int leaf) {
        boolean variable = op(leaf) == Op.VARIABLE;
        Names names = variable ? variableNames : parameterNames;
        return names == null ? (variable ? "x[" : "p[") + index(leaf) + "]" : names.get(index(leaf));
    }

    public int operandCount(int node) {
        int arity = ARITIES[ops[node]];
        return arity < 0 ? seconds[node] : arity;
    }

    public int operand(int node, int position) {
        if (ARITIES[ops[node]] < 0) {
            return listed[firsts[node] + position];
        }
        return position == 0 ? firsts[node] : seconds[node];
    }

    /** Returns the first operand of a node that has one or two. */
    public int first(int node) {
        return firsts[node];
    }

    /** Returns the second operand of a node that has two, or the only operand of a node that has one. */
    public int second(int node) {
        return seconds[node];
    }

    /** Returns the weight of an operand in a {@link Op#SUM}. */
    public double weight(int sum, int position) {
        return weights[firsts[sum] + position];
    }

    /** Returns the function that a {@link Op#CALL} calls. */
    public ExternalFunction function(int call) {
        return redirected.getOrDefault(call, functions[listed[firsts[call] - 1]]);
    }

    public boolean hasCalls() {
        return functions.length > 0;
    }

    boolean hasLogarithms() {
        return hasLogarithms;
    }

    /** Has one call use another form of its function, here and in later snapshots. Not for a graph that is shared. */
    public void redirect(int call, ExternalFunction function) {
        redirected.put(call, function);
    }

    public int constant(double value) {
        long bits = Double.doubleToRawLongBits(value);
        if (size < LARGE) {
            return append(Op.CONSTANT, (int) (bits >>> 32), (int) bits);
        }
        recent = recent.length == 0 ? new int[1 << RECENT_BITS] : recent;
        int place = (int) ((bits * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - RECENT_BITS));
        if (!isConstant(recent[place]) || Double.doubleToRawLongBits(constantValue(recent[place])) != bits) {
            recent[place] = append(Op.CONSTANT, (int) (bits >>> 32), (int) bits);
        }
        return recent[place];
    }

    /** Adds the leaf for a variable. Add each variable once, and share its node. */
    public int variable(int index) {
        return append(Op.VARIABLE, index, 0);
    }

    /** Adds the leaf for a parameter. */
    public int parameter(int index) {
        return append(Op.PARAMETER, index, 0);
    }

    public int unary(Op op, int a) {
        if (isConstant(a)) {
            double result = op.apply(constantValue(a), 0);
            if (Double.isFinite(result) || op == Op.NEGATE) {
                return constant(result);
            }
        }
        hasLogarithms |= LogProducts.isLogarithm(op);
        return op == Op.NEGATE && op(a) == Op.NEGATE ? firsts[a] : append(op, a, a);
    }

    public int binary(Op op, int a, int b) {
        boolean constantA = isConstant(a);
        boolean constantB = isConstant(b);
        if (constantA && constantB) {
            double result = op.apply(constantValue(a), constantValue(b));
            if (Double.isFinite(result)) {
                return constant(result);
            }
        } else if (constantB) {
            double value = constantValue(b);
            if (op == Op.ADD || op == Op.MULTIPLY) {
                return binary(op, b, a); // The constant goes first, so that like terms have one shape.
            }
            if ((op == Op.SUBTRACT && value == 0) || ((op == Op.DIVIDE || op == Op.POWER) && value == 1)) {
                return a;
            }
        } else if (constantA) {
            double value = constantValue(a);
            if ((op == Op.ADD && value == 0) || (op == Op.MULTIPLY && value == 1)) {
                return b;
            }
            if (op == Op.MULTIPLY && value == -1) {
                return unary(Op.NEGATE, b);
            }
        }
        return append(op, a, b);
    }

    /** Adds {@link Op#IF}. With it, "a and b" is {@code choice(a, b, 0)} and "a or b" is {@code choice(a, 1, b)}. */
    public int choice(int condition, int whenTrue, int whenFalse) {
        if (isConstant(condition)) {
            return constantValue(condition) != 0 ? whenTrue : whenFalse;
        }
        list(condition, 1);
        list(whenTrue, 1);
        list(whenFalse, 1);
        return append(Op.IF, listedSize - 3, 3);
    }

    /** Adds the sum of {@code terms[from..to)}. */
    public int sum(int[] terms, int from, int to) {
        int start = listedSize;
        for (int k = from; k < to; k++) {
            list(terms[k], 1);
        }
        return closeSum(start);
    }

    /** Adds the sum of {@code coefficients[k] * terms[k]} for k in {@code [from, to)}. */
    public int weightedSum(int[] terms, double[] coefficients, int from, int to) {
        int start = listedSize;
        for (int k = from; k < to; k++) {
            list(terms[k], coefficients[k]);
        }
        return closeSum(start);
    }

    public int call(ExternalFunction function, int[] arguments) {
        int known = 0;
        while (known < functions.length && !functions[known].equals(function)) {
            known++;
        }
        if (known == functions.length) {
            functions = Arrays.copyOf(functions, known + 1);
            functions[known] = function;
        }
        list(known, 1); // The function's number sits just before the arguments.
        for (int argument : arguments) {
            list(argument, 1);
        }
        return append(Op.CALL, listedSize - arguments.length, arguments.length);
    }

    /**
     * Adds a constant or an operation of another graph.
     *
     * @param images for each operand's node there, the node that stands for it here
     */
    public int like(Graph source, int node, int[] images) {
        Op op = source.op(node);
        if (op.arity() > 0) {
            int a = images[source.first(node)];
            return op.arity() == 1 ? unary(op, a) : binary(op, a, images[source.second(node)]);
        }
        int[] operands = new int[source.operandCount(node)];
        Arrays.setAll(operands, k -> images[source.operand(node, k)]);
        int start = source.firsts[node];
        return switch (op) {
            case CONSTANT -> constant(source.constantValue(node));
            case IF -> choice(operands[0], operands[1], operands[2]);
            case SUM ->
                weightedSum(
                        operands,
                        Arrays.copyOfRange(source.weights, start, start + operands.length),
                        0,
                        operands.length);
            case CALL -> call(source.functions[source.listed[start - 1]], operands);
            default -> throw new IllegalArgumentException("a " + op + " belongs to its own graph");
        };
    }

    /** Returns the nodes that the roots need, themselves included, in ascending order. */
    public int[] nodesUnder(int[] roots) {
        int last = -1;
        for (int root : roots) {
            last = Math.max(last, root);
        }
        boolean[] needed = new boolean[last + 1];
        for (int root : roots) {
            needed[root] = true;
        }
        int count = 0;
        for (int node = last; node >= 0; node--) {
            if (needed[node]) {
                count++;
                for (int k = operandCount(node) - 1; k >= 0; k--) {
                    needed[operand(node, k)] = true;
                }
            }
        }
        int[] nodes = new int[count];
        for (int node = 0, k = 0; k < count; node++) {
            if (needed[node]) {
                nodes[k++] = node;
            }
        }
        return nodes;
    }

    private int closeSum(int start) {
        int count = listedSize - start;
        if (count == 1 && weights[start] == 1) {
            return listed[--listedSize];
        }
        double total = 0;
        for (int k = start; k < listedSize && Double.isFinite(total); k++) {
            total += isConstant(listed[k]) ? weights[k] * constantValue(listed[k]) : Double.NaN;
        }
        if (Double.isFinite(total)) {
            listedSize = start;
            return constant(total);
        }
        return append(Op.SUM, start, count);
    }

    private void list(int operand, double weight) {
        requireGrowable();
        if (listedSize == listed.length) {
            listed = Arrays.copyOf(listed, 2 * listedSize + 16);
            weights = Arrays.copyOf(weights, listed.length);
        }
        listed[listedSize] = operand;
        weights[listedSize++] = weight;
    }

    @SuppressWarnings("EnumOrdinal") // A byte for each node instead of a reference; never stored.
    private int append(Op op, int first, int second) {
        requireGrowable();
        if (size == ops.length) {
            resize(2 * size + 16);
        }
        ops[size] = (byte) op.ordinal();
        firsts[size] = first;
        seconds[size] = second;
        return size++;
    }

    private void resize(int capacity) {
        ops = Arrays.copyOf(ops, capacity);
        firsts = Arrays.copyOf(firsts, capacity);
        seconds = Arrays.copyOf(seconds, capacity);
    }

    private void requireGrowable() {
        if (frozen) {
            throw new IllegalStateException("a snapshot cannot grow");
        }
    }
}
