package org.karush.nlp.format.ampl;

import java.util.Arrays;

/** Gathers the terms of a sum, so that however many there are they make one node. */
final class Sum {
    private static final int[] NO_TERMS = {};
    private static final double[] NO_WEIGHTS = {};

    private final Algebra algebra;
    private int[] terms = NO_TERMS;
    private double[] weights = NO_WEIGHTS;
    private int count;
    private double constant;

    Sum(Algebra algebra) {
        this.algebra = algebra;
    }

    /** Adds a value times a finite weight. */
    void add(long value, double weight, int at) {
        if (!Value.isNode(value)) {
            constant += weight * algebra.number(value, at);
        } else if (weight != 0) {
            append(Value.index(value), weight, at);
        }
    }

    private void append(int node, double weight, int at) {
        algebra.budget.keep(Budget.TERM_BYTES, at);
        if (count == terms.length) {
            terms = Arrays.copyOf(terms, 2 * count + 6);
            weights = Arrays.copyOf(weights, terms.length);
        }
        terms[count] = node;
        weights[count++] = weight;
    }

    long total(int at) {
        if (Double.isNaN(constant)) {
            throw new Fault(at, "this sum has infinite terms that leave it undefined");
        }
        if (count == 0) {
            return Value.of(constant);
        }
        if (constant != 0) {
            append(algebra.node(Value.of(constant), at), 1, at);
            constant = 0;
        }
        return algebra.made(algebra.graph.weightedSum(terms, weights, 0, count), at);
    }
}
