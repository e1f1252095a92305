package org.karush.nlp.method.global;

import org.jspecify.annotations.Nullable;
import org.karush.nlp.problem.proof.Codes;

/**
 * A row while the formulation is being made. Each has a form of its own, and so equals no other.
 *
 * @param origin the row that this one restates or is multiplied from, or null
 * @param rule for an identity, its code in {@link Codes}
 * @param column for an identity, the column that its rule applies to
 * @param squares for a restated row, the squares that it has in place of products
 */
record Statement(
        Form form, double lower, double upper, @Nullable Statement origin, int rule, int column, Form squares) {
    /** The rule of a row that the verifier makes unasked. */
    static final int GIVEN = -1;

    static Statement given(Form form, double lower, double upper) {
        return new Statement(form, lower, upper, null, GIVEN, Form.ONE, new Form());
    }

    static Statement identity(int rule, @Nullable Statement origin, int column, Form form) {
        return new Statement(form, 0, 0, origin, rule, column, new Form());
    }

    Statement restated(Squares rewritten) {
        return new Statement(rewritten.restated, lower, upper, this, Codes.SQUARES, Form.ONE, rewritten.squares);
    }
}
