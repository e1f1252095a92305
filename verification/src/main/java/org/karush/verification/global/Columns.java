package org.karush.verification.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Lookup;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalFunction;
import org.karush.nlp.problem.Bounds;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.proof.InvalidProof;
import org.karush.nlp.problem.proof.ProofInput;
import org.karush.nlp.problem.proof.Term;

/**
 * The model's variables and the proof's terms, and the means to find a term by what it computes.
 *
 * <p>A term only gives a name to an operation on earlier columns, so any list of them is harmless if each is defined at
 * every feasible point. {@link Root} checks that.
 */
final class Columns {
    /** Stands for the number 1 where a column is expected. */
    static final int ONE = -1;

    /** Two sums whose numbers agree to this share are the same sum, added up in another order. */
    private static final double SAME = 1e-13;

    final int variables;
    final int count;

    /** The variables that can only be 0 or 1. */
    final BitSet binary = new BitSet();

    private final Term[] terms;
    private final Monomial[] monomials;
    private final Map<Monomial, Integer> byMonomial = new HashMap<>();
    private final Map<Signature, List<Integer>> bySignature = new HashMap<>();
    private final Map<Integer, Affine> sums = new HashMap<>();
    private final Map<Integer, Lookup> tables = new HashMap<>();
    private final @Nullable IntervalFunction[] functions;

    private record Signature(Op op, List<Integer> operands, double exponent) {
        Signature(Term term) {
            this(term.op(), Arrays.stream(term.operands()).boxed().toList(), term.isPower() ? term.number() : 0);
        }
    }

    Columns(Problem problem, ProofInput in) {
        variables = problem.variableCount();
        if (in.whole() != variables || in.whole() != problem.constraintCount()) {
            throw new InvalidProof("it is about a model of another size");
        }
        terms = new Term[in.count()];
        count = variables + terms.length;
        monomials = new Monomial[count];
        functions = new IntervalFunction[count];
        byMonomial.put(Monomial.ONE, ONE);
        for (int j = 0; j < count; j++) {
            if (j < variables) {
                Bounds bounds = problem.variableBounds;
                binary.set(j, problem.integer.get(j) && bounds.lower[j] >= 0 && bounds.upper[j] <= 1);
                monomials[j] = Monomial.of(j);
            } else {
                terms[j - variables] = in.term(j);
                monomials[j] = enter(j, term(j));
            }
            byMonomial.putIfAbsent(monomials[j], j);
        }
    }

    Term term(int column) {
        if (column < variables) {
            throw new InvalidProof("it takes a variable for a term");
        }
        return terms[column - variables];
    }

    boolean is(int column, Op op) {
        return column >= variables && term(column).op() == op;
    }

    /** Returns the operation of a term that is not a sum. */
    IntervalFunction function(int column) {
        IntervalFunction function = functions[column];
        if (function == null) {
            throw new InvalidProof("it applies a function that the model does not have");
        }
        return function;
    }

    /** Returns what a sum is made of, and for any other column just that column. */
    Affine opened(int column) {
        Affine sum = sums.get(column);
        return sum != null ? sum : Affine.of(column);
    }

    Monomial monomial(int column) {
        return column == ONE ? Monomial.ONE : monomials[column];
    }

    int find(Monomial monomial) {
        Integer column = byMonomial.get(monomial);
        if (column == null) {
            throw missing("product");
        }
        return column;
    }

    int product(int first, int second) {
        return find(monomial(first).times(monomial(second), 1, binary));
    }

    /** Finds a term that is neither a sum, a product nor a call. */
    int find(Term term) {
        List<Integer> found = bySignature.get(new Signature(term));
        if (found == null) {
            throw missing(term.op().toString());
        }
        return found.get(0);
    }

    boolean has(Term term) {
        return bySignature.containsKey(new Signature(term));
    }

    /** Finds the term for a table. A proof does not name tables: a term stands for the first that asks for it. */
    int find(Lookup table, int[] operands) {
        for (int column : bySignature.getOrDefault(new Signature(Term.of(Op.CALL, operands)), List.of())) {
            if (tables.computeIfAbsent(column, unused -> table).equals(table)) {
                functions[column] = IntervalFunction.of(table);
                return column;
            }
        }
        throw missing("table");
    }

    /** Finds the column that equals a form, and widens the numbers of its sum to hold those of the form. */
    int find(Affine form) {
        if (form.constant.isZero() && form.weights.size() == 1) {
            int only = form.weights.firstKey();
            if (distance(form.weights.getOrDefault(only, Interval.ZERO), 1) == 0) {
                return only;
            }
        }
        int nearest = ONE;
        double least = SAME;
        Signature support = new Signature(Op.SUM, List.copyOf(form.weights.keySet()), 0);
        for (int column : bySignature.getOrDefault(support, List.of())) {
            double distance = distance(form, term(column));
            if (distance < least) {
                nearest = column;
                least = distance;
            }
        }
        if (nearest == ONE) {
            throw missing("sum");
        }
        Affine sum = opened(nearest);
        Affine blurred = form.blurred();
        sum.constant = sum.constant.hull(blurred.constant);
        blurred.weights.forEach((column, weight) -> sum.weights.merge(column, weight, Interval::hull));
        return nearest;
    }

    private Monomial enter(int column, Term term) {
        bySignature
                .computeIfAbsent(new Signature(term), unused -> new ArrayList<>())
                .add(column);
        if (term.op() == Op.SUM) {
            Affine sum = new Affine().add(ONE, Interval.of(term.number()));
            for (int k = 0; k < term.operands().length; k++) {
                sum.add(term.operands()[k], Interval.of(term.weights()[k]));
            }
            sums.put(column, sum.blurred());
        } else if (term.isPower()) {
            if (term.number() == 0 || term.number() == 1) {
                throw new InvalidProof("it has a power that is no power");
            }
            functions[column] = IntervalFunction.power(Interval.of(term.number()));
        } else if (term.op() != Op.CALL) {
            functions[column] = IntervalFunction.of(term.op());
        }
        if (term.op() == Op.MULTIPLY) {
            return monomials[term.first()].times(monomials[term.last()], 1, binary);
        }
        return term.isPower() && Term.isRepetition(term.number())
                ? Monomial.ONE.times(monomials[term.first()], (int) term.number(), binary)
                : Monomial.of(column);
    }

    private static double distance(Affine form, Term sum) {
        double distance = distance(form.constant, sum.number());
        int k = 0;
        for (Interval weight : form.weights.values()) {
            distance = Math.max(distance, distance(weight, sum.weights()[k++]));
        }
        return distance;
    }

    private static double distance(Interval known, double stated) {
        return known.contains(stated) ? 0 : Math.max(known.lower() - stated, stated - known.upper()) / Math.abs(stated);
    }

    private static InvalidProof missing(String what) {
        return new InvalidProof("it has no term for a " + what + " that is needed");
    }
}
