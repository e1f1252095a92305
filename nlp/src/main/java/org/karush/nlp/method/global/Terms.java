package org.karush.nlp.method.global;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.ExternalFunction;
import org.karush.ad.graph.Lookup;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalFunction;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.proof.Term;

/** The columns of the formulation as it grows: the variables, and then one term for each distinct operation. */
final class Terms {
    /** Sums whose numbers agree to this share get one column. */
    private static final double SAME = 4e-15;

    final int variables;
    final BitSet binary = new BitSet();
    final BitSet whole = new BitSet();

    private final List<Term> terms = new ArrayList<>();
    private final List<Powers> powers = new ArrayList<>();
    private final List<Interval> ranges = new ArrayList<>();
    private final Map<Powers, Integer> products = new HashMap<>();
    private final Map<List<Object>, Integer> atoms = new HashMap<>();
    private final Map<List<Integer>, List<Integer>> sumsBySupport = new HashMap<>();
    private final Map<Integer, Form> sums = new HashMap<>();
    private final Map<Integer, Lookup> tables = new HashMap<>();
    private int own;

    Terms(Problem problem) {
        variables = problem.variableCount();
        whole.or(problem.integer);
        products.put(Powers.NONE, Form.ONE);
        for (int j = 0; j < variables; j++) {
            double upper = problem.variableBounds.upper[j];
            double lower = Math.min(problem.variableBounds.lower[j], upper);
            binary.set(j, whole.get(j) && lower >= 0 && upper <= 1);
            enter(Powers.of(j, 1), new Interval(lower, upper));
        }
    }

    int count() {
        return powers.size();
    }

    /** Notes that the model itself has all the terms that it needs. */
    void endOwn() {
        own = count();
    }

    /** Returns the number of columns that the model itself needs. */
    int own() {
        return own;
    }

    Term term(int column) {
        return terms.get(column - variables);
    }

    boolean is(int column, Op op) {
        return column >= variables && term(column).op() == op;
    }

    /** Returns the values that the variables' bounds allow a column. */
    Interval range(int column) {
        return ranges.get(column);
    }

    Interval[] operandRanges(Term term) {
        return Arrays.stream(term.operands()).mapToObj(this::range).toArray(Interval[]::new);
    }

    Powers powers(int column) {
        return column == Form.ONE ? Powers.NONE : powers.get(column);
    }

    /** Returns the parts of a sum, or any other column as it is. */
    Form parts(int column) {
        Form sum = sums.get(column);
        return sum == null ? Form.of(column) : sum;
    }

    @Nullable
    Lookup table(int column) {
        return tables.get(column);
    }

    /** Whether a column is a call of a user's function, of which nothing is known. */
    boolean isOpaque(int column) {
        return is(column, Op.CALL) && !tables.containsKey(column);
    }

    IntervalFunction function(int column) {
        Term term = term(column);
        Lookup table = tables.get(column);
        if (table != null) {
            return IntervalFunction.of(table);
        }
        return term.isPower() ? IntervalFunction.power(Interval.of(term.number())) : IntervalFunction.of(term.op());
    }

    Powers times(int first, int second) {
        return powers(first).times(powers(second), 1, binary);
    }

    @Nullable
    Integer existing(Powers product) {
        return products.get(product);
    }

    /** Returns the column of a product, made by adding one factor at a time to the largest part that has a column. */
    int column(Powers product) {
        Deque<Powers> factors = new ArrayDeque<>();
        Powers part = product;
        while (part.size() > 1 && !products.containsKey(part)) {
            int last = part.size() - 1;
            while (last >= 0 && !products.containsKey(part.without(last))) {
                last--;
            }
            last = last < 0 ? part.size() - 1 : last;
            factors.push(part.only(last));
            part = part.without(last);
        }
        int column = single(part);
        for (Powers factor : factors) {
            int other = single(factor);
            column = append(Term.of(Op.MULTIPLY, column, other), times(column, other));
        }
        return column;
    }

    /** Returns the column that equals a form. */
    int column(Form form) {
        int[] columns = form.columns();
        boolean plain = columns.length == 1
                && form.constant().isZero()
                && form.weight(columns[0]).contains(1);
        return plain ? columns[0] : sum(form);
    }

    /** Returns a sum for a form, even if that is one column. */
    int sum(Form form) {
        List<Integer> alike = sumsBySupport.computeIfAbsent(List.copyOf(form.support()), unused -> new ArrayList<>());
        for (int column : alike) {
            if (form.support().stream()
                    .allMatch(j -> agree(form.weight(j), parts(column).weight(j)))) {
                return column;
            }
        }
        int[] columns = form.columns();
        double[] weights = Arrays.stream(columns)
                .mapToDouble(j -> form.weight(j).midpoint())
                .toArray();
        alike.add(count());
        sums.put(count(), form.blurred());
        return append(new Term(Op.SUM, columns, weights, form.constant().midpoint()), Powers.of(count(), 1));
    }

    /** Returns the column of an operation that is neither a sum nor a product. */
    int atom(Term term, @Nullable ExternalFunction callee) {
        List<Integer> operands = Arrays.stream(term.operands()).boxed().toList();
        return atoms.computeIfAbsent(List.of(callee == null ? term.op() : callee, operands, term.number()), unused -> {
            if (callee instanceof Lookup table) {
                tables.put(count(), table);
            }
            return append(term, Powers.of(count(), 1));
        });
    }

    /** If a column times a logarithm is a · log(a / b), returns b, which may be {@link Form#ONE}; otherwise null. */
    @Nullable
    Integer entropyDivisor(int factor, int logarithm) {
        return is(logarithm, Op.LOG) && factor != Form.ONE && !binary.get(factor)
                ? existing(powers(factor).times(powers(term(logarithm).first()), -1, new BitSet()))
                : null;
    }

    int logarithm(int column) {
        return atom(Term.of(Op.LOG, column), null);
    }

    private int single(Powers factor) {
        Integer known = products.get(factor);
        return known != null ? known : append(Term.power(factor.base(0), factor.exponent(0)), factor);
    }

    private int append(Term term, Powers product) {
        int column = count();
        terms.add(term);
        boolean wholeOperands = Arrays.stream(term.operands()).allMatch(whole::get);
        if (term.op() != Op.SUM) {
            boolean repeated = term.isPower() && term.number() > 0 && Term.isRepetition(term.number());
            whole.set(column, term.op().isStep() || (wholeOperands && (term.op() == Op.MULTIPLY || repeated)));
            return enter(
                    product,
                    isOpaque(column) ? Interval.WHOLE : function(column).range(operandRanges(term)));
        }
        Form sum = parts(column);
        Interval range = sum.constant();
        for (int operand : term.operands()) {
            range = range.plus(range(operand).times(sum.weight(operand)));
        }
        whole.set(column, wholeOperands && sum.support().stream().allMatch(j -> Margin.isWhole(sum.weight(j))));
        return enter(product, range);
    }

    private int enter(Powers product, Interval range) {
        products.putIfAbsent(product, count());
        powers.add(product);
        ranges.add(range);
        return count() - 1;
    }

    private static boolean agree(Interval given, Interval known) {
        return Margin.isWhole(given) == Margin.isWhole(known)
                && Math.abs(given.midpoint() - known.midpoint()) <= SAME * given.magnitude();
    }
}
