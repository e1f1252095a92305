package org.karush.verification.local;

import java.util.List;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Op;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.firstorder.Balance;

/**
 * Finds a variable that is stationary only because the objective levels off, as x/(1 + x) does at 1e9 and tanh x at 30.
 * Far enough out, neither slope nor curvature can be told from rounding, so the slope is read at other values of that
 * variable: it must never turn uphill on the way out, where no bound ends it, and must be downhill somewhere. A smooth
 * function that slopes on the way in is not constant further out, whatever its rounded values say.
 *
 * <p>This only ever withholds a verdict.
 */
final class Plateau {
    /** A variable is flat if its slope changes by less than this share of its terms over its size. */
    private static final double FLAT = 1e-3;

    /** A slope this small beside its terms is rounding. */
    private static final double CANCELLED = 1e-13;

    private static final int MOST_VARIABLES = 8;

    /** The ways out, in sizes of the variable, and the ways in, as shares of its value. */
    private static final double[] OUTWARDS = {0, 1e-3, 0.03, 1, 30, 1e3, 1e6};

    private static final double[] INWARDS = {0.5, 0.1, 1e-2, 1e-4, 1e-8, 1e-16};

    /** What the scales of another point cost, in sweeps of the graph. */
    private static final int SWEEPS = 10;

    // How a node is used, from the mildest.
    private static final byte LINEARLY = 1;
    private static final byte SMOOTHLY = 2;
    private static final byte BRANCHING = 3;

    private final Inquiry inquiry;
    private final Point point;
    private final Balance balance;
    private final ActiveSet active;
    private final double[] multipliers;
    private final double[] weights;

    Plateau(Inquiry inquiry, Balance balance, ActiveSet active) {
        this.inquiry = inquiry;
        this.balance = balance;
        this.active = active;
        point = inquiry.point;
        multipliers = active.onlyBinding(balance.multipliers);
        weights = point.weights(1, multipliers);
    }

    /** Records such a variable, and returns true, if there is one. */
    boolean isFound() {
        byte[] uses = uses();
        double[] slopes = point.balanced(1, multipliers);
        double[] bends = null;
        int examined = 0;
        for (int j = 0; j < point.variables && examined < MOST_VARIABLES; j++) {
            int k = point.rows + j;
            int downhill = -sign(slopes[k], balance.terms(j));
            int way = downhill != 0 ? downhill : (int) Math.signum(point.x[j]);
            if (uses[j] < SMOOTHLY || way == 0 || !Descent.isOpen(point, j, way)) {
                continue;
            }
            bends = bends == null ? point.interpreter.hessianProduct(weights, point.genericMove(), null) : bends;
            if (Math.abs(bends[j]) <= FLAT * balance.terms(j) || Math.abs(bends[j]) < Double.MIN_NORMAL) {
                examined++;
                if (levelsOff(j, way, uses[j] == SMOOTHLY)) {
                    return !inquiry.findings.add(
                            Descent.NAME,
                            Outcome.FAILS,
                            Double.NaN,
                            List.of(point.name(k)),
                            Descent.endless(point.name(k), way));
                }
            }
        }
        return false;
    }

    private boolean levelsOff(int j, int way, boolean smooth) {
        Interpreter interpreter = inquiry.problem.interpreter();
        boolean falls = false;
        for (double sizes : OUTWARDS) {
            double[] x = at(j, point.x[j] + way * sizes * point.size(j));
            int slope = isFeasible(interpreter.evaluate(x, inquiry.problem.parameters)) ? way * slopeAt(x, j) : 1;
            if (slope > 0) {
                return false;
            }
            falls |= slope < 0;
        }
        int slope = falls ? -1 : 0;
        for (int s = 0; s < INWARDS.length && slope == 0 && smooth; s++) {
            double value = point.x[j] * INWARDS[s];
            int k = point.rows + j;
            slope = way * slopeAt(at(j, Math.max(point.lower[k], Math.min(point.upper[k], value))), j);
        }
        return slope < 0;
    }

    private double[] at(int variable, double value) {
        double[] x = point.x.clone();
        x[variable] = value;
        return x;
    }

    private boolean isFeasible(double[] values) {
        for (int i = 0; i < point.rows; i++) {
            if (point.violation(i, values[i]) > inquiry.tolerance) {
                return false;
            }
        }
        return Double.isFinite(values[point.rows]);
    }

    /** Returns the sign of a variable's slope in the Lagrangian, or 0 if that is not known. */
    private int slopeAt(double[] x, int j) {
        if (!inquiry.affordVisits((double) SWEEPS * inquiry.degrees.nodes.length)) {
            return 0;
        }
        Point there = new Point(inquiry.problem, x);
        double slope = there.balanced(1, multipliers)[point.rows + j];
        return there.valueFault() != null ? 0 : sign(slope, there.scales().slopeSizes(weights)[j]);
    }

    private static int sign(double slope, double terms) {
        return Math.abs(slope) > CANCELLED * terms ? (int) Math.signum(slope) : 0;
    }

    /** Returns how the Lagrangian uses each variable; 0 for one that cannot move without moving a binding row. */
    private byte[] uses() {
        Graph graph = inquiry.problem.graph;
        byte[] ofNodes = new byte[graph.size()];
        for (int i = 0; i < weights.length; i++) {
            ofNodes[inquiry.problem.functions[i]] |= weights[i] == 0 ? 0 : LINEARLY;
        }
        byte[] uses = new byte[point.variables];
        int[] nodes = inquiry.degrees.nodes;
        for (int n = nodes.length - 1; n >= 0; n--) {
            int node = nodes[n];
            Op op = graph.op(node);
            if (op == Op.VARIABLE) {
                uses[graph.index(node)] = (byte) Math.max(uses[graph.index(node)], ofNodes[node]);
            } else if (ofNodes[node] > 0 && inquiry.degrees.of(node) > 0) {
                int use = Math.max(ofNodes[node], use(node, op));
                for (int k = 0; k < graph.operandCount(node); k++) {
                    ofNodes[graph.operand(node, k)] = (byte) Math.max(ofNodes[graph.operand(node, k)], use);
                }
            }
        }
        for (int i = 0; i < point.rows; i++) {
            double slight = inquiry.tolerance * point.scales().unit(i);
            for (int p = point.starts[i]; p < point.starts[i + 1] && active.isBinding(i); p++) {
                if (Math.abs(point.slopes[p]) * point.size(point.columns[p]) > slight) {
                    uses[point.columns[p]] = 0;
                }
            }
        }
        return uses;
    }

    /** A polynomial of low degree does not level off. */
    private byte use(int node, Op op) {
        if (inquiry.degrees.isCombination(node) || inquiry.degrees.of(node) <= 2) {
            return LINEARLY;
        }
        return op.isChoice() || op.isStep() || op == Op.ABS || op == Op.HYPOT || op == Op.CALL ? BRANCHING : SMOOTHLY;
    }
}
