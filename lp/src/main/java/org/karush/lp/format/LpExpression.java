package org.karush.lp.format;

import java.util.LinkedHashMap;
import java.util.Map;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;
import org.karush.lp.format.LpTokens.Kind;

/** Reads sums of linear, constant and bracketed quadratic terms from an LP file, and holds the last one read. */
final class LpExpression {
    double constant;
    QuadraticTerms quadratic = new QuadraticTerms();

    private final ProgramFile file;
    private final LpTokens tokens;
    private final IntList variables = new IntList();
    private final DoubleList coefficients = new DoubleList();
    private long termCount;

    /** The names that look like formulas, each with the line of its first mention. */
    final Map<String, Integer> doubtfulNames = new LinkedHashMap<>();

    LpExpression(ProgramFile file, LpTokens tokens) {
        this.file = file;
        this.tokens = tokens;
    }

    int[] variables() {
        return variables.toArray();
    }

    double[] coefficients() {
        return coefficients.toArray();
    }

    boolean isConstant() {
        return variables.isEmpty() && quadratic.size() == 0;
    }

    /** Reads up to the first token that cannot continue the sum, which may be empty. */
    void read(QuadraticTerms target) {
        constant = 0;
        variables.clear();
        coefficients.clear();
        quadratic = target;
        boolean first = tokens.kind == Kind.NAME || tokens.kind == Kind.NUMBER || tokens.is('[');
        for (; first || isSign(); first = false) {
            double factor = readSigns();
            if (tokens.is('[')) {
                readBracket(factor);
            } else if (tokens.kind == Kind.NUMBER || isInfinity()) {
                readNumberTerm(factor);
            } else {
                addTerm(factor);
            }
        }
    }

    private void readNumberTerm(double sign) {
        double value = sign * readNumber();
        boolean product = tokens.is('*');
        if (product) {
            tokens.advance();
        }
        if (product || tokens.kind == Kind.NAME) {
            addTerm(finite(value));
        } else {
            constant += value;
        }
    }

    private void addTerm(double coefficient) {
        int variable = readVariable();
        if (tokens.is('^') || tokens.is('*')) {
            throw tokens.fault("a product or square of variables must be inside [ ]");
        }
        if (tokens.is('/')) {
            throw tokens.fault("this format has no division; write the quotient as a number before the variable");
        }
        if (coefficient != 0) {
            variables.add(variable);
            coefficients.add(coefficient);
        }
        file.checkSize(++termCount, tokens.line);
    }

    private void readBracket(double sign) {
        int firstTerm = quadratic.size();
        tokens.advance();
        for (boolean first = !tokens.is(']'); first || isSign(); first = false) {
            double coefficient = sign * readSigns() * (tokens.kind == Kind.NUMBER ? finite(readNumber()) : 1);
            int left = readVariable();
            boolean square = tokens.is('^');
            if (!square && !tokens.is('*')) {
                throw tokens.expected("^ 2 or * and a variable");
            }
            tokens.advance();
            file.addTerm(quadratic, left, square ? readTwo(left) : readVariable(), coefficient, tokens.line);
            file.checkSize(++termCount, tokens.line);
        }
        if (!tokens.is(']')) {
            throw tokens.expected("+, - or ]");
        }
        tokens.advance();
        if (tokens.is('/')) {
            tokens.advance();
            readTwo(0);
            quadratic.scaleFrom(firstTerm, 0.5);
        } else if (quadratic == file.objective) {
            throw file.fault(
                    tokens.previousLine,
                    "the objective's [ ] must be followed by / 2; programs differ on what it means without");
        }
    }

    private int readTwo(int result) {
        if (tokens.kind != Kind.NUMBER || tokens.number != 2) {
            throw tokens.expected("2");
        }
        tokens.advance();
        return result;
    }

    /** Reads a variable's name, and declares the variable if it is new. */
    int readVariable() {
        if (tokens.kind != Kind.NAME) {
            throw tokens.expected("a variable");
        }
        int variable = tokens.indexIn(file.program.variableNames());
        if (variable < 0) {
            String name = tokens.text();
            if (LpNames.examine(name, tokens)) {
                doubtfulNames.put(name, tokens.line);
            }
            variable = file.program.addVariable(name, 0, Double.POSITIVE_INFINITY, 0);
            file.checkSize(termCount, tokens.line);
        }
        tokens.advance();
        return variable;
    }

    /** Reads a number with any signs before it. It may be infinite. */
    double readValue() {
        double sign = readSigns();
        return sign * readNumber();
    }

    boolean startsValue() {
        return isSign() || tokens.kind == Kind.NUMBER || isInfinity();
    }

    private double readNumber() {
        if (tokens.kind != Kind.NUMBER && !isInfinity()) {
            throw tokens.expected("a number");
        }
        double value = tokens.kind == Kind.NUMBER ? tokens.number : Double.POSITIVE_INFINITY;
        tokens.advance();
        return value;
    }

    private double readSigns() {
        double sign = 1;
        for (; isSign(); tokens.advance()) {
            sign = tokens.is('-') ? -sign : sign;
        }
        return sign;
    }

    private boolean isSign() {
        return tokens.is('+') || tokens.is('-');
    }

    private boolean isInfinity() {
        return tokens.isWord("inf") || tokens.isWord("infinity");
    }

    double finite(double value) {
        if (!Double.isFinite(value)) {
            throw tokens.fault("a coefficient or constant must be finite");
        }
        return value;
    }
}
