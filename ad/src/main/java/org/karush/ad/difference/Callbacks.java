package org.karush.ad.difference;

import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Routine;

/**
 * A user's code for many outputs, behind wrappers that check the size of each result and copy it.
 *
 * @param jacobian gives for each output its derivatives by the arguments that the sparsity lists for it
 * @param hessian null if the Jacobian is
 */
public record Callbacks(
        String name,
        UnaryOperator<double[]> values,
        @Nullable Function<double[], double[][]> jacobian,
        @Nullable Hessian hessian) {
    /** The code takes the arguments and a weight for each output, and gives the entries in order. */
    public record Hessian(Routine.Entries entries, BinaryOperator<double[]> code) {}

    Callbacks withoutJacobian() {
        return new Callbacks(name, values, null, null);
    }

    Callbacks withoutHessian() {
        return new Callbacks(name, values, jacobian, null);
    }
}
