package org.karush.lp.format;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.karush.core.Sense;
import org.karush.core.internal.Deadline;
import org.karush.lp.format.LpHeadings.Section;
import org.karush.lp.format.LpTokens.Kind;
import org.karush.lp.problem.ProgramData;

/** Reads the sections of a CPLEX LP file. Variables are numbered in the order that they are first mentioned. */
final class LpReader {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final String NO_SETS = "special ordered sets (SOS) are not supported";

    private final ProgramFile file;
    private final ProgramData program;
    private final LpTokens tokens;
    private final LpExpression expression;

    private final BitSet binaries = new BitSet();
    /** The labels anywhere in the file that a default name could clash with. */
    private final Set<String> labels = new HashSet<>();

    private final byte[] text;
    private boolean labelsKnown;
    /** The bounds of the row or variable being read. */
    private double lower;

    private double upper;

    /** The variables that the Bounds section has given a lower bound, and an upper. */
    private final BitSet hasLower = new BitSet();

    private final BitSet hasUpper = new BitSet();

    /** How many variables the objective and the rows have, and where the next one was met. */
    private int usedCount;

    private int firstUnusedLine;

    LpReader(String source, byte[] text, Deadline deadline) {
        this.text = text;
        file = new ProgramFile(source, deadline);
        program = file.program;
        tokens = new LpTokens(file, text);
        expression = new LpExpression(file, tokens);
    }

    ProgramFile read() {
        tokens.advance();
        readObjective();
        usedCount = program.variableCount();
        while (tokens.kind == Kind.HEADING && tokens.section != Section.END) {
            Section section = tokens.section;
            if (section == Section.MINIMIZE || section == Section.MAXIMIZE) {
                throw tokens.fault("only one objective is supported");
            }
            if (section == Section.USER_CUTS) {
                file.notice("cuts", tokens.line, "user cuts are read as ordinary rows");
            }
            tokens.advance();
            while (tokens.kind != Kind.HEADING && tokens.kind != Kind.END_OF_FILE) {
                int line = tokens.line;
                readItem(section);
                firstUnusedLine = firstUnusedLine == 0 && program.variableCount() > usedCount ? line : firstUnusedLine;
            }
        }
        if (tokens.kind != Kind.HEADING) {
            throw tokens.kind == Kind.END_OF_FILE
                    ? tokens.fault("the file ends without 'End'")
                    : tokens.expected("+, - or 'Subject To'");
        }
        tokens.advance();
        if (tokens.kind != Kind.END_OF_FILE) {
            throw tokens.expected("nothing after 'End'");
        }
        for (int j = binaries.nextSetBit(0); j >= 0; j = binaries.nextSetBit(j + 1)) {
            program.setBounds(j, Math.max(program.lower(j), 0), Math.min(program.upper(j), 1));
        }
        for (Map.Entry<String, Integer> name : expression.doubtfulNames.entrySet()) {
            LpNames.judge(file, name.getKey(), name.getValue());
        }
        if (program.variableCount() > usedCount) {
            LpNames.noticeUnused(file, usedCount, firstUnusedLine);
        }
        return file.finish();
    }

    private void readObjective() {
        if (tokens.kind != Kind.HEADING || (tokens.section != Section.MINIMIZE && tokens.section != Section.MAXIMIZE)) {
            throw tokens.expected("'Minimize' or 'Maximize'");
        }
        program.setSense(tokens.section == Section.MINIMIZE ? Sense.MINIMIZE : Sense.MAXIMIZE);
        tokens.advance();
        if (tokens.kind == Kind.LABEL) {
            tokens.advance();
        }
        expression.read(file.objective);
        program.setConstant(expression.finite(expression.constant));
        int[] variables = expression.variables();
        double[] costs = expression.coefficients();
        for (int k = 0; k < costs.length; k++) {
            program.setCost(variables[k], expression.finite(program.cost(variables[k]) + costs[k]));
        }
    }

    private void readItem(Section section) {
        switch (section) {
            case ROWS, LAZY_ROWS, USER_CUTS -> {
                readRow();
                usedCount = program.variableCount();
            }
            case GENERAL_ROWS -> throw tokens.fault("general constraints, such as MAX and ABS, are not supported");
            case BOUNDS -> readBound();
            case SOS -> throw tokens.fault(NO_SETS);
            case SEMICONTINUOUS -> throw tokens.fault("semi-continuous variables are not supported");
            default -> {
                int variable = expression.readVariable();
                program.setInteger(variable, true);
                binaries.set(variable, binaries.get(variable) || section == Section.BINARY);
            }
        }
    }

    /** Reads "sum relation value", "value relation sum" or "value relation sum relation value". */
    private void readRow() {
        String name = readRowName();
        lower = -INFINITY;
        upper = INFINITY;
        expression.read(new QuadraticTerms());
        char relation = readRelation();
        if (expression.isConstant() && !tokens.isLoneValue()) {
            double value = expression.constant;
            expression.read(new QuadraticTerms());
            limit(mirrored(relation), value - expression.finite(expression.constant));
            if (tokens.kind == Kind.RELATION) {
                limit(readSecondRelation(relation), expression.readValue() - expression.constant);
            }
        } else {
            limit(relation, expression.readValue() - expression.finite(expression.constant));
        }
        if (tokens.is('-') && tokens.following() == '>') {
            throw tokens.fault("indicator constraints are not supported");
        }
        if (!tokens.firstOnLine && tokens.kind != Kind.LABEL && tokens.kind != Kind.END_OF_FILE) {
            throw tokens.expected("the row to end after its right-hand side, which must be one number");
        }
        int row = program.addRow(name, lower, upper, expression.variables(), expression.coefficients());
        if (expression.quadratic.size() > 0) {
            file.rows.put(row, expression.quadratic);
        }
        file.checkSize(program.rowCount(), tokens.line);
    }

    private String readRowName() {
        if (tokens.kind != Kind.LABEL) {
            return defaultRowName();
        }
        String name = tokens.text();
        if (program.rowNames().indexOf(name) >= 0) {
            throw tokens.fault("row '" + name + "' is declared twice");
        }
        tokens.advance();
        if (tokens.kind == Kind.LABEL && tokens.following() == ':') {
            throw tokens.fault(NO_SETS);
        }
        return name;
    }

    /** Returns "c" and the row's number, with underscores added if some label in the file is the same. */
    private String defaultRowName() {
        if (!labelsKnown) {
            LpTokens scan = new LpTokens(new ProgramFile(file.source, Deadline.none()), text);
            for (scan.advance(); scan.kind != Kind.END_OF_FILE; scan.advance()) {
                if (scan.kind == Kind.LABEL && text[scan.start] == 'c') {
                    labels.add(scan.text());
                    file.checkSize(labels.size(), scan.line);
                }
            }
            labelsKnown = true;
        }
        String name = "c" + (program.rowCount() + 1);
        while (labels.contains(name)) {
            name += "_";
        }
        return name;
    }

    private void readBound() {
        boolean valueFirst = expression.startsValue();
        double value = valueFirst ? expression.readValue() : 0;
        char relation = valueFirst ? readRelation() : 0;
        int variable = expression.readVariable();
        int line = tokens.previousLine;
        lower = Double.NaN;
        upper = Double.NaN;
        if (valueFirst) {
            limit(mirrored(relation), value);
            if (tokens.kind == Kind.RELATION) {
                limit(readSecondRelation(relation), expression.readValue());
            }
        } else if (tokens.isWord("free")) {
            lower = -INFINITY;
            upper = INFINITY;
            tokens.advance();
        } else {
            limit(readRelation(), expression.readValue());
        }
        program.setBounds(
                variable,
                newer(variable, program.lower(variable), lower, hasLower, line),
                newer(variable, program.upper(variable), upper, hasUpper, line));
    }

    /** Returns the bound that counts on one side. The stated one is NaN if the line says nothing of that side. */
    private double newer(int variable, double old, double stated, BitSet given, int line) {
        if (Double.isNaN(stated)) {
            return old;
        }
        if (given.get(variable) && stated != old) {
            file.notice(
                    "rebound", line, "this bound on '" + program.variableName(variable) + "' replaces an earlier one");
        }
        given.set(variable);
        return stated;
    }

    private char readRelation() {
        if (tokens.kind != Kind.RELATION) {
            throw tokens.expected("<=, >= or =");
        }
        char relation = tokens.symbol;
        tokens.advance();
        return relation;
    }

    private char readSecondRelation(char first) {
        if (first == '=' || tokens.symbol != first) {
            throw tokens.fault("two relations must both be <= or both be >=");
        }
        return readRelation();
    }

    private static char mirrored(char relation) {
        return relation == '<' ? '>' : relation == '>' ? '<' : relation;
    }

    private void limit(char relation, double value) {
        lower = relation == '<' ? lower : ProgramFile.asBound(value);
        upper = relation == '>' ? upper : ProgramFile.asBound(value);
        if (Double.isNaN(value) || lower == INFINITY || upper == -INFINITY) {
            throw file.fault(tokens.previousLine, "no value can meet a bound of " + value);
        }
    }
}
