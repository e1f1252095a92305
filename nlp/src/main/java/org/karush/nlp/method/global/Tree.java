package org.karush.nlp.method.global;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.nlp.problem.proof.Codes;
import org.karush.nlp.problem.proof.ProofOutput;

/** The boxes of a search, open and closed, and the proof that they add up to. */
final class Tree {
    /** What a node takes besides its arrays, roughly. */
    private static final int NODE_BYTES = 200;

    private static final byte[] NO_STEPS = {};

    final Node root = new Node(null, false, 0);

    private final Box origin;
    private final PriorityQueue<Node> open = new PriorityQueue<>(
            Comparator.comparingDouble((Node node) -> node.witness.bound()).thenComparingLong(node -> -node.number));
    private double leastAbandoned = Double.POSITIVE_INFINITY;
    private long nodes;
    private long bytes;

    /** One box. Until it is examined, it has only what its parent left it. */
    static final class Node {
        final @Nullable Node parent;
        final boolean upperHalf;
        final long number;
        final int depth;
        Witness witness = Witness.NONE;

        /** The parent's relaxation, and its value. */
        @Nullable
        Basis basis;

        double parentValue;

        @Nullable
        Split split;

        private byte[] steps = NO_STEPS;
        private Node @Nullable [] halves;

        /** The columns whose bounds differ from the parent's, and two bounds for each; kept while a half needs them. */
        private int[] changed = {};

        private double[] bounds = {};
        private int unfinishedHalves;

        private Node(@Nullable Node parent, boolean upperHalf, long number) {
            this.parent = parent;
            this.upperHalf = upperHalf;
            this.number = number;
            depth = parent == null ? 0 : parent.depth + 1;
        }
    }

    Tree(Box origin) {
        this.origin = origin.copy();
    }

    /** Returns about how much memory the tree takes. */
    long bytes() {
        return bytes;
    }

    /** Returns the box that a node's parent split. */
    Box boxAbove(Node node) {
        Deque<Node> path = new ArrayDeque<>();
        for (Node above = node.parent; above != null; above = above.parent) {
            path.push(above);
        }
        Box box = origin.copy();
        for (Node above : path) {
            for (int k = 0; k < above.changed.length; k++) {
                box.lower[above.changed[k]] = above.bounds[2 * k];
                box.upper[above.changed[k]] = above.bounds[2 * k + 1];
            }
        }
        return box;
    }

    /** Ends a node whose steps empty its box. */
    void close(Node node, byte[] steps) {
        finish(node, steps, Witness.NONE);
    }

    /** Ends a node that its witness alone rules out. */
    void prune(Node node) {
        finish(node, NO_STEPS, node.witness);
    }

    /** Ends a node that can be neither closed nor split. */
    void abandon(Node node, byte[] steps, Witness witness) {
        leastAbandoned = Math.min(leastAbandoned, witness.bound());
        finish(node, steps, witness);
    }

    /** Returns the lower and the upper half, neither of which is queued yet. */
    Node[] split(Node node, byte[] steps, Box before, Box after, Split split, Bounding.Open known) {
        release(node);
        node.steps = steps;
        node.split = split;
        node.witness = Witness.NONE;
        node.changed = IntStream.range(0, before.lower.length)
                .filter(j -> before.lower[j] != after.lower[j] || before.upper[j] != after.upper[j])
                .toArray();
        node.bounds = new double[2 * node.changed.length];
        Arrays.setAll(node.bounds, k -> (k % 2 == 0 ? after.lower : after.upper)[node.changed[k / 2]]);
        Node[] halves = {new Node(node, false, ++nodes), new Node(node, true, ++nodes)};
        for (Node half : halves) {
            half.witness = known.witness();
            half.basis = known.relaxed().basis();
            half.parentValue =
                    known.relaxed().status() == Status.OPTIMAL ? known.relaxed().value() : Double.NaN;
            bytes += NODE_BYTES + inheritance(half);
        }
        node.halves = halves;
        node.unfinishedHalves = 2;
        bytes += steps.length + 20L * node.changed.length;
        return halves;
    }

    void queue(Node node) {
        open.add(node);
    }

    /** Takes the open node with the least bound. */
    @Nullable
    Node take() {
        return open.poll();
    }

    double leastOpen() {
        Node first = open.peek();
        return first == null ? Double.POSITIVE_INFINITY : first.witness.bound();
    }

    double leastAbandoned() {
        return leastAbandoned;
    }

    /** Writes the tree, lower halves first. A leaf that is still open ends with its witness. */
    void write(ProofOutput out) {
        Deque<Node> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Node node = pending.pop();
            out.append(node.steps);
            if (node.split != null && node.halves != null) {
                out.whole(Codes.SPLIT).whole(node.split.column()).real(node.split.at());
                pending.push(node.halves[1]);
                pending.push(node.halves[0]);
            } else {
                out.append(node.witness.step());
                out.whole(Codes.CLOSE);
            }
        }
    }

    private void finish(Node node, byte[] steps, Witness witness) {
        release(node);
        node.steps = steps;
        node.witness = witness;
        bytes += steps.length + witness.step().length;
        for (Node above = node.parent; above != null && --above.unfinishedHalves == 0; above = above.parent) {
            bytes -= 20L * above.changed.length;
            above.changed = new int[0];
            above.bounds = new double[0];
        }
    }

    private void release(Node node) {
        bytes -= node.parent == null ? 0 : inheritance(node);
        node.basis = null;
    }

    /** Most rows are shared among many bases, and are counted at a small part of their size. */
    private static long inheritance(Node node) {
        Basis basis = node.basis;
        return node.witness.step().length + (basis == null ? 0 : basis.states().length + 60L * basis.rows().length);
    }
}
