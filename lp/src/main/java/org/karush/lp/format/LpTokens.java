package org.karush.lp.format;

import java.util.Locale;
import org.karush.core.InvalidInputException;
import org.karush.core.internal.ByteScanner;
import org.karush.core.internal.Names;
import org.karush.lp.format.LpHeadings.Previous;
import org.karush.lp.format.LpHeadings.Section;

/** Cuts the text of an LP file into tokens. A keyword can be a heading only at the start of a line. */
final class LpTokens {
    enum Kind {
        NAME,
        /** A name and its colon. */
        LABEL,
        NUMBER,
        /** One of {@code + - * ^ / [ ] :}. */
        SYMBOL,
        /** Has the symbol {@code <}, {@code >} or {@code =}. */
        RELATION,
        HEADING,
        END_OF_FILE
    }

    private static final String PUNCTUATION = "+-*^/[]:<>=\\";

    private final ProgramFile file;
    private final ByteScanner in;
    private int currentLine = 1;
    private int headingIndent;
    private Previous previous = Previous.OTHER;

    /** Whether only signs stand between this token and a relation. */
    private boolean inValue;

    Kind kind = Kind.END_OF_FILE;
    Section section = Section.NONE;
    char symbol;
    double number;
    int start;
    int end;
    int line;
    int previousLine;
    boolean firstOnLine;

    LpTokens(ProgramFile file, byte[] text) {
        this.file = file;
        in = new ByteScanner(file.source, text, ByteScanner.Syntax.PLAIN);
    }

    /** Returns whether a character may be in a name, as it is read; the first may also not be a digit or a point. */
    private static boolean isNamePart(int character) {
        return character > ' ' && (character == '/' || PUNCTUATION.indexOf(character) < 0);
    }

    void advance() {
        previous = switch (kind) {
            case HEADING -> Previous.HEADING;
            case RELATION -> Previous.OPERATOR;
            case SYMBOL -> symbol == ']' || symbol == ':' ? Previous.OTHER : Previous.OPERATOR;
            case NUMBER -> inValue ? Previous.OTHER : Previous.COEFFICIENT;
            default -> Previous.OTHER;
        };
        inValue = kind == Kind.RELATION || (inValue && kind == Kind.SYMBOL);
        skipBlanks();
        firstOnLine = currentLine > line;
        previousLine = line;
        start = in.position;
        symbol = 0;
        if (in.atEnd()) {
            kind = Kind.END_OF_FILE;
            end = in.position;
            return;
        }
        line = currentLine;
        int first = in.peek(in.position);
        if (isDigit(first) || (first == '.' && isDigit(in.peek(in.position + 1)))) {
            readNumber();
        } else if (first == '<' || first == '>' || first == '=') {
            readRelation(first);
        } else if (PUNCTUATION.indexOf(first) >= 0) {
            kind = Kind.SYMBOL;
            symbol = (char) first;
            end = ++in.position;
        } else {
            readWord();
        }
    }

    boolean is(char wanted) {
        return kind == Kind.SYMBOL && symbol == wanted;
    }

    boolean isWord(String word) {
        return kind == Kind.NAME && end - start == word.length() && text().equalsIgnoreCase(word);
    }

    /** Returns whether the text from this token on is one signed number, and then ends its line or meets a label. */
    boolean isLoneValue() {
        LpTokens ahead = new LpTokens(file, in.bytes);
        ahead.in.position = start;
        ahead.currentLine = line;
        do {
            ahead.advance();
        } while (ahead.is('+') || ahead.is('-'));
        boolean value = ahead.kind == Kind.NUMBER || ahead.isWord("inf") || ahead.isWord("infinity");
        ahead.advance();
        return value && (ahead.firstOnLine || ahead.kind == Kind.LABEL || ahead.kind == Kind.END_OF_FILE);
    }

    /** Returns the next character after this token that is not a space. */
    int following() {
        return in.peek(afterSpaces(in.position));
    }

    String text() {
        return in.text(start, end);
    }

    int indexIn(Names names) {
        return names.indexOf(in.bytes, start, end);
    }

    InvalidInputException expected(String what) {
        String found = "'" + in.text(start, Math.min(end, start + 60)) + "'";
        return fault("expected " + what + ", found " + (kind == Kind.END_OF_FILE ? "the end of the file" : found));
    }

    InvalidInputException fault(String reason) {
        return file.fault(line, reason);
    }

    private void skipBlanks() {
        while (!in.hasField() ? !in.atEnd() : in.peek(in.position) == '\\') {
            in.skipToLineEnd();
            if (!in.atEnd()) {
                in.position++;
                currentLine++;
            }
        }
    }

    private void readNumber() {
        while (isDigit(in.peek(in.position))
                || in.peek(in.position) == '.'
                || (in.peek(in.position) == ',' && isDigit(in.peek(in.position + 1)))) {
            in.position++;
        }
        int marker = in.peek(in.position) | ' ';
        boolean signed = in.peek(in.position + 1) == '+' || in.peek(in.position + 1) == '-';
        int digit = in.position + (signed ? 2 : 1);
        // "2d1" is 2 times the variable d1, so a Fortran exponent needs its sign or a decimal point before it.
        if (isDigit(in.peek(digit)) && (marker == 'e' || (marker == 'd' && (signed || hasPoint())))) {
            in.position = digit;
            while (isDigit(in.peek(in.position))) {
                in.position++;
            }
        }
        kind = Kind.NUMBER;
        end = in.position;
        number = in.number(start, end);
    }

    private boolean hasPoint() {
        return in.text(start, in.position).indexOf('.') >= 0;
    }

    private void readRelation(int first) {
        int second = in.peek(++in.position);
        boolean reversed = first == '=' && (second == '<' || second == '>');
        kind = Kind.RELATION;
        symbol = (char) (reversed ? second : first);
        in.position += reversed || second == '=' ? 1 : 0;
        end = in.position;
    }

    private void readWord() {
        in.position = wordEnd(in.position);
        end = in.position;
        kind = Kind.NAME;
        int next = afterSpaces(in.position);
        if (in.peek(next) == ':') {
            kind = Kind.LABEL;
            in.position = next + 1;
        } else if (firstOnLine && end - start <= 8) {
            readHeading(next);
        }
    }

    /** Square brackets that open within a name belong to it, with all that they hold, as in {@code x[-1,a-b]}. */
    private int wordEnd(int from) {
        int position = from;
        for (int depth = 0; ; position++) {
            int character = in.peek(position);
            if (character == '[' || (character == ']' && depth > 0)) {
                depth += character == '[' ? 1 : -1;
            } else if (depth > 0 ? character <= ' ' : !isNamePart(character)) {
                return position;
            }
        }
    }

    private void readHeading(int next) {
        String word = text().toLowerCase(Locale.ROOT);
        boolean hyphenated = word.equals("semi") && in.peek(end) == '-';
        int phraseEnd = wordEnd(hyphenated ? end + 1 : next);
        Section named = LpHeadings.sectionNamed(word
                + (hyphenated ? "-" : " ")
                + in.text(hyphenated ? end + 1 : next, phraseEnd).toLowerCase(Locale.ROOT));
        if (named != Section.NONE) {
            in.position = named == Section.LAZY_ROWS
                    ? afterLevel(phraseEnd)
                    : phraseEnd + (in.peek(phraseEnd) == ':' ? 1 : 0);
        } else {
            named = LpHeadings.sectionNamed(word);
            if (named == Section.NONE || !isHeading(named)) {
                return;
            }
        }
        section = named;
        kind = Kind.HEADING;
        headingIndent = indent();
    }

    private boolean isHeading(Section named) {
        int next = end;
        while (next < in.bytes.length && (in.peek(next) <= ' ' || in.peek(next) == '\\')) {
            boolean comment = in.peek(next++) == '\\';
            while (comment && next < in.bytes.length && in.peek(next) != '\n') {
                next++;
            }
        }
        String nextWord = in.text(next, wordEnd(next)).toLowerCase(Locale.ROOT);
        boolean isVariable = indexIn(file.program.variableNames()) >= 0;
        LpHeadings.Reading reading = LpHeadings.read(
                new LpHeadings.Candidate(named, isVariable, indent(), in.peek(next), nextWord, previous),
                section,
                headingIndent);
        if (reading == LpHeadings.Reading.AMBIGUOUS) {
            throw fault("'" + text()
                    + "' could be the variable or a heading; indent the variable, or spell the heading another way");
        }
        return reading == LpHeadings.Reading.HEADING;
    }

    /** Gurobi follows "Lazy Constraints" with a level of laziness. */
    private int afterLevel(int from) {
        int digit = afterSpaces(from);
        digit += in.peek(digit) == '-' ? 1 : 0;
        int after = in.peek(afterSpaces(digit + 1));
        return isDigit(in.peek(digit)) && (after < ' ' || after == '\\') ? digit + 1 : from;
    }

    private int indent() {
        int from = start;
        while (from > 0 && in.peek(from - 1) != '\n') {
            from--;
        }
        return start - from;
    }

    private int afterSpaces(int from) {
        int position = from;
        while (in.peek(position) == ' ' || in.peek(position) == '\t') {
            position++;
        }
        return position;
    }

    private static boolean isDigit(int character) {
        return character >= '0' && character <= '9';
    }
}
