package org.karush.ad.batch;

/**
 * Computes one shape's value, gradient and Hessian for a block of terms at once. A register is an array with an element
 * for each term; the inputs are in the first registers, and the data in those that follow.
 *
 * <p>The three phases run in order, but a later one may be skipped or repeated. An output is a <em>signed</em>
 * register: twice its number, plus one if the output is its negation.
 */
abstract class Kernel {
    static final int VALUE = 0;
    static final int GRADIENT = 1;
    static final int HESSIAN = 2;

    int inputCount;
    int datumCount;

    /** For each register, whether it must keep its content from one phase to the next. */
    boolean[] kept = {};

    /** For each register, the number that fills it for good, or NaN. */
    double[] literals = {};

    /** Whether the second derivatives are the same at every point. */
    boolean quadratic;

    int value;

    /** The nonzero first derivatives, and the input that each is taken by. */
    int[] gradient = {};

    int[] gradientInputs = {};

    /** The nonzero second derivatives in one triangle, and the two inputs that each is taken by. */
    int[] hessian = {};

    int[] hessianRows = {};
    int[] hessianColumns = {};

    abstract void run(int phase, double[][] registers, int count);
}
