package org.karush.verification.exact;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.verification.evidence.Degrees;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Point;

/** A linear problem in rational numbers, to minimise, with its conditions numbered as in {@link Point}. */
final class ExactProgram {
    /** A coefficient, with the variable or condition that it multiplies. */
    record Term(int index, Rational coefficient) {}

    /** The terms of each condition, and of each variable's column through all the conditions. */
    final List<List<Term>> rows = new ArrayList<>();

    final List<List<Term>> columns = new ArrayList<>();
    final Rational[] costs;
    final Rational costOffset;

    /** The bounds on each condition's terms, with its constant moved over; null where there is none. */
    private final @Nullable Rational[] lower;

    private final @Nullable Rational[] upper;

    /** @throws ArithmeticException if a coefficient is not a rational function of the model's numbers */
    ExactProgram(Inquiry inquiry, Reading reading) {
        Point point = inquiry.point;
        double[] origin = new double[point.variables];
        Polynomials atOrigin = new Polynomials(inquiry.problem, inquiry.degrees.nodes, origin, origin, reading);
        lower = new Rational[point.conditions];
        upper = new Rational[point.conditions];
        costs = new Rational[point.variables];
        for (int j = 0; j < point.variables; j++) {
            columns.add(new ArrayList<>());
            costs[j] = Rational.ZERO;
        }
        for (int k = 0; k < point.conditions; k++) {
            boolean row = k < point.rows;
            Rational offset = row ? value(atOrigin, inquiry.problem.functions[k]) : Rational.ZERO;
            rows.add(row ? terms(inquiry, reading, atOrigin, k) : List.of(new Term(k - point.rows, Rational.ONE)));
            lower[k] =
                    Double.isFinite(point.lower[k]) ? reading.of(point.lower[k]).minus(offset) : null;
            upper[k] =
                    Double.isFinite(point.upper[k]) ? reading.of(point.upper[k]).minus(offset) : null;
            for (Term term : rows.get(k)) {
                columns.get(term.index).add(new Term(k, term.coefficient));
            }
        }
        Rational sign = Rational.of(inquiry.problem.sense.sign());
        for (Term term : terms(inquiry, reading, atOrigin, point.rows)) {
            costs[term.index] = term.coefficient.times(sign);
        }
        costOffset = value(atOrigin, inquiry.problem.functions[point.rows]).times(sign);
    }

    /** Returns the bound to which a multiplier of this sign belongs, or null if there is none. */
    @Nullable
    Rational bound(int condition, double sign) {
        return sign > 0 ? lower[condition] : upper[condition];
    }

    static Rational dot(List<Term> terms, Rational[] vector) {
        Rational sum = Rational.ZERO;
        for (Term term : terms) {
            if (vector[term.index].signum() != 0) {
                sum = sum.plus(term.coefficient.times(vector[term.index]));
            }
        }
        return sum;
    }

    /** Reverse mode, on an affine function. */
    private static List<Term> terms(Inquiry inquiry, Reading reading, Polynomials atOrigin, int function) {
        Graph graph = inquiry.problem.graph;
        Degrees degrees = inquiry.degrees;
        TreeMap<Integer, Rational> pending = new TreeMap<>();
        pending.put(inquiry.problem.functions[function], Rational.ONE);
        List<Term> terms = new ArrayList<>();
        while (!pending.isEmpty()) {
            Map.Entry<Integer, Rational> last = pending.pollLastEntry();
            int node = last.getKey();
            if (graph.op(node) == Op.VARIABLE && last.getValue().signum() != 0) {
                terms.add(new Term(graph.index(node), last.getValue()));
            }
            for (int k = 0; k < graph.operandCount(node); k++) {
                if (degrees.of(graph.operand(node, k)) > 0) {
                    Rational weight =
                            switch (graph.op(node)) {
                                case MULTIPLY -> value(atOrigin, graph.operand(node, 1 - k));
                                case DIVIDE ->
                                    value(atOrigin, graph.second(node)).reciprocal();
                                case IF ->
                                    Rational.of(
                                            k
                                                            == (value(atOrigin, graph.operand(node, 0))
                                                                                    .signum()
                                                                            != 0
                                                                    ? 1
                                                                    : 2)
                                                    ? 1
                                                    : 0);
                                case POWER -> requireOne(value(atOrigin, graph.second(node)));
                                default -> reading.of(degrees.weight(node, k));
                            };
                    pending.merge(graph.operand(node, k), weight.times(last.getValue()), Rational::plus);
                }
            }
        }
        Collections.reverse(terms);
        return terms;
    }

    private static Rational requireOne(Rational exponent) {
        if (!exponent.equals(Rational.ONE)) {
            throw new ArithmeticException("an exponent is 1 only after rounding");
        }
        return exponent;
    }

    private static Rational value(Polynomials atOrigin, int node) {
        Rational[] polynomial = atOrigin.of(node);
        if (polynomial == null) {
            throw new ArithmeticException("a coefficient is not a rational function of the model's numbers");
        }
        return polynomial[0];
    }
}
