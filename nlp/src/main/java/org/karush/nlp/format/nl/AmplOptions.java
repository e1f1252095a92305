package org.karush.nlp.format.nl;

/** The numbers on the first line of a .nl file. They mean something to AMPL alone, and a .sol file echoes them. */
final class AmplOptions {
    /** What current writers put there. */
    static final AmplOptions USUAL = new AmplOptions(new int[] {1, 1, 0}, 0);

    final int[] values;
    final double tolerance;

    AmplOptions(int[] values, double tolerance) {
        this.values = values;
        this.tolerance = tolerance;
    }

    /** Whether these options are followed by a real number, AMPL's tolerance for variable bounds. */
    static boolean hasTolerance(int[] values) {
        return values.length > 1 && values[1] == 3;
    }
}
