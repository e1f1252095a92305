package org.karush.nlp.problem.proof;

/** The numbers that stand for the parts of a proof. */
public final class Codes {
    public static final int VERSION = 1;

    // Kinds of term.
    static final int SUM = 0;
    static final int PRODUCT = 1;
    static final int POWER = 2;
    static final int OPERATION = 3;

    // Identities, which add rows that hold on every box.
    public static final int EXPANSION = 0;
    public static final int MULTIPLE = 1;
    public static final int SQUARES = 2;
    public static final int LOGARITHM = 3;
    public static final int SUBSTITUTION = 4;

    // Steps of the tree.
    public static final int CLOSE = 0;
    public static final int SPLIT = 1;
    public static final int NARROW_BY_ROW = 2;
    public static final int NARROW_BY_TERM = 3;
    public static final int COMBINE = 4;

    // What a combination is made of.
    public static final int ROW = 0;
    public static final int PLANE = 1;
    public static final int TANGENT = 2;
    public static final int CHORD = 3;
    public static final int ROW_TIMES_BOUND = 4;
    public static final int STEP = 5;
    public static final int ENTROPY = 6;

    private Codes() {}
}
