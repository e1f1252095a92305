package org.karush.verification.kink;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.nlp.problem.Problem;
import org.karush.verification.evidence.Degrees;

/** The tied nodes that the functions need in a box, and what a {@link LocalModel} is to put in the place of each. */
final class Ties {
    /** More combinations of sides than this are never examined. */
    static final int MOST_PIECES = 16;

    // How the problem uses a node: whether a lower value of it never harms, or a higher one, or neither.
    private static final byte LOW = 1;
    private static final byte HIGH = 2;
    private static final byte EITHER = LOW | HIGH;

    final Surroundings near;

    /** Nodes that are the largest of their formulas (1) or the least (-1), and become a variable beyond them all. */
    final Map<Integer, Integer> envelopes = new HashMap<>();

    /** Norms at their tips, which become a variable above some of their tangent planes. */
    final Map<Integer, List<Norm.Component>> tips = new HashMap<>();

    /** Smooth joints, each with the position of the branch that stands in for it, being the more favourable. */
    final Map<Integer, Integer> joints = new HashMap<>();

    /** Nodes whose formulas are taken one at a time, each with the number of them. */
    final Map<Integer, Integer> forks = new TreeMap<>();

    /** The number of nodes that change formula on the edge of the box, where the interpreter may take the far side. */
    int edges;

    /** Whether a tied {@code if} is needed, whose branches need not be defined where they are not taken. */
    boolean hasBranches;

    /** The conditions of smooth joints where neither branch is known to be the more favourable, and of the rest. */
    private final Set<Integer> smoothConditions = new HashSet<>();

    private final Set<Integer> otherConditions = new HashSet<>();

    private final Graph graph;
    private final boolean bySides;
    private final byte[] uses;

    /** With {@code bySides}, whatever can be a fork is one; otherwise only what can be nothing else. */
    Ties(Surroundings near, boolean bySides) {
        this.near = near;
        this.bySides = bySides;
        graph = near.graph;
        uses = new byte[graph.size()];
        Problem problem = near.inquiry.problem;
        for (int i = 0; i < problem.constraintCount(); i++) {
            boolean capped = Double.isFinite(problem.constraintBounds.upper[i]);
            boolean floored = Double.isFinite(problem.constraintBounds.lower[i]);
            use(problem.functions[i], capped == floored ? EITHER : capped ? LOW : HIGH);
        }
        use(problem.functions[problem.constraintCount()], problem.sense.sign() > 0 ? LOW : HIGH);
        for (int node = uses.length - 1; node >= 0; node--) {
            if (uses[node] != 0 && !near.isConstant(node)) {
                visit(node);
            }
        }
        smoothConditions.removeAll(otherConditions);
    }

    boolean isNeeded(int node) {
        return uses[node] != 0;
    }

    /** Returns the number of ties that are not known to be smooth. */
    int kinkCount() {
        return count() - joints.size() - smoothConditions.size();
    }

    int count() {
        return envelopes.size() + tips.size() + forks.size() + edges + joints.size();
    }

    /** Returns the number of ways to take the forks, or more than {@link #MOST_PIECES}. */
    int pieceCount() {
        long count = 1;
        for (int ways : forks.values()) {
            count = Math.min(count * ways, MOST_PIECES + 1);
        }
        return (int) count;
    }

    private void visit(int node) {
        Op op = graph.op(node);
        Degrees degrees = near.inquiry.degrees;
        List<Norm.Component> components = near.isWhole() ? null : Norm.atTip(near, node);
        if (op.isChoice() && near.chosen(node) != Surroundings.TIED) {
            boolean touching = op != Op.IF
                    && near.range(graph.first(node))
                            .minus(near.range(graph.second(node)))
                            .contains(0);
            edges += touching ? 1 : 0;
            use(graph.operand(node, near.chosen(node)), uses[node]);
        } else if (op == Op.IF) {
            visitBranches(node);
        } else if (components != null) {
            tips.put(node, components);
            components.forEach(component -> use(component.node(), EITHER));
        } else {
            classify(node);
            for (int k = 0; k < graph.operandCount(node); k++) {
                double weight = degrees.isCombination(node) ? degrees.weight(node, k) : 0;
                boolean known = weight != 0 && uses[node] != EITHER;
                use(graph.operand(node, k), !known ? EITHER : weight > 0 ? uses[node] : EITHER - uses[node]);
            }
        }
    }

    private void classify(int node) {
        Op op = graph.op(node);
        if (op == Op.MIN || op == Op.MAX) {
            tie(node, op == Op.MAX ? 1 : -1, 2);
        } else if (op == Op.LESS || op == Op.LESS_OR_EQUAL) {
            tie(node, 0, 2);
        } else if (op == Op.ABS && near.sign(graph.first(node)) == 0) {
            tie(node, 1, 2);
        } else if (op == Op.ABS) {
            edges += near.range(node).contains(0) ? 1 : 0;
        } else if (Surroundings.isLinearTable(graph, node)) {
            Cells cells = new Cells(near, node);
            if (cells.count() > 1) {
                tie(node, cells.isEnvelope(1) ? 1 : cells.isEnvelope(-1) ? -1 : 0, cells.count());
            } else {
                edges += cells.touchesBreakpoint() ? 1 : 0;
            }
        }
    }

    private void tie(int node, int envelope, int ways) {
        if (envelope != 0 && !bySides) {
            envelopes.put(node, envelope);
        } else if (!near.isWhole()) {
            forks.put(node, ways);
        }
    }

    /** An {@code if} that is not understood is decided by its condition, whose comparisons become forks. */
    private void visitBranches(int node) {
        hasBranches = true;
        Joint.Kind kind = bySides || near.isWhole() ? Joint.Kind.UNKNOWN : Joint.of(near, node);
        if (kind.isSmooth() && uses[node] != EITHER) {
            int branch = (kind == Joint.Kind.SMOOTH_FIRST_BELOW) == (uses[node] == LOW) ? 1 : 2;
            joints.put(node, branch);
            use(graph.operand(node, branch), uses[node]);
            return;
        }
        if (kind == Joint.Kind.LARGER || kind == Joint.Kind.SMALLER) {
            envelopes.put(node, kind == Joint.Kind.LARGER ? 1 : -1);
        } else {
            (kind.isSmooth() ? smoothConditions : otherConditions).add(near.settled(graph.operand(node, 0)));
            use(graph.operand(node, 0), EITHER);
        }
        use(graph.operand(node, 1), EITHER);
        use(graph.operand(node, 2), EITHER);
    }

    private void use(int node, int how) {
        uses[node] |= (byte) how;
    }
}
