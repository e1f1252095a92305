package org.karush.nlp.format.nl;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.InputFiles;
import org.karush.core.internal.PlainText;

/**
 * Reads any solver's .sol file (Gay, "Hooking Your Solver to AMPL", 1997). Solvers built on AMPL's library answer a
 * binary .nl file in binary, where the same items stand in records that begin and end with their length.
 */
public final class SolReader {
    private static final String OPTIONS = "Options";
    private static final byte[] BINARY = "binary".getBytes(US_ASCII);

    private final NlInput in;
    private final int variables;
    private final int constraints;
    private int dualCount;
    private int valueCount;

    private SolReader(NlInput in, int variables, int constraints) {
        this.in = in;
        this.variables = variables;
        this.constraints = constraints;
    }

    /** Reads the answer to a model of this size, and refuses the answer to any other. */
    public static SolFile read(Path file, int variables, int constraints) {
        byte[] content = InputFiles.bytes(file);
        if (content.length >= 10 && Arrays.equals(content, 4, 10, BINARY, 0, BINARY.length)) {
            boolean bigEndian = content[3] == BINARY.length;
            if (bigEndian || content[0] == BINARY.length) {
                BinaryInput in = new BinaryInput(file.toString(), content, 0, bigEndian);
                return new SolReader(in, variables, constraints).readBinary();
            }
        }
        TextInput in = new TextInput(file.toString(), PlainText.normalize(content));
        return new SolReader(in, variables, constraints).readText(in);
    }

    private SolFile readText(TextInput text) {
        while (!text.name().equals(OPTIONS) || text.hasField()) {
            if (text.position == text.bytes.length) {
                throw text.fault("there is no line 'Options', so this is not a .sol file");
            }
            text.skipLine();
        }
        text.endRecord();
        if (readSizes()) {
            text.skipLine();
        }
        double[] duals = readValues(dualCount);
        double[] x = readValues(valueCount);
        int code = SolFile.NO_CODE;
        double[] ray = null;
        while (text.key() != NlInput.END) {
            text.position--;
            String word = text.name();
            if (word.equals("objno")) {
                text.integer();
                code = text.hasField() ? text.integer() : code;
                text.endRecord();
            } else if (word.equals("suffix")) {
                ray = readSuffix(text, ray);
            } else {
                throw text.fault("expected 'objno' after the " + dualCount + " duals and " + valueCount
                        + " values that the file declares, found '" + word + "'");
            }
        }
        return new SolFile(x, duals, ray, code);
    }

    /** Reads a suffix. Returns its values if it is the ray, and otherwise the ray so far. */
    private double @Nullable [] readSuffix(TextInput text, double @Nullable [] ray) {
        boolean onVariables = (text.integer() & 3) == 0;
        int count = text.count();
        text.integer(); // The length of its name.
        text.integer(); // The length of its table.
        int tableLines = text.count();
        text.endRecord();
        double[] values = text.name().equals(SolWriter.RAY) && onVariables ? new double[variables] : null;
        for (int skipped = 1 + tableLines + (values == null ? count : 0); skipped > 0; skipped--) {
            text.skipLine();
        }
        if (values == null) {
            return ray;
        }
        for (int k = 0; k < count; k++) {
            values[text.index(variables, "variable")] = text.real();
            text.endRecord();
        }
        return values;
    }

    private SolFile readBinary() {
        int length;
        do { // The word "binary", then the lines of the message, then an empty record.
            length = in.count();
            in.position += length;
            in.integer();
        } while (length > 0);
        if (in.count() < OPTIONS.length()
                || !new String(in.bytes, in.position, OPTIONS.length(), US_ASCII).equals(OPTIONS)) {
            throw in.fault("expected the record 'Options'");
        }
        in.position += OPTIONS.length();
        if (readSizes()) {
            in.real();
        }
        in.integer();
        double[] duals = readRecord(dualCount);
        double[] x = readRecord(valueCount);
        int code = SolFile.NO_CODE;
        if (in.position < in.bytes.length && in.count() == 2 * Integer.BYTES) {
            in.integer(); // The objective's number.
            code = in.integer();
        }
        return new SolFile(x, duals, null, code);
    }

    private double[] readRecord(int count) {
        if (in.integer() != (long) Double.BYTES * count) {
            throw in.fault("expected a record of " + count + " numbers");
        }
        double[] values = readValues(count);
        in.integer();
        return values;
    }

    /** Reads the options and the four sizes, and returns whether a tolerance follows them. */
    private boolean readSizes() {
        int count = readInteger();
        boolean hasTolerance = false;
        for (int k = 0; k < count; k++) {
            if (readInteger() == 3 && k == 1) {
                hasTolerance = true;
                count -= 2;
            }
        }
        dualCount = readSize(constraints, "constraints");
        valueCount = readSize(variables, "variables");
        return hasTolerance;
    }

    /** Reads how many of some things the model has, and returns for how many the file has values. */
    private int readSize(int expected, String things) {
        int size = in.integer();
        if (size != expected) {
            throw in.fault("this answers another model: it has " + size + " " + things + ", not " + expected);
        }
        in.endRecord();
        int given = in.integer();
        if (given != 0 && given != size) {
            throw in.fault("the file gives values for " + given + " of the " + size + " " + things);
        }
        in.endRecord();
        return given;
    }

    private int readInteger() {
        int value = in.integer();
        in.endRecord();
        return value;
    }

    private double[] readValues(int count) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = in.realOrNaN();
            in.endRecord();
        }
        return values;
    }
}
