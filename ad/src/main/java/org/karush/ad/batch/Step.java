package org.karush.ad.batch;

/** Nonlinear work that reads slots of one stage or earlier, and adds to later slots and their derivatives. */
interface Step {
    int stage();

    /** Takes in new values of the {@link Factors}. */
    void load(double[] factors);

    void addValues(double[] slots);

    void addGradients(double[] partials);

    int hessianEntryCount();

    /** Lists, from {@code offset} on, the slots of each second derivative, the greater as its row. */
    void listHessianEntries(int[] rows, int[] columns, int offset);

    /** Adds those, weighted by the slots' adjoints, to the places that {@code positions} gives from {@code offset}. */
    void addHessians(double[] adjoints, int[] positions, int offset, double[] hessian);
}
