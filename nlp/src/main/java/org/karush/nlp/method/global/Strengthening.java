package org.karush.nlp.method.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.core.internal.Deadline;
import org.karush.nlp.problem.Bounds;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.proof.Codes;
import org.karush.nlp.problem.proof.Term;

/** Finds the identities that tighten a model's relaxation, and adds the terms that they need. */
final class Strengthening {
    /** A product of sums is multiplied out only up to so many products. */
    private static final int LARGEST_EXPANSION = 40;

    /** A whole row is multiplied out, in search of squares, only up to so many. */
    private static final int LARGEST_FORM = 50_000;

    /** A product of so many factors is relaxed only through its logarithm, if it has one. */
    private static final int LONG_PRODUCT = 5;

    /** The constraints, and then the bound on the cost. */
    final List<Statement> given = new ArrayList<>();

    /** The row that defines each sum. */
    final SortedMap<Integer, Statement> definitions = new TreeMap<>();

    final List<Statement> identities = new ArrayList<>();

    /** The products that have no envelope. */
    final BitSet logarithmic = new BitSet();

    private final Terms terms;

    /** The rows that the search uses, in which a restated row takes the place of its original. */
    private final Map<Statement, Statement> replacements = new HashMap<>();

    /** The columns that only a replaced row needs. */
    private final BitSet replaced = new BitSet();

    Strengthening(Problem problem, Lifting lifting) {
        terms = lifting.terms;
        int rows = problem.constraintCount();
        for (int i = 0; i < rows; i++) {
            Bounds bounds = problem.constraintBounds;
            given.add(Statement.given(lifting.functions.get(i).blurred(), bounds.lower[i], bounds.upper[i]));
        }
        Form cost = new Form().add(lifting.functions.get(rows), Interval.of(problem.sense.sign()));
        given.add(Statement.given(cost, Double.NEGATIVE_INFINITY, 0));
        defineSums();
    }

    /** Throws {@link Deadline.Passed} if time runs out. */
    void run(Deadline deadline) {
        int own = terms.count();
        List<Statement> rows = new ArrayList<>(given);
        rows.addAll(definitions.values());
        rows.forEach(row -> complete(row, deadline));
        BitSet used = new BitSet();
        rows.forEach(row -> Arrays.stream(current(row).form().columns()).forEach(used::set));
        for (int j = terms.variables; j < own; j++) {
            Arrays.stream(terms.is(j, Op.SUM) ? new int[0] : terms.term(j).operands())
                    .filter(operand -> !terms.is(operand, Op.MULTIPLY))
                    .forEach(used::set);
        }
        replaced.andNot(used);
        for (int j = terms.variables; j < own; j++) {
            deadline.checkAtStep(j);
            if (used.get(j)) {
                expand(j, own);
                takeLogarithm(j);
            }
        }
        multiplyEquations(rows.stream().map(this::current).toList(), deadline);
        defineSums();
    }

    /** Returns the row that the search uses for a given one. */
    Statement current(Statement row) {
        return replacements.getOrDefault(row, row);
    }

    private void defineSums() {
        for (int j = terms.variables; j < terms.count(); j++) {
            if (terms.is(j, Op.SUM) && !definitions.containsKey(j)) {
                definitions.put(j, Statement.given(Form.of(j).add(terms.parts(j), Interval.of(-1)), 0, 0));
            }
        }
    }

    /** Completes the squares of the blocks that are convex on a side that the row bounds. */
    private void complete(Statement row, Deadline deadline) {
        deadline.check();
        boolean convex = Double.isFinite(row.upper());
        boolean concave = Double.isFinite(row.lower());
        int known = terms.count();
        Statement expanded = multipliedOut(row);
        if (expanded != null) {
            Squares squares = new Squares(terms, expanded.form(), convex, concave);
            replaced.set(known, terms.count());
            if (!squares.products.isEmpty()
                    && Arrays.stream(squares.restated.columns())
                            .allMatch(j -> terms.powers(j).size() == 1)) {
                identities.add(expanded);
                Arrays.stream(expanded.terms().columns()).forEach(replaced::set);
                restate(row, expanded.restated(squares), squares);
                return;
            }
        }
        Squares squares = new Squares(terms, row.form(), convex, concave);
        if (!squares.products.isEmpty()) {
            restate(row, row.restated(squares), squares);
        }
    }

    private void restate(Statement row, Statement restated, Squares squares) {
        identities.add(restated);
        replacements.put(row, restated);
        replaced.or(squares.products);
    }

    /**
     * Returns a row without its products of sums, if they may hide a quadratic form as x · (Q x) does; otherwise null.
     */
    private @Nullable Statement multipliedOut(Statement row) {
        Form products = new Form();
        long size = 0;
        boolean diagonal = false;
        for (int j : row.form().columns()) {
            if (terms.is(j, Op.MULTIPLY)
                    && (terms.is(terms.term(j).first(), Op.SUM)
                            || terms.is(terms.term(j).last(), Op.SUM))) {
                Form left = terms.parts(terms.term(j).first());
                Form right = terms.parts(terms.term(j).last());
                products.add(j, 1);
                size += (long) left.support().size() * right.support().size();
                diagonal |= Arrays.stream(left.columns()).anyMatch(right.support()::contains);
            }
        }
        if (!diagonal || size > LARGEST_FORM) {
            return null;
        }
        Form form = row.form().copy();
        for (int j : products.columns()) {
            Interval weight = form.weight(j);
            form.remove(j);
            form.add(
                    product(
                            terms.parts(terms.term(j).first()),
                            terms.parts(terms.term(j).last())),
                    weight);
        }
        return row.multipliedOut(form, products);
    }

    /** Multiplies out a product of sums, if that ties it to other terms or uncovers a square or an a · log a. */
    private void expand(int column, int own) {
        Term term = terms.term(column);
        boolean square = term.isPower() && term.number() == 2;
        if ((term.op() != Op.MULTIPLY && !square)
                || !(terms.is(term.first(), Op.SUM) || terms.is(term.last(), Op.SUM))) {
            return;
        }
        Form left = terms.parts(term.first());
        Form right = terms.parts(term.last());
        if ((long) left.support().size() * right.support().size() > LARGEST_EXPANSION) {
            return;
        }
        int products = 0;
        int known = 0;
        boolean shared = false;
        for (int a : left.columns()) {
            for (int b : right.columns()) {
                Integer existing = terms.existing(terms.times(a, b));
                products++;
                known += existing != null && existing < own && !replaced.get(Math.max(0, existing)) ? 1 : 0;
                shared |=
                        (a == b && !square) || terms.entropyDivisor(a, b) != null || terms.entropyDivisor(b, a) != null;
            }
        }
        if (shared || (square ? known == products : 2 * known >= products)) {
            identities.add(Statement.identity(
                    Codes.EXPANSION, null, column, product(left, right).add(column, -1)));
        }
    }

    /** A product of powers of positive numbers is the exponential of a sum of logarithms, which is often convex. */
    private void takeLogarithm(int column) {
        Powers product = terms.powers(column);
        if (product.size() < 2 || terms.range(column).lower() <= 0) {
            return;
        }
        boolean fractional = false;
        for (int k = 0; k < product.size(); k++) {
            int base = product.base(k);
            fractional |= terms.is(base, Op.EXP) || isRoot(base);
            if (!terms.is(base, Op.EXP)
                    && terms.range(isRoot(base) ? terms.term(base).first() : base)
                                    .lower()
                            <= 0) {
                return;
            }
        }
        if (!fractional) {
            return;
        }
        Form sum = new Form();
        for (int k = 0; k < product.size(); k++) {
            int base = product.base(k);
            Interval exponent = Interval.of(product.exponent(k));
            if (terms.is(base, Op.EXP)) {
                sum.add(terms.term(base).first(), exponent);
            } else if (isRoot(base)) {
                sum.add(
                        terms.logarithm(terms.term(base).first()),
                        exponent.times(terms.term(base).number()));
            } else {
                sum.add(terms.logarithm(base), exponent);
            }
        }
        int logarithm = terms.logarithm(column);
        identities.add(Statement.identity(Codes.LOGARITHM, null, logarithm, sum.add(logarithm, -1)));
        logarithmic.set(column, product.size() >= LONG_PRODUCT);
    }

    private boolean isRoot(int base) {
        return terms.is(base, Op.POWER) && terms.term(base).isPower();
    }

    /** Multiplies an equation by each column with which nearly all its columns already form products. */
    private void multiplyEquations(List<Statement> rows, Deadline deadline) {
        Map<Integer, List<Integer>> partners = new HashMap<>();
        int own = terms.count();
        for (int j = terms.variables; j < own; j++) {
            Term term = terms.term(j);
            if ((term.op() == Op.MULTIPLY || terms.powers(j).isQuadratic()) && !replaced.get(j)) {
                partners.computeIfAbsent(term.first(), unused -> new ArrayList<>())
                        .add(term.last());
                partners.computeIfAbsent(term.last(), unused -> new ArrayList<>())
                        .add(term.first());
            }
        }
        int room = own + rows.size();
        for (Statement row : rows) {
            deadline.check();
            if (row.lower() != row.upper()) {
                continue;
            }
            int[] columns = row.form().columns();
            int[] factors = Arrays.stream(columns)
                    .flatMap(j -> partners.getOrDefault(j, List.of()).stream().mapToInt(Integer::intValue))
                    .distinct()
                    .toArray();
            for (int factor : factors) {
                long missing = Arrays.stream(columns)
                        .filter(j -> !hasProduct(j, factor, own))
                        .count();
                if (missing <= (columns.length - 1) / 3 && room > 0 && !isExpanded(row, factor)) {
                    room--;
                    Form slack = row.form().copy().add(Form.ONE, Form.blurred(Interval.of(-row.lower())));
                    identities.add(Statement.identity(Codes.MULTIPLE, row, factor, product(slack, Form.of(factor))));
                }
            }
        }
    }

    /** Whether a row defines a sum whose product with a column is a term, and so was multiplied out if that pays. */
    private boolean isExpanded(Statement row, int factor) {
        int[] columns = row.form().columns();
        int sum = columns[columns.length - 1];
        Integer product = row.equals(definitions.get(sum)) ? terms.existing(terms.times(sum, factor)) : null;
        return product != null
                && product > sum
                && product != factor
                && !terms.is(factor, Op.SUM)
                && terms.powers(product).size() > 1;
    }

    private boolean hasProduct(int first, int second, int own) {
        Integer column = terms.existing(terms.times(first, second));
        return column != null && column < own && (column == Form.ONE || !replaced.get(column));
    }

    private Form product(Form left, Form right) {
        Form product = new Form();
        for (int a : left.support()) {
            for (int b : right.support()) {
                product.add(terms.column(terms.times(a, b)), left.weight(a).times(right.weight(b)));
            }
        }
        return product;
    }
}
