package org.karush.verification.convex;

import java.util.HashMap;
import java.util.Map;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.verification.convex.Expansion.Terms;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.SymmetricMatrix;

/** Decides by inertia whether the quadratic terms of a sum make a positive semidefinite form. */
final class QuadraticForms {

    /** Caps on the matrix entries of all forms together, and on the nodes visited to find them. */
    private static final long MOST_ENTRIES = 4_000_000;

    private static final long MOST_VISITS = 20_000_000;

    /** What a form costs, in entries, however small it is. */
    private static final int OVERHEAD = 500;

    /** Stands for the constant 1 in place of a variable's node. */
    private static final int UNIT = -1;

    private final Inquiry inquiry;
    private final Graph graph;
    private final Expansion expansion;
    private long entries;

    QuadraticForms(Inquiry inquiry, Expansion expansion) {
        this.inquiry = inquiry;
        this.expansion = expansion;
        graph = inquiry.problem.graph;
    }

    /** Whether work is left for another form. */
    boolean isAffordable() {
        return entries < MOST_ENTRIES && expansion.visits() < MOST_VISITS;
    }

    /** Whether the terms of degree two are shown to have a convex sum. */
    boolean isConvex(Terms sum) {
        return new Form(false).isSemidefinite(sum);
    }

    /** Whether a quadratic is shown to be a sum of squares of affine functions, so that its root is a norm. */
    boolean isSumOfSquares(Terms quadratic) {
        return new Form(true).isSemidefinite(quadratic);
    }

    /** A form in the variables and, if it is homogenised, in the constant 1 as well. */
    private final class Form {
        private final boolean homogenised;
        private final Map<Integer, Integer> positions = new HashMap<>();
        private final SymmetricMatrix matrix = new SymmetricMatrix();

        Form(boolean homogenised) {
            this.homogenised = homogenised;
        }

        boolean isSemidefinite(Terms sum) {
            entries += OVERHEAD;
            for (int k = 0; k < sum.nodes().length; k++) {
                int node = sum.nodes()[k];
                int degree = inquiry.degrees.of(node);
                if (degree == 2 && !addProduct(node, sum.weights()[k])) {
                    return false;
                }
                if (degree < 2) {
                    add(node, UNIT, sum.weights()[k]);
                }
            }
            return matrix.isSemidefinite(positions.size(), inquiry);
        }

        private boolean addProduct(int node, double weight) {
            Terms left = expansion.of(graph.first(node), weight);
            Terms right = expansion.of(graph.op(node) == Op.POWER ? graph.first(node) : graph.second(node), 1);
            entries += (long) left.nodes().length * right.nodes().length;
            for (int a = 0; a < left.nodes().length && isAffordable(); a++) {
                for (int b = 0; b < right.nodes().length; b++) {
                    add(left.nodes()[a], right.nodes()[b], left.weights()[a] * right.weights()[b]);
                }
            }
            return isAffordable();
        }

        /** Adds weight × a × b, where each factor is a variable, a constant or {@link #UNIT}. */
        private void add(int a, int b, double weight) {
            if (homogenised || (isVariable(a) && isVariable(b))) {
                int row = position(a);
                int column = position(b);
                matrix.add(row, column, weight * factor(a) * factor(b) * (row == column ? 2 : 1));
            }
        }

        private boolean isVariable(int node) {
            return node != UNIT && inquiry.degrees.of(node) > 0;
        }

        private double factor(int node) {
            return node == UNIT || isVariable(node) ? 1 : inquiry.point.interpreter.value(node);
        }

        private int position(int node) {
            Integer known = positions.putIfAbsent(isVariable(node) ? graph.index(node) : UNIT, positions.size());
            return known == null ? positions.size() - 1 : known;
        }
    }
}
