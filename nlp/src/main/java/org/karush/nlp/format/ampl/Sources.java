package org.karush.nlp.format.ampl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.karush.core.InvalidInputException;

/** The texts being read, laid end to end so that one int names a place in any of them. */
final class Sources {
    /** How many bytes of a long line are shown on each side of the caret. */
    private static final int MARGIN = 70;

    private static final class Source {
        final String name;
        final byte[] text;
        final int base;

        Source(String name, byte[] text, int base) {
            this.name = name;
            this.text = text;
            this.base = base;
        }
    }

    private final List<Source> sources = new ArrayList<>();
    private int end;

    /** Adds a text, and returns a lexer at its first token. */
    Lexer open(String name, byte[] text) {
        int base = end;
        if (text.length >= Integer.MAX_VALUE - base) {
            throw new InvalidInputException(name, 0, "the model and its data are over 2 GiB together");
        }
        sources.add(new Source(name, text, base));
        end += text.length + 1;
        return new Lexer(text, base);
    }

    /** Returns "file:line", or for no place the first file. */
    String place(int at) {
        if (at == Fault.NOWHERE) {
            return sources.get(0).name;
        }
        Source source = holding(at);
        return source.name + ":" + line(source.text, at - source.base);
    }

    /** Returns the error for a fault: its reason, then the line with a caret under the place. */
    InvalidInputException explain(Fault fault) {
        if (fault.at == Fault.NOWHERE) {
            return new InvalidInputException(sources.get(0).name, 0, fault.reason);
        }
        Source source = holding(fault.at);
        int offset = fault.at - source.base;
        String before = before(source.text, offset);
        String caret = " ".repeat(before.codePointCount(0, before.length())) + "^";
        String reason = fault.reason + "\n    " + before + after(source.text, offset) + "\n    " + caret;
        return new InvalidInputException(source.name, line(source.text, offset), reason);
    }

    private Source holding(int at) {
        int k = sources.size() - 1;
        while (sources.get(k).base > at) {
            k--;
        }
        return sources.get(k);
    }

    private static int line(byte[] text, int offset) {
        int line = 1;
        for (int i = 0; i < offset; i++) {
            line += text[i] == '\n' ? 1 : 0;
        }
        return line;
    }

    private static String before(byte[] text, int offset) {
        int from = offset;
        while (from > 0 && text[from - 1] != '\n' && (offset - from < MARGIN || continuesCharacter(text[from]))) {
            from--;
        }
        return (from > 0 && text[from - 1] != '\n' ? "..." : "") + printable(text, from, offset);
    }

    private static String after(byte[] text, int offset) {
        int to = offset;
        while (to < text.length && text[to] != '\n' && (to - offset < MARGIN || continuesCharacter(text[to]))) {
            to++;
        }
        return printable(text, offset, to) + (to < text.length && text[to] != '\n' ? "..." : "");
    }

    private static boolean continuesCharacter(byte b) {
        return (b & 0xc0) == 0x80;
    }

    /** Blanks tabs, which would move the caret, and other control characters, which a terminal would obey. */
    static String printable(byte[] text, int from, int to) {
        char[] characters = new String(text, from, to - from, UTF_8).toCharArray();
        for (int k = 0; k < characters.length; k++) {
            characters[k] = Character.isISOControl(characters[k]) ? ' ' : characters[k];
        }
        return new String(characters);
    }
}
