package org.karush.nlp.format.nl;

import java.util.BitSet;

/** The ten lines of text that open every .nl file (Gay, "Writing .nl Files", 2005). */
final class NlHeader {
    private static final int MOST_OPTIONS = 9;

    final boolean binary;
    final boolean bigEndian;
    final AmplOptions options;
    final int variables;
    final int constraints;
    final int objectives;
    final int definedVariables;
    final int jacobianEntries;
    final int gradientEntries;
    final BitSet integer = new BitSet();

    private final TextInput in;

    /** Reads the header, and refuses at once what it shows to be out of scope or impossible. */
    NlHeader(TextInput in) {
        this.in = in;
        int form = in.key();
        if (form != 'g' && form != 'b') {
            throw in.fault(form == NlInput.END ? "the file is empty" : "a .nl file must start with 'g' or 'b'");
        }
        binary = form == 'b';
        options = readOptions();

        variables = size("variables");
        constraints = size("constraints");
        objectives = size("objectives");
        optional(); // Ranges.
        optional(); // Equations.
        if (optional() > 0) {
            throw in.fault("logical constraints are not supported");
        }
        in.skipLine();

        required(); // Nonlinear constraints.
        required(); // Nonlinear objectives.
        int complementarities = optional();
        int nonlinearComplementarities = optional();
        if (complementarities > 0 || nonlinearComplementarities > 0) {
            throw in.fault(NlReader.COMPLEMENTARITY);
        }
        in.skipLine();
        in.skipLine(); // Network constraints, which read like any other.

        int nonlinearInConstraints = required();
        int nonlinearInObjectives = required();
        int nonlinearInBoth = optional();
        in.skipLine();

        required(); // Network variables.
        optional(); // Imported functions, which are refused where the file names them.
        bigEndian = optional() == 2;
        in.skipLine();

        // Variables come in groups, and each group ends with its integer ones.
        markIntegers((long) required() + required(), variables);
        markIntegers(optional(), nonlinearInBoth);
        markIntegers(optional(), nonlinearInConstraints);
        markIntegers(optional(), Math.max(nonlinearInConstraints, nonlinearInObjectives));
        in.skipLine();

        jacobianEntries = required();
        gradientEntries = required();
        in.skipLine();
        in.skipLine(); // The lengths of the longest names.

        long defined = (long) required() + optional() + optional() + optional() + optional();
        definedVariables = fitting(defined, "defined variables");
        in.skipLine();
    }

    private AmplOptions readOptions() {
        int count = optional();
        if (count > MOST_OPTIONS) {
            throw in.fault("the header has " + count + " options, and the format allows " + MOST_OPTIONS);
        }
        int[] values = new int[count];
        for (int k = 0; k < count && in.hasField(); k++) {
            values[k] = in.integer();
        }
        double tolerance = AmplOptions.hasTolerance(values) && in.hasField() ? in.real() : 0;
        in.skipLine();
        return new AmplOptions(values, tolerance);
    }

    private void markIntegers(long count, int groupEnd) {
        if (count == 0) {
            return;
        }
        if (count > groupEnd || groupEnd > variables) {
            throw in.fault("the counts of integer variables do not fit the counts of variables above");
        }
        integer.set(groupEnd - (int) count, groupEnd);
    }

    private int size(String things) {
        return fitting(required(), things);
    }

    /** Whatever the header counts takes a byte of the file at least, so a false count allocates little. */
    private int fitting(long count, String things) {
        if (count > in.bytes.length) {
            throw in.fault("the header declares " + count + " " + things + ", more than a file of " + in.bytes.length
                    + " bytes can hold");
        }
        return (int) count;
    }

    private int required() {
        int value = in.integer();
        if (value < 0) {
            throw in.fault("a count in the header is negative");
        }
        return value;
    }

    private int optional() {
        return in.hasField() ? required() : 0;
    }
}
