package org.karush.ad.graph;

import java.util.function.Function;

/**
 * Code outside the graph that gives many outputs in one run.
 *
 * <p>It takes one {@link Op#CALL} with all the arguments, the <em>site</em>, whose value is 0 and passes on no
 * derivative. Each {@link Output} is a further call.
 */
public interface Routine extends ExternalFunction {
    /** The routine at one point. Each part is worked out when first asked for. Nobody modifies the arrays. */
    interface Run {
        double[] values();

        /** Returns for each output its derivatives by its {@link Routine#arguments}. */
        double[][] slopes();

        /** Returns for each output its second derivatives by each of those alone. */
        double[][] bends();

        /** Returns the Hessian of a weighted sum of the outputs, as {@link Routine#hessianEntries} lists it. */
        double[] hessian(double[] weights);
    }

    /** Places in one triangle of a symmetric matrix. Those that repeat are summed. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or modified.
    record Entries(int[] rows, int[] columns) {}

    int outputCount();

    /** Returns the positions of the arguments that an output depends on, in ascending order. */
    int[] arguments(int output);

    /** Returns the number of {@link #hessianEntries}, which may be too many to list. */
    long hessianSize();

    Entries hessianEntries();

    Run at(double[] arguments);

    /**
     * Returns a thrifty stand-in for {@link #at}, to serve one search for an optimum. Its differences are only as fine
     * as the search needs, and a Hessian that is not supplied is learnt from the points at which it is asked for.
     *
     * @param varies which arguments need a derivative
     */
    Function<double[], Run> forSearch(boolean[] varies);
}
