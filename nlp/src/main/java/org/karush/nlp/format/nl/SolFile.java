package org.karush.nlp.format.nl;

import org.jspecify.annotations.Nullable;
import org.karush.core.Status;

/** What a .sol file claims. A solver may leave out any part. */
public final class SolFile {
    /** Stands for a result code that the file does not give. */
    static final int NO_CODE = -1;

    public final double @Nullable [] x;
    public final double @Nullable [] duals;

    /** A direction in which the objective is unbounded, from the suffix {@code unbdd}. */
    public final double @Nullable [] ray;

    /** The status that the result code stands for, if it tells which evidence to look for. */
    public final @Nullable Status status;

    SolFile(double[] x, double[] duals, double @Nullable [] ray, int code) {
        this.x = x.length == 0 ? null : x;
        this.duals = duals.length == 0 ? null : duals;
        this.ray = ray;
        status = status(code);
    }

    private static @Nullable Status status(int code) {
        if (code == SolWriter.code(Status.LOCALLY_INFEASIBLE)) {
            return Status.LOCALLY_INFEASIBLE;
        }
        return switch (Math.floorDiv(code, 100)) {
            case 0 -> Status.OPTIMAL;
            case 2 -> Status.INFEASIBLE;
            case 3 -> Status.UNBOUNDED;
            default -> null;
        };
    }
}
