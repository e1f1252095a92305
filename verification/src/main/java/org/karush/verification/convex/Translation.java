package org.karush.verification.convex;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.verification.convex.Expansion.Terms;
import org.karush.verification.convex.Formula.Intractable;
import org.karush.verification.evidence.Inquiry;

/** A small sum of nodes as one {@link Formula}, with each choice made as it is inside a box, or at a single point. */
final class Translation {
    final Algebra algebra;

    /** It means nothing if there is a {@link #joint}. */
    final Formula formula;

    /** Whether a choice may come out otherwise somewhere in the box, if only at its edge. */
    boolean switches;

    /** A value inside the range of the one argument at which a choice changes, or NaN. */
    double joint = Double.NaN;

    private final Inquiry inquiry;
    private final Graph graph;
    private final Set<Integer> nodes;
    private final Map<Integer, Formula> leaves;
    private final Terms sum;

    /** A node that is left out has no formula here, which matters only if it is used: it may be a branch not taken. */
    private final Map<Integer, Formula> formulas;

    /** The nodes ascend, and those that are affine are given as leaves. */
    Translation(Inquiry inquiry, Set<Integer> nodes, Map<Integer, Formula> leaves, Terms sum, Interval[] box) {
        this.inquiry = inquiry;
        this.nodes = nodes;
        this.leaves = leaves;
        this.sum = sum;
        graph = inquiry.problem.graph;
        algebra = new Algebra(box);
        formulas = new HashMap<>(leaves);
        for (int node : nodes) {
            if (!leaves.containsKey(node) && Double.isNaN(joint)) {
                translateIfTractable(node);
            }
        }
        Formula total = Formula.ZERO;
        for (int k = 0; k < sum.nodes().length && Double.isNaN(joint); k++) {
            total = total.plus(of(sum.nodes()[k]).times(sum.weights()[k]));
        }
        formula = total;
    }

    /** Returns the same sum over another range of its one argument. */
    Translation over(Interval range) {
        return new Translation(inquiry, nodes, leaves, sum, new Interval[] {range});
    }

    boolean isConvex() {
        return new Signs(algebra).isConvex(formula);
    }

    private void translateIfTractable(int node) {
        try {
            formulas.put(node, translate(node));
        } catch (Intractable e) {
            formulas.remove(node);
        }
    }

    private Formula translate(int node) {
        Op op = graph.op(node);
        if (op == Op.SUM) {
            Formula total = Formula.ZERO;
            for (int k = 0; k < graph.operandCount(node); k++) {
                total = total.plus(of(graph.operand(node, k)).times(graph.weight(node, k)));
            }
            return total;
        }
        Formula a = of(graph.operand(node, 0));
        if (op == Op.IF) {
            return of(graph.operand(node, sign(a) != 0 ? 1 : 2));
        }
        Formula b = op.arity() == 2 ? of(graph.second(node)) : a;
        return switch (op) {
            case NEGATE -> a.times(-1);
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.times(algebra.power(b, -1));
            case POWER -> b.isAffine(0) ? algebra.power(a, b.constantTerm()) : variablePower(a, b);
            case SQRT -> algebra.power(a, 0.5);
            case EXP -> algebra.exp(a);
            case LOG -> algebra.log(a);
            case LOG10 -> algebra.log(a).times(1 / Math.log(10));
            case LOG1P -> algebra.log(a.plus(Formula.ONE));
            case EXPM1 -> algebra.exp(a).minus(Formula.ONE);
            case HYPOT -> algebra.power(a.times(a).plus(b.times(b)), 0.5);
            case COSH -> hyperbolic(a, 1);
            case SINH -> hyperbolic(a, -1);
            case TANH -> hyperbolic(a, -1).times(algebra.power(hyperbolic(a, 1), -1));
            case SIN, COS, ATAN -> algebra.function(op, a);
            case ABS -> sign(a) < 0 ? a.times(-1) : a;
            case MIN -> sign(a.minus(b)) <= 0 ? a : b;
            case MAX -> sign(a.minus(b)) >= 0 ? a : b;
            case LESS -> sign(a.minus(b)) < 0 ? Formula.ONE : Formula.ZERO;
            case LESS_OR_EQUAL -> sign(a.minus(b)) <= 0 ? Formula.ONE : Formula.ZERO;
            case EQUAL -> sign(a.minus(b)) == 0 ? Formula.ONE : Formula.ZERO;
            default -> throw new Intractable();
        };
    }

    /** The base must stay clear of zero, where the power jumps. */
    private Formula variablePower(Formula base, Formula exponent) {
        if (!(new Ranges(algebra, algebra.box).of(base).lower() > 0)) {
            throw new Intractable();
        }
        return algebra.exp(exponent.times(algebra.log(base)));
    }

    private Formula hyperbolic(Formula a, int sign) {
        return algebra.exp(a).plus(algebra.exp(a.times(-1)).times(sign)).times(0.5);
    }

    /** Returns the sign of a formula inside the box, and notes where it changes if it is linear in the one argument. */
    private int sign(Formula formula) {
        if (formula.isAffine(0)) {
            return (int) Math.signum(formula.constantTerm());
        }
        if (algebra.box.length != 1 || !formula.isAffine(1)) {
            Interval range = new Ranges(algebra, algebra.box).of(formula);
            if (range.contains(0)) {
                throw new Intractable();
            }
            return range.lower() > 0 ? 1 : -1;
        }
        Interval range = algebra.box[0];
        double root = -formula.constantTerm() / formula.coefficient(0) + 0.0;
        switches |= range.contains(root);
        joint = range.lower() < root && root < range.upper() ? root : joint;
        int side = root < range.upper() ? 1 : root > range.lower() ? -1 : 0;
        return formula.coefficient(0) > 0 ? side : -side;
    }

    private Formula of(int node) {
        Formula known = formulas.get(node);
        if (known == null) {
            throw new Intractable();
        }
        return known;
    }
}
