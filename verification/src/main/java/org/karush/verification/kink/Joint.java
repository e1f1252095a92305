package org.karush.verification.kink;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.ad.graph.Partials;
import org.karush.verification.evidence.Degrees;

/**
 * Finds how the two branches of a tied {@code if} meet.
 *
 * <p>Why it is sound: the comparison and both branches must be smooth functions of one and the same quantity. The
 * switch is then a single value of that quantity, so branches that agree there agree along the whole of it, and the
 * sign of the first derivative in which they differ says which is the larger on each side. Branches that merely agree
 * at the point, as those of {@code if x <= 0 then y^2 else x - y^2} do at the origin, are left {@link Kind#UNKNOWN}.
 */
final class Joint {
    enum Kind {
        /** Nearby, the result is the larger branch. */
        LARGER,
        /** Nearby, the result is the smaller branch. */
        SMALLER,
        /** The slopes agree, and the first branch curves upwards more. */
        SMOOTH_FIRST_ABOVE,
        /** The slopes agree, and the first branch curves upwards no more. */
        SMOOTH_FIRST_BELOW,
        /** There is a jump, or the branches are not understood. */
        UNKNOWN;

        boolean isSmooth() {
            return this == SMOOTH_FIRST_ABOVE || this == SMOOTH_FIRST_BELOW;
        }
    }

    /** A node's value and two derivatives by the one quantity, and the size of the terms that its value came from. */
    private record Taylor(double value, double slope, double bend, double gross) {}

    private static final int MOST_NODES = 200;

    /** Branches agree if they differ by this share of their terms, which allows for the rounding of data. */
    private static final double AGREEMENT = 1e-10;

    private static final double ROUNDING = 1e-14;

    private final Surroundings near;
    private final Graph graph;
    private final Degrees degrees;
    private final Map<Integer, Taylor> series = new HashMap<>();

    private Joint(Surroundings near) {
        this.near = near;
        graph = near.graph;
        degrees = near.inquiry.degrees;
    }

    static Kind of(Surroundings near, int choice) {
        Graph graph = near.graph;
        int condition = near.settled(graph.operand(choice, 0));
        if (graph.op(condition) != Op.LESS && graph.op(condition) != Op.LESS_OR_EQUAL) {
            return Kind.UNKNOWN;
        }
        int[] nodes = {
            graph.first(condition), graph.second(condition), graph.operand(choice, 1), graph.operand(choice, 2)
        };
        Joint joint = new Joint(near);
        return joint.expand(nodes)
                ? kind(joint.at(nodes[0]), joint.at(nodes[1]), joint.at(nodes[2]), joint.at(nodes[3]))
                : Kind.UNKNOWN;
    }

    /** The first branch is taken where left is below right. */
    private static Kind kind(Taylor left, Taylor right, Taylor first, Taylor second) {
        double crossing = left.slope - right.slope;
        double step = (right.value - left.value) / crossing;
        double bend = second.bend - first.bend;
        double rise = second.slope - first.slope + bend * step;
        double jump = second.value - first.value + (rise - bend * step / 2) * step;
        double blur =
                (Math.abs(first.slope) + Math.abs(second.slope)) * (left.gross + right.gross) / Math.abs(crossing);
        if (!Double.isFinite(jump) || !(Math.abs(jump) <= AGREEMENT * (first.gross + second.gross) + ROUNDING * blur)) {
            return Kind.UNKNOWN;
        }
        if (Math.abs(rise) <= AGREEMENT * (Math.abs(first.slope) + Math.abs(second.slope))) {
            return bend < 0 ? Kind.SMOOTH_FIRST_ABOVE : Kind.SMOOTH_FIRST_BELOW;
        }
        return rise * crossing > 0 ? Kind.LARGER : Kind.SMALLER;
    }

    /** Works down to a single node, or to affine nodes that move together, and then up again with the series. */
    private boolean expand(int[] roots) {
        NavigableSet<Integer> open = new TreeSet<>();
        NavigableSet<Integer> affine = new TreeSet<>();
        List<Integer> inner = new ArrayList<>();
        for (int root : roots) {
            meet(root, open, affine);
        }
        while (open.size() > 1 || (open.size() == 1 && !affine.isEmpty())) {
            int node = open.last();
            open.remove(node);
            inner.add(node);
            if (inner.size() > MOST_NODES || !isSmooth(node)) {
                return false;
            }
            for (int k = 0; k < graph.operandCount(node); k++) {
                meet(graph.operand(node, k), open, affine);
            }
        }
        open.forEach(node -> series.put(node, leaf(node, 1)));
        if (!moveTogether(affine)) {
            return false;
        }
        for (int k = inner.size() - 1; k >= 0; k--) {
            series.put(inner.get(k), operation(inner.get(k)));
        }
        return true;
    }

    private void meet(int operand, NavigableSet<Integer> open, NavigableSet<Integer> affine) {
        int node = near.settled(operand);
        if (near.isConstant(node)) {
            series.put(node, leaf(node, 0));
        } else {
            (degrees.of(node) == 1 ? affine : open).add(node);
        }
    }

    private boolean isSmooth(int node) {
        Op op = graph.op(node);
        return op == Op.ABS
                ? !near.range(graph.first(node)).contains(0)
                : op != Op.CALL && op != Op.ATAN2 && !op.isChoice() && !op.isStep();
    }

    /** Gives each affine node its rate beside the first, and returns whether they all have one. */
    private boolean moveTogether(NavigableSet<Integer> affine) {
        NavigableMap<Integer, Double> common = affine.isEmpty() ? new TreeMap<>() : coefficients(affine.first());
        for (int node : affine) {
            NavigableMap<Integer, Double> own = coefficients(node);
            if (own.isEmpty() || !own.keySet().equals(common.keySet())) {
                return false;
            }
            double rate = own.firstEntry().getValue() / common.firstEntry().getValue();
            for (Map.Entry<Integer, Double> term : own.entrySet()) {
                double expected = rate * common.getOrDefault(term.getKey(), 0.0);
                if (!(Math.abs(term.getValue() - expected) <= ROUNDING * Math.abs(expected))) {
                    return false;
                }
            }
            series.put(node, leaf(node, rate));
        }
        return true;
    }

    private NavigableMap<Integer, Double> coefficients(int affine) {
        NavigableMap<Integer, Double> pending = new TreeMap<>(Map.of(affine, 1.0));
        NavigableMap<Integer, Double> found = new TreeMap<>();
        while (!pending.isEmpty()) {
            int node = pending.lastKey();
            double weight = Objects.requireNonNull(pending.remove(node));
            if (weight != 0 && graph.op(node) == Op.VARIABLE) {
                found.put(node, weight);
            }
            for (int k = 0; k < graph.operandCount(node) && weight != 0; k++) {
                if (degrees.of(graph.operand(node, k)) > 0) {
                    pending.merge(graph.operand(node, k), weight * degrees.weight(node, k), Double::sum);
                }
            }
        }
        return found;
    }

    /** A sum's terms may cancel, as those of x − 5 do at the joint, and their rounding stays. */
    private Taylor leaf(int node, double rate) {
        double gross = Math.abs(near.value(node));
        for (int k = 0; rate != 0 && degrees.isCombination(node) && k < graph.operandCount(node); k++) {
            double weight = degrees.weight(node, k);
            gross += weight == 0 ? 0 : Math.abs(weight * near.value(graph.operand(node, k)));
        }
        return new Taylor(near.value(node), rate, 0, gross);
    }

    private Taylor operation(int node) {
        double value = near.value(node);
        double slope = 0;
        double bend = 0;
        double gross = Math.abs(value);
        Partials partials = new Partials();
        boolean sum = graph.op(node) == Op.SUM;
        if (!sum) {
            partials.compute(graph.op(node), near.value(graph.first(node)), near.value(graph.second(node)), value);
        }
        double mixed = graph.op(node).arity() == 2 ? 2 : 0;
        for (int k = 0; k < graph.operandCount(node); k++) {
            Taylor operand = at(graph.operand(node, k));
            mixed *= operand.slope;
            if (!near.isConstant(near.settled(graph.operand(node, k)))) {
                double first = sum ? graph.weight(node, k) : k == 0 ? partials.da : partials.db;
                double second = k == 0 ? partials.daa : partials.dbb;
                slope += first * operand.slope;
                bend += first * operand.bend + second * operand.slope * operand.slope;
                gross += Math.abs(first) * operand.gross;
            }
        }
        return new Taylor(value, slope, bend + (mixed == 0 ? 0 : mixed * partials.dab), gross);
    }

    private Taylor at(int node) {
        return Objects.requireNonNull(series.get(near.settled(node)));
    }
}
