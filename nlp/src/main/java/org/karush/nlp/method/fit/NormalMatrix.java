package org.karush.nlp.method.fit;

import org.karush.ad.batch.Pattern;
import org.karush.core.internal.Deadline;

/** Forms the lower triangle of JᵀWJ. */
interface NormalMatrix {
    static NormalMatrix of(Pattern jacobian, int size, Deadline deadline) {
        return isDense(jacobian, size)
                ? new DenseProducts(jacobian, size)
                : new SparseProducts(jacobian, size, deadline);
    }

    /** Whether the variables are so few, or the Jacobian so full, that its zeros are not worth keeping track of. */
    static boolean isDense(Pattern jacobian, int size) {
        return size <= Misfit.FEW || jacobian.entryCount() > 0.5 * size * jacobian.rowCount();
    }

    Pattern pattern();

    /** Gives the entries, with each column of the Jacobian divided by its unit. */
    void form(double[] entries, double[] weights, double[] units, double[] result);
}
