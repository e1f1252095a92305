package org.karush.verification.local;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Op;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Vectors;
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

    private static final double FIRST_LOOK = 0.03;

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
        double[] ray = new double[point.variables];
        int examined = 0;
        int last = -1;
        for (int j = 0; j < point.variables; j++) {
            int outwards = (int) Math.signum(point.x[j]);
            if (uses[j] == SMOOTHLY && outwards != 0 && Descent.isOpen(point, j, outwards)) {
                ray[j] = point.x[j];
                last = j;
            }
            int downhill = -sign(slopes[point.rows + j], balance.terms(j));
            int way = downhill != 0 ? downhill : outwards;
            if (uses[j] < SMOOTHLY || way == 0 || !Descent.isOpen(point, j, way) || examined == MOST_VARIABLES) {
                continue;
            }
            bends = bends == null ? point.interpreter.hessianProduct(weights, point.genericMove(), null) : bends;
            if (isFlat(bends[j], balance.terms(j))) {
                examined++;
                double[] direction = new double[point.variables];
                direction[j] = way * point.size(j);
                if (levelsOff(direction, uses[j] == SMOOTHLY)) {
                    return report(j, way);
                }
            }
        }
        // The coefficients of a logistic fit to separable data run off together.
        return last >= 0
                && isFlat(
                        Vectors.dot(ray, point.interpreter.hessianProduct(weights, ray, null)),
                        terms(ray, balance::terms))
                && levelsOff(ray, true)
                && report(last, (int) Math.signum(ray[last]));
    }

    private boolean report(int variable, int way) {
        String name = point.name(point.rows + variable);
        inquiry.findings.add(Descent.NAME, Outcome.FAILS, Double.NaN, List.of(name), Descent.endless(name, way));
        return true;
    }

    private static boolean isFlat(double bend, double terms) {
        return Math.abs(bend) <= Math.max(FLAT * terms, Double.MIN_NORMAL);
    }

    private boolean levelsOff(double[] direction, boolean smooth) {
        Interpreter interpreter = inquiry.problem.interpreter();
        // Most directions turn uphill at once, which the point's own terms show at less cost.
        interpreter.evaluate(point.moved(point.x, FIRST_LOOK, direction), inquiry.problem.parameters);
        if (sign(Vectors.dot(direction, interpreter.gradient(weights)), terms(direction, balance::terms)) > 0) {
            return false;
        }
        boolean falls = false;
        for (double length : OUTWARDS) {
            double[] x = point.moved(point.x, length, direction);
            int slope = isFeasible(interpreter.evaluate(x, inquiry.problem.parameters)) ? slopeAt(x, direction) : 1;
            if (slope > 0) {
                return false;
            }
            falls |= slope < 0;
        }
        int slope = falls ? -1 : 0;
        for (int s = 0; s < INWARDS.length && slope == 0 && smooth; s++) {
            double share = INWARDS[s];
            double[] x = new double[direction.length];
            Arrays.setAll(x, j -> direction[j] == 0 ? point.x[j] : share * point.x[j]);
            slope = slopeAt(point.moved(x, 0, direction), direction);
        }
        return slope < 0;
    }

    private boolean isFeasible(double[] values) {
        for (int i = 0; i < point.rows; i++) {
            if (point.violation(i, values[i]) > inquiry.tolerance) {
                return false;
            }
        }
        return Double.isFinite(values[point.rows]);
    }

    /** Returns the sign of the Lagrangian's slope in a direction, or 0 if that is not known. */
    private int slopeAt(double[] x, double[] direction) {
        if (!inquiry.affordVisits((double) SWEEPS * inquiry.degrees.nodes.length)) {
            return 0;
        }
        Point there = new Point(inquiry.problem, x);
        if (there.valueFault() != null) {
            return 0;
        }
        double[] slopes = Arrays.copyOfRange(there.balanced(1, multipliers), point.rows, point.conditions);
        double[] sizes = there.scales().slopeSizes(weights);
        return sign(Vectors.dot(direction, slopes), terms(direction, j -> sizes[j]));
    }

    private static double terms(double[] direction, IntToDoubleFunction ofVariable) {
        double sum = 0;
        for (int j = 0; j < direction.length; j++) {
            sum += direction[j] == 0 ? 0 : Math.abs(direction[j]) * ofVariable.applyAsDouble(j);
        }
        return sum;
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
