package org.karush.nlp.problem.conic;

/** The sets in which a vector of affine functions can be asked to lie. */
public enum Cone {
    /** Every entry is 0. Its dual cone is the whole space; each of the others is its own dual. */
    ZERO,
    NONNEGATIVE,
    NONPOSITIVE,
    /** (t, u) with t ≥ ‖u‖. */
    SECOND_ORDER,
    /** (a, b, u) with 2ab ≥ ‖u‖² and a, b ≥ 0. */
    ROTATED,
    /** The lower triangle, row by row, of a symmetric matrix with no negative eigenvalue. */
    SEMIDEFINITE;

    /** Whether each entry is a condition by itself. */
    public boolean isLinear() {
        return this == ZERO || this == NONNEGATIVE || this == NONPOSITIVE;
    }
}
