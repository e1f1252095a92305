package org.karush.ad.graph;

/**
 * Marks a call as one output of a {@link Routine}. Its operands are the site, the output's number as a constant, and
 * the arguments that the output depends on.
 */
public record Output(String name) implements ExternalFunction {
    /** The position of the first argument among the operands. */
    public static final int FIRST_ARGUMENT = 2;

    /** Adds a routine's site to a graph, and returns the nodes of its outputs. */
    public static int[] addAll(Graph graph, Routine routine, int[] arguments) {
        int site = graph.call(routine, arguments);
        Output marker = new Output(routine.name());
        int[] nodes = new int[routine.outputCount()];
        for (int i = 0; i < nodes.length; i++) {
            int[] used = routine.arguments(i);
            int[] operands = new int[FIRST_ARGUMENT + used.length];
            operands[0] = site;
            operands[1] = graph.constant(i);
            for (int k = 0; k < used.length; k++) {
                operands[FIRST_ARGUMENT + k] = arguments[used[k]];
            }
            nodes[i] = graph.call(marker, operands);
        }
        return nodes;
    }

    public static boolean is(Graph graph, int node) {
        return graph.op(node) == Op.CALL && graph.function(node) instanceof Output;
    }

    public static boolean isSite(Graph graph, int node) {
        return graph.op(node) == Op.CALL && graph.function(node) instanceof Routine;
    }

    /** Whether an operand of a call is there only to link outputs to their site, and so passes on no derivative. */
    public static boolean isLink(Graph graph, int node, int position) {
        return isSite(graph, node) || (position < FIRST_ARGUMENT && is(graph, node));
    }

    public static int site(Graph graph, int output) {
        return graph.operand(output, 0);
    }

    public static int number(Graph graph, int output) {
        return (int) graph.constantValue(graph.operand(output, 1));
    }

    /** Returns true, since the site speaks for its outputs. */
    @Override
    public boolean hasGradient() {
        return true;
    }

    @Override
    public boolean hasHessian() {
        return true;
    }

    @Override
    public ExternalFunction within(double[] lower, double[] upper) {
        return this;
    }
}
