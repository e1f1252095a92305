package org.karush.nlp.method.global;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.nlp.problem.proof.Codes;
import org.karush.nlp.problem.proof.Term;

/**
 * The sides on which each term must be held to its definition. A term that the rows and the cost only ever push down
 * needs no envelope above it, and a value that is too high is no reason to branch.
 */
final class Needs {
    /** The columns that would gain from being too low. */
    final BitSet floor = new BitSet();

    /** The columns that would gain from being too high. */
    final BitSet ceiling = new BitSet();

    boolean has(int column) {
        return floor.get(column) || ceiling.get(column);
    }

    /** Notes a row, whose lower and upper end may each count or not. */
    void add(Form form, boolean lower, boolean upper) {
        for (int column : form.columns()) {
            add(column, form.weight(column), upper, lower);
        }
    }

    /** Hands each term's needs on to its operands. */
    void spread(Terms terms, Strengthening rows) {
        Map<Integer, Statement> logarithms = new HashMap<>();
        for (Statement identity : rows.identities) {
            if (identity.rule() == Codes.LOGARITHM) {
                logarithms.put(terms.term(identity.column()).first(), identity);
            }
        }
        // The squares of a restated sum, and the logarithms of a product, come after the term that needs them.
        for (int known = -1; known < floor.cardinality() + ceiling.cardinality(); ) {
            known = floor.cardinality() + ceiling.cardinality();
            for (int j = terms.count() - 1; j >= terms.variables; j--) {
                Statement definition = rows.definitions.get(j);
                Statement logarithm = logarithms.get(j);
                if (definition != null) {
                    Form parts = rows.current(definition).form().copy();
                    parts.remove(j);
                    add(parts, floor.get(j), ceiling.get(j));
                } else if (!rows.logarithmic.get(j)
                        && !(terms.is(j, Op.LOG) && isLogarithmOfProduct(j, terms, logarithms))) {
                    handOn(terms, j);
                }
                if (logarithm != null) {
                    add(logarithm.form(), ceiling.get(j), floor.get(j));
                }
            }
        }
    }

    private static boolean isLogarithmOfProduct(int column, Terms terms, Map<Integer, Statement> logarithms) {
        return logarithms.containsKey(terms.term(column).first()) && column >= terms.own();
    }

    private void handOn(Terms terms, int column) {
        Term term = terms.term(column);
        for (int k = 0; k < term.operands().length; k++) {
            Interval operand = terms.range(term.operands()[k]);
            Interval slope =
                    switch (term.op()) {
                        case EXP, LOG, MIN, MAX -> Interval.ONE;
                        case MULTIPLY -> terms.range(term.operands()[1 - k]);
                        case POWER ->
                            term.isPower() && (operand.lower() >= 0 || term.number() % 1 != 0)
                                    ? Interval.of(term.number())
                                    : Interval.WHOLE;
                        default -> Interval.WHOLE;
                    };
            add(term.operands()[k], slope, floor.get(column), ceiling.get(column));
        }
    }

    private void add(int column, Interval slope, boolean low, boolean high) {
        if ((low && slope.upper() >= 0) || (high && slope.lower() < 0)) {
            floor.set(column);
        }
        if ((high && slope.upper() >= 0) || (low && slope.lower() < 0)) {
            ceiling.set(column);
        }
    }
}
