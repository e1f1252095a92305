package org.karush.nlp.format.ampl;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.karush.core.internal.Decimals;

/** Cuts clean UTF-8 into tokens, one at a time. Keywords are names like any other: the parsers know them by place. */
final class Lexer {
    enum Kind {
        NAME,
        NUMBER,
        STRING,
        MARK,
        END
    }

    /** A longer mark comes before any that it starts with; the commonest come first. */
    private static final String[] MARKS = {
        "(", ")", "**", "*", "+", "-", "[", "]", ";", ",", "/", "^", "{", "}", "==>", "==", "=", "<==>", "<==", "<=",
        "<>", "<<", "<", ">=", ">", ":=", ":", "..", ".", "!=", "!", "&&", "||"
    };

    private final byte[] text;
    private final int base;
    private int start;
    private int end;
    private int previousEnd;

    /** In a data statement a sign belongs to its number, and a word such as {@code 3rd-shift} needs no quotes. */
    private boolean inData;

    Kind kind = Kind.END;

    /** The name or the mark, and otherwise empty. */
    String token = "";

    String string = "";
    double number;

    Lexer(byte[] text, int base) {
        this.text = text;
        this.base = base;
        advance();
    }

    /** Returns the place of the current token. */
    int at() {
        return base + start;
    }

    boolean is(String expected) {
        return token.equals(expected);
    }

    boolean accept(String expected) {
        boolean found = is(expected);
        if (found) {
            advance();
        }
        return found;
    }

    void expect(String expected) {
        if (!accept(expected)) {
            throw expected("'" + expected + "'");
        }
    }

    String name(String role) {
        if (kind != Kind.NAME) {
            throw expected(role);
        }
        String name = token;
        advance();
        return name;
    }

    /** Sets how the tokens after the current one are cut. */
    void inData(boolean data) {
        inData = data;
    }

    /** Returns to a token already passed. */
    void rewind(int at) {
        end = at - base;
        advance();
    }

    /** Returns the name or mark after the current token. */
    String peek() {
        int here = at();
        int endBefore = previousEnd;
        advance();
        String next = token;
        rewind(here);
        previousEnd = endBefore;
        return next;
    }

    /** Returns the text from a place up to the current token. */
    String textFrom(int at) {
        return new String(text, at - base, start - (at - base), UTF_8).strip();
    }

    /** Returns the name of a file, in quotes or else up to a blank or a semicolon, and moves past it. */
    String fileName() {
        if (kind == Kind.END || is(";")) {
            throw expected("the name of a file");
        }
        String name = string;
        if (kind != Kind.STRING) {
            end = start;
            while (end < text.length && text[end] != ';' && (text[end] & 0xff) > ' ') {
                end++;
            }
            name = new String(text, start, end - start, UTF_8);
        }
        advance();
        return name;
    }

    /** Returns the current token as it is written. */
    String written() {
        return Sources.printable(text, start, Math.min(end, start + 40));
    }

    boolean startsLine() {
        for (int i = previousEnd; i < start; i++) {
            if (text[i] == '\n') {
                return true;
            }
        }
        return false;
    }

    /** Returns the fault of finding the current token in place of something else. */
    Fault expected(String wanted) {
        int comma = is(",") ? start : previousEnd - 1;
        if (joinsDigits(comma)) {
            return decimalComma(base + comma, "");
        }
        String found = kind == Kind.END
                ? "the end"
                : written().isBlank() ? "a blank or control character" : "'" + written() + "'";
        if ((kind == Kind.NAME || is("(")) && previousEnd == start && isDigit(start - 1)) {
            found += "; a product needs '*'";
        }
        boolean omitted = kind == Kind.END || (wanted.equals("';'") && startsLine());
        return new Fault(omitted ? base + previousEnd : at(), "expected " + wanted + ", found " + found);
    }

    /** Whether the current token is a comma that could be the decimal mark of a number. */
    boolean mayBeDecimalComma() {
        return is(",") && joinsDigits(start);
    }

    /** Returns the fault of a comma at which {@link #mayBeDecimalComma} held. */
    Fault decimalComma(int at, String otherRemedy) {
        int from = numberStart(at - base);
        int to = digitsEnd(at - base + 1);
        while (charAt(to) == ',' && digitsEnd(to + 1) == to + 4) {
            to += 4; // More groups of thousands.
        }
        String found = new String(text, from, Math.min(to - from, 40), UTF_8);
        return new Fault(at, Decimals.commaComplaint(found) + otherRemedy);
    }

    Fault ambiguousComma(int at) {
        return decimalComma(at, ", or put a space after the comma if these are two numbers");
    }

    private boolean joinsDigits(int comma) {
        if (comma < 1 || text[comma] != ',' || !isDigit(comma - 1) || !isDigit(comma + 1)) {
            return false;
        }
        int after = digitsEnd(comma + 1);
        boolean hasPoint = charAt(after) == '.' && charAt(after + 1) != '.';
        int from = numberStart(comma);
        return !hasPoint && (from == 0 || !isLetter(from - 1)) && !isExponent(from) && mayBeWholePart(from, comma);
    }

    private boolean isExponent(int from) {
        return from >= 3
                && (text[from - 1] == '-' || text[from - 1] == '+')
                && (text[from - 2] == 'e' || text[from - 2] == 'E')
                && isDigit(from - 3);
    }

    /** A number that has a point can take a decimal comma only if the point marks thousands, as in 1.250,5. */
    private boolean mayBeWholePart(int from, int to) {
        return digitsEnd(from) == to || (text[from] != '0' && to - from > 4 && text[to - 4] == '.');
    }

    private int numberStart(int to) {
        int from = to;
        while (from > 0 && (isDigit(from - 1) || (text[from - 1] == '.' && from > 1 && isDigit(from - 2)))) {
            from--;
        }
        return from;
    }

    void advance() {
        previousEnd = end;
        start = skipBlanks(end);
        end = start;
        token = "";
        if (start == text.length) {
            kind = Kind.END;
        } else if (text[start] == '\'' || text[start] == '"') {
            scanString();
        } else if (inData && isDataCharacter(start)) {
            scanDataWord();
        } else if (isDigit(start) || (text[start] == '.' && isDigit(start + 1))) {
            scanNumber();
        } else if (isLetter(start)) {
            scanName();
        } else {
            scanMark();
        }
    }

    private int skipBlanks(int from) {
        int i = from;
        while (i < text.length) {
            byte c = text[i];
            if (c == ' ' || c == '\n' || c == '\t' || c == '\f') {
                i++;
            } else if (c == '#') {
                while (i < text.length && text[i] != '\n') {
                    i++;
                }
            } else if (c == '/' && charAt(i + 1) == '*') {
                i = commentEnd(i);
            } else {
                break;
            }
        }
        return i;
    }

    private int commentEnd(int opening) {
        for (int i = opening + 2; i < text.length; i++) {
            if (text[i] == '*' && charAt(i + 1) == '/') {
                return i + 2;
            }
        }
        throw new Fault(base + opening, "this comment is never closed");
    }

    private void scanString() {
        byte quote = text[start];
        end++;
        while (charAt(end) != quote || charAt(end + 1) == quote) {
            if (end >= text.length || text[end] == '\n') {
                throw new Fault(at(), "this string is not closed on its line");
            }
            end += text[end] == quote || (text[end] == '\\' && charAt(end + 1) == '\n') ? 2 : 1;
        }
        String mark = String.valueOf((char) quote);
        string = new String(text, start + 1, end - start - 1, UTF_8).replace(mark + mark, mark);
        end++;
        kind = Kind.STRING;
    }

    private void scanDataWord() {
        while (isDataCharacter(end)) {
            end++;
        }
        number = Decimals.parse(text, start, end);
        if (Double.isNaN(number)) {
            token = new String(text, start, end - start, UTF_8);
            kind = token.equals(".") ? Kind.MARK : Kind.NAME;
        } else {
            kind = Kind.NUMBER;
        }
    }

    private void scanNumber() {
        end = digitsEnd(start);
        if (charAt(end) == '.' && charAt(end + 1) != '.') {
            end = digitsEnd(end + 1);
        }
        int marker = charAt(end) | ' ';
        int exponent = charAt(end + 1) == '+' || charAt(end + 1) == '-' ? end + 2 : end + 1;
        if ((marker == 'e' || marker == 'd') && isDigit(exponent)) {
            end = digitsEnd(exponent);
        }
        number = Decimals.parse(text, start, end);
        kind = Kind.NUMBER;
    }

    private void scanName() {
        while (isLetter(end) || isDigit(end)) {
            end++;
        }
        if (end == start + 1 && matches(start, "s.t.")) {
            end = start + "s.t.".length();
        }
        token = new String(text, start, end - start, UTF_8);
        kind = Kind.NAME;
    }

    /** Any character that starts no token is a mark too, which no parser expects. */
    private void scanMark() {
        kind = Kind.MARK;
        for (String mark : MARKS) {
            if (mark.charAt(0) == text[start] && matches(start, mark)) {
                token = mark;
                end = start + mark.length();
                return;
            }
        }
        token = Character.toString(codePointAt(start));
        end = Math.min(text.length, start + token.getBytes(UTF_8).length);
    }

    private boolean matches(int from, String expected) {
        for (int k = 0; k < expected.length(); k++) {
            if (charAt(from + k) != expected.charAt(k)) {
                return false;
            }
        }
        return true;
    }

    private int digitsEnd(int from) {
        int i = from;
        while (isDigit(i)) {
            i++;
        }
        return i;
    }

    private boolean isDataCharacter(int i) {
        int c = charAt(i);
        return isDigit(i) || c == '.' || c == '-' || c == '+' || isLetter(i);
    }

    private boolean isDigit(int i) {
        int c = charAt(i);
        return c >= '0' && c <= '9';
    }

    /** Whether a byte is part of a letter of any alphabet, or an underscore. */
    private boolean isLetter(int i) {
        int c = charAt(i);
        return c < 0 ? Character.isLetter(codePointAt(i)) : c == '_' || ((c | ' ') >= 'a' && (c | ' ') <= 'z');
    }

    /** Returns the character that a byte is part of. */
    private int codePointAt(int i) {
        int first = i;
        while (first > 0 && (text[first] & 0xc0) == 0x80) {
            first--;
        }
        return new String(text, first, Math.min(4, text.length - first), UTF_8).codePointAt(0);
    }

    private int charAt(int i) {
        return i >= 0 && i < text.length ? text[i] : 0;
    }
}
