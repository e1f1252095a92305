package org.karush.nlp.format.nl;

import static org.karush.nlp.format.nl.NlExpressions.ABSENT;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.core.InvalidInputException;
import org.karush.core.Sense;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.InputFiles;
import org.karush.core.internal.PlainText;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.problem.Quantities;
import org.karush.nlp.problem.ScalingFactor;

/**
 * Reads a .nl file, text or binary, in one pass over its bytes (Gay, "Writing .nl Files", 2005).
 *
 * <p>The format has no end mark, so a file that was cut short can look whole. It is caught by holding the segments
 * found to the counts in the header.
 */
public final class NlReader {
    static final String COMPLEMENTARITY = "complementarity constraints are not supported";

    private static final int NONLINEAR_PART = 1;
    private static final int LINEAR_PART = 2;

    /** The clock is read after so many bytes, which take some milliseconds. */
    private static final int BYTES_BETWEEN_LOOKS = 1 << 18;

    private final NlHeader header;
    private final NlInput in;
    private final ProblemBuilder model;
    private final NlExpressions expressions;
    private final List<String> notices = new ArrayList<>();

    /** The node of each variable, and then of each defined variable. */
    private final int[] symbols;

    /** The node so far of each constraint, and then of each objective. */
    private final int[] functions;

    private final byte[] partsRead;
    private final double[] lower;
    private final double[] upper;
    private final double[] dualStart;
    private final double[] sizes;

    private Sense sense = Sense.MINIMIZE;
    private long entriesMissing;
    private boolean hasVariableBounds;
    private boolean hasConstraintBounds;

    private NlReader(Path file, byte[] content) {
        TextInput text = new TextInput(file.toString(), content);
        header = new NlHeader(text);
        in = header.binary ? new BinaryInput(text.source, content, text.position, header.bigEndian) : text;

        int m = header.constraints;
        Graph graph = new Graph(header.variables + m + content.length / 16 + 16);
        model = new ProblemBuilder(InputFiles.stem(file), graph);
        symbols = new int[header.variables + header.definedVariables];
        for (int j = 0; j < header.variables; j++) {
            symbols[j] = model.variableNode(model.addVariable(null));
        }
        Arrays.fill(symbols, header.variables, symbols.length, ABSENT);
        model.integer.or(header.integer);
        expressions = new NlExpressions(in, graph, symbols);

        functions = new int[m + header.objectives];
        Arrays.fill(functions, ABSENT);
        partsRead = new byte[functions.length];
        lower = new double[m];
        upper = new double[m];
        dualStart = new double[m];
        sizes = new double[m];
        entriesMissing = (long) header.jacobianEntries + header.gradientEntries;
    }

    /** Reads a file, with the names in the .col and .row files beside it. */
    public static ModelFile read(Path file) {
        return read(file, Deadline.none());
    }

    /** As {@link #read(Path)}, but throws {@link Deadline.Passed} if the deadline passes first. */
    public static ModelFile read(Path file, Deadline deadline) {
        byte[] content = InputFiles.bytes(file);
        try {
            return new NlReader(file, content).readSegments(file, deadline);
        } catch (InvalidInputException e) {
            // Nearly every file is plain ASCII, so the pass that cleans text is made only after a failure.
            byte[] clean = content.length > 0 && content[0] == 'b' ? content : PlainText.normalize(content);
            if (Arrays.equals(clean, content)) {
                throw e;
            }
            return new NlReader(file, clean).readSegments(file, deadline);
        }
    }

    private ModelFile readSegments(Path file, Deadline deadline) {
        int m = header.constraints;
        int lastLook = 0;
        for (int key = in.key(); key != NlInput.END; key = in.key()) {
            if (in.position - lastLook > BYTES_BETWEEN_LOOKS) {
                lastLook = in.position;
                deadline.check();
            }
            switch (key) {
                case 'C' -> readNonlinearPart(in.index(m, "constraint"));
                case 'O' -> readObjective(in.index(header.objectives, "objective"));
                case 'J' -> readLinearPart(in.index(m, "constraint"));
                case 'G' -> readLinearPart(m + in.index(header.objectives, "objective"));
                case 'V' -> readDefinedVariable();
                case 'b' -> readVariableBounds();
                case 'r' -> readConstraintBounds();
                case 'x' -> readStart();
                case 'd' -> readDualStart();
                case 'k', 'K' -> skipColumnCounts();
                case 'S' -> readSuffix();
                case 'F' -> refuseFunction();
                case 'L' -> throw in.fault("logical constraints are not supported");
                default -> throw in.unexpected(key, "the start of a segment");
            }
        }
        requireWhole();
        model.graph.trim();
        for (int i = 0; i < m; i++) {
            model.addConstraint(null, functions[i]);
            model.constraintLower.set(i, lower[i]);
            model.constraintUpper.set(i, upper[i]);
            model.dualStart.set(i, dualStart[i]);
            model.constraintSize.set(i, sizes[i]);
        }
        List<Path> files = new ArrayList<>(List.of(file));
        String objectiveName = NameFiles.apply(file, header, model, notices, files);
        if (header.objectives > 0) {
            model.setObjective(objectiveName, sense, functions[m]);
        }
        if (header.objectives > 1) {
            notices.add(file + ": the file has " + header.objectives + " objectives; the first is optimised");
        }
        return new ModelFile(model, notices, files, header.options);
    }

    private void readObjective(int objective) {
        int maximize = in.integer();
        if (maximize != 0 && maximize != 1) {
            throw in.fault("an objective's sense must be 0 or 1, not " + maximize);
        }
        if (objective == 0 && maximize == 1) {
            sense = Sense.MAXIMIZE;
        }
        readNonlinearPart(header.constraints + objective);
    }

    private void readNonlinearPart(int function) {
        markRead(function, NONLINEAR_PART);
        in.endRecord();
        int node = expressions.nonlinear();
        int linear = functions[function];
        functions[function] = linear == ABSENT ? node : model.graph.binary(Op.ADD, node, linear);
    }

    private void readLinearPart(int function) {
        markRead(function, LINEAR_PART);
        int count = readCount();
        functions[function] = expressions.linear(count, functions[function]);
        entriesMissing -= count;
    }

    private void readDefinedVariable() {
        int index = in.index(symbols.length, "variable");
        if (symbols[index] != ABSENT) {
            throw in.fault("variable " + index + " is already defined");
        }
        int count = in.count();
        in.integer(); // Which function uses it, if only one does.
        in.endRecord();
        int linear = count == 0 ? ABSENT : expressions.linear(count, ABSENT);
        int nonlinear = expressions.nonlinear();
        symbols[index] = linear == ABSENT ? nonlinear : model.graph.binary(Op.ADD, linear, nonlinear);
    }

    private void readVariableBounds() {
        double[] least = new double[header.variables];
        double[] most = new double[header.variables];
        readBounds(least, most, hasVariableBounds);
        setAll(model.variableLower, least);
        setAll(model.variableUpper, most);
        hasVariableBounds = true;
    }

    private void readConstraintBounds() {
        readBounds(lower, upper, hasConstraintBounds);
        hasConstraintBounds = true;
    }

    private void readBounds(double[] least, double[] most, boolean repeated) {
        if (repeated) {
            throw in.fault("these bounds are given twice");
        }
        in.endRecord();
        for (int i = 0; i < least.length; i++) {
            readBound(least, most, i);
        }
    }

    private void readBound(double[] least, double[] most, int i) {
        int type = in.key();
        if (type < '0' || type > '4') {
            throw type == '5' ? in.fault(COMPLEMENTARITY) : in.unexpected(type, "a bound's type, from 0 to 4");
        }
        least[i] = type == '1' || type == '3' ? Double.NEGATIVE_INFINITY : in.real();
        most[i] = type == '4' ? least[i] : type == '2' || type == '3' ? Double.POSITIVE_INFINITY : in.real();
        in.endRecord();
    }

    private void readStart() {
        for (int k = readCount(); k > 0; k--) {
            model.start.set(in.index(header.variables, "variable"), in.finite("a start"));
            in.endRecord();
        }
    }

    private void readDualStart() {
        for (int k = readCount(); k > 0; k--) {
            int constraint = in.index(header.constraints, "constraint");
            dualStart[constraint] = in.finite("a dual start");
            in.endRecord();
        }
    }

    private void skipColumnCounts() {
        for (int k = readCount(); k > 0; k--) {
            in.integer();
            in.endRecord();
        }
    }

    private void readSuffix() {
        int kind = in.integer();
        boolean real = (kind & 4) != 0;
        int count = in.count();
        String name = in.name();
        switch (name) {
            case "sosno", "ref", "sos", "sosref" ->
                throw in.fault("special ordered sets (the suffix '" + name + "') are not supported");
            default -> in.endRecord();
        }
        boolean onVariables = (kind & 3) == 0;
        boolean isScale = name.equals(ScalingFactor.SUFFIX) && (kind & 3) <= 1;
        for (int k = 0; k < count; k++) {
            int index = !isScale
                    ? in.integer()
                    : onVariables ? in.index(header.variables, "variable") : in.index(header.constraints, "constraint");
            double value = real ? in.real() : in.integer();
            if (isScale && onVariables) {
                model.variableSize.set(index, ScalingFactor.size(value));
            } else if (isScale) {
                sizes[index] = ScalingFactor.size(value);
            }
            in.endRecord();
        }
    }

    private void refuseFunction() {
        in.integer(); // Its number.
        in.integer(); // Whether it takes strings.
        in.integer(); // Its number of arguments.
        throw in.fault("the imported function '" + in.name() + "' is not supported");
    }

    private int readCount() {
        int count = in.count();
        in.endRecord();
        return count;
    }

    private void markRead(int function, int part) {
        if ((partsRead[function] & part) != 0) {
            throw in.fault("this segment repeats an earlier one for " + describe(function));
        }
        partsRead[function] |= (byte) part;
    }

    private void requireWhole() {
        for (int function = 0; function < functions.length; function++) {
            if ((partsRead[function] & NONLINEAR_PART) == 0) {
                throw lacking("the expression of " + describe(function));
            }
        }
        if (header.constraints > 0 && !hasConstraintBounds) {
            throw lacking("the constraints' bounds (the r segment)");
        }
        if (header.variables > 0 && !hasVariableBounds) {
            throw lacking("the variables' bounds (the b segment)");
        }
        if (entriesMissing > 0) {
            throw lacking(entriesMissing + " of the linear terms that its header declares (J and G segments)");
        }
    }

    private InvalidInputException lacking(String what) {
        return in.fault("the file ends without " + what + "; is it cut short?");
    }

    private String describe(int function) {
        int objective = function - header.constraints;
        return objective < 0 ? "constraint " + function : "objective " + objective;
    }

    private static void setAll(Quantities quantities, double[] values) {
        for (int i = 0; i < values.length; i++) {
            quantities.set(i, values[i]);
        }
    }
}
