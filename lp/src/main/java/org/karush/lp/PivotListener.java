package org.karush.lp;

/** Follows the simplex method, on the solving thread. */
@FunctionalInterface
public interface PivotListener {
    /** Sees a pivot, and returns true to go on or false to cancel the solve. */
    boolean onPivot(Pivot pivot);
}
