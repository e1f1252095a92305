package org.karush.lp.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import org.karush.core.InvalidInputException;
import org.karush.core.internal.Decimals;

/**
 * Cuts the text of an LP file into tokens. A keyword is a heading only at the start of a line, and not before a colon.
 */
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

    enum Section {
        MINIMIZE,
        MAXIMIZE,
        ROWS,
        BOUNDS,
        GENERAL,
        BINARY,
        SEMICONTINUOUS,
        SOS,
        END,
        NONE
    }

    private static final String PUNCTUATION = "+-*^/[]:<>=\\";

    private final ProgramFile file;
    private final byte[] text;
    private int at;
    private int currentLine = 1;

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
        this.text = text;
    }

    /** Returns whether a character may be in a name, as it is read; the first may also not be a digit or a point. */
    static boolean isNamePart(int character) {
        return character > ' ' && (character == '/' || PUNCTUATION.indexOf(character) < 0);
    }

    void advance() {
        skipBlanks();
        firstOnLine = currentLine > line;
        previousLine = line;
        start = at;
        symbol = 0;
        if (at == text.length) {
            kind = Kind.END_OF_FILE;
            end = at;
            return;
        }
        line = currentLine;
        int first = peek(at);
        if (isDigit(first) || (first == '.' && isDigit(peek(at + 1)))) {
            readNumber();
        } else if (first == '<' || first == '>' || first == '=') {
            readRelation(first);
        } else if (PUNCTUATION.indexOf(first) >= 0) {
            kind = Kind.SYMBOL;
            symbol = (char) first;
            end = ++at;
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
        LpTokens ahead = new LpTokens(file, text);
        ahead.at = start;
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
        return peek(afterSpaces(at));
    }

    String text() {
        return new String(text, start, end - start, UTF_8);
    }

    InvalidInputException expected(String what) {
        String found = "'" + new String(text, start, Math.min(end - start, 60), UTF_8) + "'";
        return fault("expected " + what + ", found " + (kind == Kind.END_OF_FILE ? "the end of the file" : found));
    }

    InvalidInputException fault(String reason) {
        return file.fault(line, reason);
    }

    private void skipBlanks() {
        for (boolean comment = false; at < text.length; at++) {
            comment = text[at] != '\n' && (comment || text[at] == '\\');
            if (!comment && peek(at) > ' ') {
                return;
            }
            currentLine += text[at] == '\n' ? 1 : 0;
        }
    }

    private void readNumber() {
        while (isDigit(peek(at)) || peek(at) == '.' || (peek(at) == ',' && isDigit(peek(at + 1)))) {
            at++;
        }
        int marker = peek(at) | ' ';
        boolean signed = peek(at + 1) == '+' || peek(at + 1) == '-';
        int digit = at + (signed ? 2 : 1);
        // "2d1" is 2 times the variable d1, so a Fortran exponent needs its sign or a decimal point before it.
        if (isDigit(peek(digit)) && (marker == 'e' || (marker == 'd' && (signed || hasPoint())))) {
            at = digit;
            while (isDigit(peek(at))) {
                at++;
            }
        }
        kind = Kind.NUMBER;
        end = at;
        number = Decimals.parse(text, start, end);
        if (Double.isNaN(number)) {
            throw fault(Decimals.complaint(text, start, end));
        }
    }

    private boolean hasPoint() {
        return new String(text, start, at - start, UTF_8).indexOf('.') >= 0;
    }

    private void readRelation(int first) {
        int second = peek(++at);
        boolean reversed = first == '=' && (second == '<' || second == '>');
        kind = Kind.RELATION;
        symbol = (char) (reversed ? second : first);
        at += reversed || second == '=' ? 1 : 0;
        end = at;
    }

    private void readWord() {
        at = wordEnd(at);
        end = at;
        kind = Kind.NAME;
        int next = afterSpaces(at);
        if (peek(next) == ':') {
            kind = Kind.LABEL;
            at = next + 1;
        } else if (firstOnLine && end - start <= 8 && "<>=*^".indexOf(peek(next)) < 0) {
            readHeading(text().toLowerCase(Locale.ROOT), next);
        }
    }

    /** Brackets that open within a name belong to it, as in {@code x[1,2]}. */
    private int wordEnd(int from) {
        int position = from;
        for (int depth = 0; ; position++) {
            int character = peek(position);
            if (character == '[' || (character == ']' && depth > 0)) {
                depth += character == '[' ? 1 : -1;
            } else if (!isNamePart(character)) {
                return position;
            }
        }
    }

    private void readHeading(String word, int next) {
        String first = word;
        int headingEnd = at;
        if (word.equals("subject") || word.equals("such") || word.equals("lazy")) {
            headingEnd = wordEnd(next);
            first += " " + new String(text, next, headingEnd - next, UTF_8).toLowerCase(Locale.ROOT);
            headingEnd += peek(headingEnd) == ':' ? 1 : 0;
        } else if (word.equals("semi") && peek(at) == '-') {
            headingEnd = wordEnd(at + 1);
        }
        Section named = sectionNamed(first);
        if (named != Section.NONE) {
            section = named;
            kind = Kind.HEADING;
            at = headingEnd;
        }
    }

    static Section sectionNamed(String lowerCase) {
        return switch (lowerCase) {
            case "min", "minimize", "minimise", "minimum" -> Section.MINIMIZE;
            case "max", "maximize", "maximise", "maximum" -> Section.MAXIMIZE;
            case "subject to", "such that", "st", "st.", "s.t.", "lazy constraints" -> Section.ROWS;
            case "bound", "bounds" -> Section.BOUNDS;
            case "gen", "general", "generals", "integer", "integers" -> Section.GENERAL;
            case "bin", "binary", "binaries" -> Section.BINARY;
            case "semi", "semis" -> Section.SEMICONTINUOUS;
            case "sos" -> Section.SOS;
            case "end" -> Section.END;
            default -> Section.NONE;
        };
    }

    private int afterSpaces(int from) {
        int position = from;
        while (peek(position) == ' ' || peek(position) == '\t') {
            position++;
        }
        return position;
    }

    private int peek(int position) {
        return position < text.length ? text[position] & 0xff : 0;
    }

    private static boolean isDigit(int character) {
        return character >= '0' && character <= '9';
    }
}
