package org.karush.lp.format;

import java.util.BitSet;
import java.util.Locale;
import org.karush.core.InvalidInputException;
import org.karush.core.Sense;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.Names;
import org.karush.lp.problem.ProgramData;

/**
 * Reads MPS and QPS files. A file is taken as free format, and if that fails, as fixed format, where names may hold
 * spaces. Where dialects differ this follows Clp; the manual lists the choices.
 */
final class MpsReader {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    /** Stands for the objective where a row's index is expected. */
    private static final int OBJECTIVE = -1;

    private final ProgramFile file;
    private final ProgramData program;
    private final Cards cards;
    /** The program's rows, with the objective among them. */
    private final Names rowNames = new Names("row");

    private final MpsBounds bounds;
    private final BitSet hasRightHandSide = new BitSet();
    private final BitSet hasRange = new BitSet();
    private final StringBuilder rowTypes = new StringBuilder();
    private double[] rightHandSides = {};
    private double[] ranges = {};
    /** For each of {@link #rowNames}, one more than the last column that had an entry in it. */
    private int[] lastColumn = {};
    /** The objective's number in {@link #rowNames}. */
    private int objective = Integer.MAX_VALUE;

    private String objectiveName = "";
    private boolean columnsBegun;
    private boolean ended;
    private boolean senseStated;
    private long entryCount;
    private boolean more;

    private MpsReader(String source, byte[] text, boolean fixed, Deadline deadline) {
        file = new ProgramFile(source, deadline);
        program = file.program;
        cards = new Cards(file, text, fixed);

        bounds = new MpsBounds(cards, program);
    }

    static ProgramFile read(String source, byte[] text, Deadline deadline) {
        try {
            return new MpsReader(source, text, false, deadline).read();
        } catch (InvalidInputException asFree) {
            try {
                return new MpsReader(source, text, true, deadline).read();
            } catch (InvalidInputException asFixed) {
                throw asFixed.line() > asFree.line() ? asFixed : asFree;
            }
        }
    }

    private ProgramFile read() {
        more = cards.next();
        while (more) {
            readSection();
        }
        if (!ended) {
            throw cards.fault(cards.line() == 0 ? "the file is empty" : "the file ends without ENDATA");
        }
        for (int k = 0; !senseStated && k < cards.headComments.size(); k++) {
            obeyComment(cards.headComments.get(k));
        }
        return file.finish();
    }

    /** The format had no way to say "maximise" until OBJSENSE, which GLPK and Clp still do not obey. */
    private void obeyComment(String comment) {
        if (comment.equals(MpsWriter.NEGATED)) {
            senseStated = true;
            program.setSense(Sense.MAXIMIZE);
            program.setConstant(0 - program.constant());
            for (int j = 0; j < program.variableCount(); j++) {
                program.setCost(j, 0 - program.cost(j));
            }
            file.objective.scaleFrom(0, -1);
        } else if (comment.replace(" ", "")
                .replace("\t", "")
                .toUpperCase(Locale.ROOT)
                .startsWith("*SENSE:MAX")) {
            senseStated = true;
            program.setSense(Sense.MAXIMIZE);
            file.notice(
                    "sense",
                    0,
                    "the objective is maximised, as the comment *SENSE:Maximize says; other solvers ignore it");
        }
    }

    private void readSection() {
        String section = cards.keyword(0);
        if (ended && !section.equals("NAME")) {
            // Clp's quadratic files go on after ENDATA with a second NAME. Anything else there is not part of the file.
            cards.notice("trailer", "what follows ENDATA is ignored");
            more = false;
            return;
        }
        ended = false;
        switch (section) {
            case "NAME" -> {
                String name = cards.rest(1);
                name = name.endsWith(MpsWriter.FREE)
                        ? name.substring(0, name.lastIndexOf(MpsWriter.FREE)).strip()
                        : name;
                program.setName(program.name().isEmpty() ? name : program.name());
                more = cards.next();
            }
            case "OBJSENSE", "OBJSENS" -> readSense();
            case "OBJNAME" -> objectiveName = setting();
            case "ROWS", "LAZYCONS" -> readRows();
            case "USERCUTS" -> {
                cards.notice("cuts", "user cuts are read as ordinary rows");
                readRows();
            }
            case "COLUMNS" -> readColumns();
            case "RHS" -> readRowValues(rightHandSides, hasRightHandSide, "right-hand side");
            case "RANGES" -> readRowValues(ranges, hasRange, "range");
            case "BOUNDS" -> {
                while (nextData()) {
                    bounds.readCard();
                }
            }
            case "QUADOBJ" -> readQuadratic(OBJECTIVE, 0.5, 1);
            case "QMATRIX" -> readQuadratic(OBJECTIVE, 0.5, 0.5);
            case "QSECTION" -> readQuadratic(cards.count() > 1 ? row(1) : OBJECTIVE, 0.5, 1);
            case "QCMATRIX" -> {
                cards.requireCount(2, 2, "QCMATRIX and a row");
                readQuadratic(row(1), 1, 1);
            }
            case "ENDATA" -> {
                bounds.finish();
                ended = true;
                more = cards.next();
            }
            case "SOS", "SETS" -> throw cards.fault("special ordered sets (SOS) are not supported");
            case "CSECTION" -> throw cards.fault("cones (CSECTION) are not supported");
            case "INDICATORS" -> throw cards.fault("indicator constraints are not supported");
            default -> throw cards.fault("expected a section such as ROWS or COLUMNS, found " + cards.quoted(0));
        }
    }

    /** Moves to the next line, and returns whether it belongs to the current section. */
    private boolean nextData() {
        more = cards.next();
        if (!more || (!cards.startsInMargin() && cards.count() > 1)) {
            return more;
        }
        // Free-format data may start in the margin too, and a lone word is a heading even when it is indented.
        return cards.count() > 1
                && switch (cards.keyword(0)) {
                    case "CSECTION", "QCMATRIX", "QSECTION" -> false;
                    case "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA" ->
                        cards.count() > 2;
                    default -> true;
                };
    }

    /** Returns the value that follows a heading, on its line or the next. */
    private String setting() {
        String heading = cards.keyword(0);
        String value = cards.count() > 1 ? cards.rest(1) : cards.next() ? cards.rest(0) : "";
        if (value.isEmpty()) {
            throw cards.fault(heading + " needs a value");
        }
        more = cards.next();
        return value;
    }

    private void readSense() {
        senseStated = true;
        int line = cards.line();
        switch (setting().toUpperCase(Locale.ROOT)) {
            case "MAX", "MAXIMIZE", "MAXIMISE" -> program.setSense(Sense.MAXIMIZE);
            case "MIN", "MINIMIZE", "MINIMISE" -> program.setSense(Sense.MINIMIZE);
            default -> throw file.fault(line, "OBJSENSE must be followed by MAX or MIN");
        }
    }

    private void readRows() {
        if (columnsBegun) {
            throw cards.fault("rows must be declared before COLUMNS");
        }
        while (nextData()) {
            cards.dropComment(2);
            cards.requireCount(2, 2, "a row's type and name");
            String type = cards.keyword(0);
            if (type.length() != 1 || !"NLGE".contains(type)) {
                throw cards.fault("a row's type must be N, L, G or E, not " + cards.quoted(0));
            }
            if (cards.find(1, rowNames) >= 0) {
                throw cards.fault("row " + cards.quoted(1) + " is declared twice");
            }
            String name = cards.field(1);
            int number = rowNames.add(name);
            if (type.equals("N") && objective > number && (objectiveName.isEmpty() || objectiveName.equals(name))) {
                objective = number;
            } else {
                if (type.equals("N") && objectiveName.isEmpty()) {
                    cards.notice(
                            "free row",
                            "only the first N row is the objective; " + cards.quoted(1) + " is a row with no bounds");
                }
                rowTypes.append(type);
                program.addRow(name, "GE".contains(type) ? 0 : -INFINITY, "LE".contains(type) ? 0 : INFINITY);
            }
            file.checkSize(0, cards.line());
        }
        rightHandSides = new double[program.rowCount()];
        ranges = new double[program.rowCount()];
        lastColumn = new int[rowNames.size()];
    }

    private void readColumns() {
        if (!objectiveName.isEmpty() && objective == Integer.MAX_VALUE) {
            throw cards.fault("OBJNAME names '" + objectiveName + "', which is not a row of type N");
        }
        columnsBegun = true;
        boolean integer = false;
        int column = -1;
        while (nextData()) {
            if (cards.count() >= 3
                    && cards.startsWithQuote(1)
                    && cards.keyword(1).equals("'MARKER'")) {
                integer = readMarker();
                continue;
            }
            requirePairs(1, "a column, then one or two pairs of a row and a value");
            int known = cards.find(0, program.variableNames());
            if (known < 0) {
                column = program.addVariable(cards.field(0), 0, INFINITY, 0);
                program.setInteger(column, integer);
            } else if (known != column) {
                throw cards.fault("the entries of column " + cards.quoted(0) + " must be together");
            }
            for (int field = 1; field < cards.count(); field += 2) {
                readEntry(column, field);
            }
        }
    }

    private boolean readMarker() {
        return switch (cards.keyword(2)) {
            case "'INTORG'" -> true;
            case "'INTEND'" -> false;
            default ->
                throw cards.fault("the marker " + cards.field(2) + " is not supported, only 'INTORG' and 'INTEND'");
        };
    }

    private void readEntry(int column, int field) {
        int number = rowNumber(field);
        double value = cards.finiteNumber(field + 1);
        if (lastColumn[number] > column) {
            throw cards.fault("column " + cards.quoted(0) + " has two entries in row " + cards.quoted(field));
        }
        lastColumn[number] = column + 1;
        if (number == objective) {
            program.setCost(column, value);
        } else if (value != 0) {
            program.setCoefficient(number > objective ? number - 1 : number, column, value);
        }
        file.checkSize(++entryCount, cards.line());
    }

    private void requirePairs(int first, String expected) {
        for (int field = first + 2; field < cards.count() && field <= first + 4; field += 2) {
            if (cards.startsWithDollar(field) && cards.find(field, rowNames) < 0) {
                cards.dropComment(field);
            }
        }
        if (cards.count() != first + 2) {
            cards.requireCount(first + 4, first + 4, expected);
        }
    }

    /** Reads the first set of right-hand sides or ranges. The set's name may be left out. */
    private void readRowValues(double[] values, BitSet given, String what) {
        String chosenSet = null;
        while (nextData()) {
            int first = cards.count() % 2;
            requirePairs(first, "a set, then one or two pairs of a row and a value");
            String set = first == 0 ? "" : cards.field(0);
            chosenSet = chosenSet == null ? set : chosenSet;
            for (int field = first; field < cards.count(); field += 2) {
                int row = row(field);
                double value = ProgramFile.asBound(cards.number(field + 1));
                if (!set.equals(chosenSet) && !set.isEmpty() && !chosenSet.isEmpty()) {
                    cards.notice(
                            what,
                            "the " + what + " set " + cards.quoted(0) + " is ignored; only the first, '" + chosenSet
                                    + "', counts");
                    continue;
                }
                if (given.get(row + 1)) {
                    throw cards.fault("row " + cards.quoted(field) + " has a second " + what);
                }
                given.set(row + 1);
                if (row != OBJECTIVE && rowTypes.charAt(row) != 'N') {
                    values[row] = value;
                    boundRow(row);
                } else if (row == OBJECTIVE && !what.equals("range")) {
                    readConstant(field + 1);
                } else if (value != 0) {
                    cards.notice("free side", "the " + what + " of the N row " + cards.quoted(field) + " is ignored");
                }
            }
        }
    }

    private void readConstant(int field) {
        program.setConstant(-cards.finiteNumber(field));
        if (program.constant() != 0) {
            cards.notice(
                    "constant",
                    "the objective's right-hand side is subtracted from it, as by CPLEX and Clp; GLPK adds it");
        }
    }

    private void boundRow(int row) {
        char type = rowTypes.charAt(row);
        double side = rightHandSides[row];
        double width = hasRange.get(row + 1) ? Math.abs(ranges[row]) : type == 'E' ? 0 : INFINITY;
        boolean downwards = type == 'L' || (type == 'E' && ranges[row] < 0);
        double lower = !downwards ? side : width == INFINITY ? -INFINITY : side - width;
        double upper = downwards ? side : width == INFINITY ? INFINITY : side + width;
        if (lower == INFINITY || upper == -INFINITY) {
            throw cards.fault("row '" + program.rowName(row) + "' cannot have the right-hand side " + side);
        }
        program.setRowBounds(row, lower, upper);
    }

    /** Reads a matrix's entries, with the factors that turn those on and off the diagonal into terms of a sum. */
    private void readQuadratic(int row, double diagonalFactor, double offDiagonalFactor) {
        QuadraticTerms terms = row == OBJECTIVE ? file.objective : file.rowTerms(row);
        if (row != OBJECTIVE) {
            file.rows.put(row, terms);
        }
        int firstTerm = terms.size();
        while (nextData()) {
            if (cards.count() != 3) {
                cards.requireCount(5, 5, "two columns and a value");
            }
            int first = bounds.column(0);
            for (int field = 1; field < cards.count(); field += 2) {
                int second = bounds.column(field);
                double factor = first == second ? diagonalFactor : offDiagonalFactor;
                file.addTerm(terms, first, second, factor * cards.finiteNumber(field + 1), cards.line());
                file.checkSize(++entryCount, cards.line());
            }
        }
        if (diagonalFactor != offDiagonalFactor && terms.halveIfMirrored(firstTerm)) {
            file.notice(
                    "mirrored",
                    0,
                    "a quadratic section that should hold one triangle has both, and is read as the whole matrix");
        }
    }

    private int row(int field) {
        int number = rowNumber(field);
        return number == objective ? OBJECTIVE : number > objective ? number - 1 : number;
    }

    private int rowNumber(int field) {
        int number = cards.find(field, rowNames);
        if (number < 0) {
            throw cards.fault("row " + cards.quoted(field) + " is not declared in ROWS");
        }
        return number;
    }
}
