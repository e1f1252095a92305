package org.karush.nlp.method.global;

import org.jspecify.annotations.Nullable;
import org.karush.nlp.problem.proof.Codes;

/**
 * A row while the formulation is being made. Each has a form of its own, and so equals no other.
 *
 * @param origin the row that this one restates or is multiplied from, or null
 * @param rule for an identity, its code in {@link Codes}
 * @param column for an identity, the column that its rule applies to
 * @param terms for a restated row, the squares that it has gained or the products of sums that it has lost
 */
record Statement(
        Form form, double lower, double upper, @Nullable Statement origin, int rule, int column, Form terms) {
    /** The rule of a row that the verifier makes unasked. */
    static final int GIVEN = -1;

    static Statement given(Form form, double lower, double upper) {
        return new Statement(form, lower, upper, null, GIVEN, Form.ONE, new Form());
    }

    static Statement identity(int rule, @Nullable Statement origin, int column, Form form) {
        return new Statement(form, 0, 0, origin, rule, column, new Form());
    }

    /** Whether this is another row in other terms, and takes that one's place. */
    boolean isRestatement() {
        return rule == Codes.SQUARES || rule == Codes.SUBSTITUTION;
    }

    Statement multipliedOut(Form expanded, Form products) {
        return new Statement(expanded, lower, upper, this, Codes.SUBSTITUTION, Form.ONE, products);
    }

    Statement restated(Squares rewritten) {
        return new Statement(rewritten.restated, lower, upper, this, Codes.SQUARES, Form.ONE, rewritten.squares);
    }
}
