package org.karush.sweep.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Spelling;

/** Which parameter the heading of a column names. In a list of parameters, one that takes subscripts ends in []. */
final class Headings {
    private static final String INDEXED = "[]";

    /** A unit as people add it: {@code (m3)}, {@code [m3]}, {@code in m3} or {@code , m3}. */
    private static final Pattern UNIT =
            Pattern.compile("\\s*([(（].*[)）]|\\[[^\\[\\]]*]|,[^\\[\\]]*|\\sin\\s[^\\[\\]]*)$");

    /** A longer text is no heading, and is not searched for a unit. */
    private static final int LONGEST = 200;

    private Headings() {}

    static boolean namesParameter(String cell, List<String> parameters) {
        String heading = Columns.clean(cell);
        return !meanings(heading, parameters).isEmpty()
                || !meanings(withoutUnit(heading), parameters).isEmpty();
    }

    /** Returns the parameters, or entries of them, that a heading names as it stands. */
    static List<String> meanings(String heading, List<String> parameters) {
        List<String> whole = spellings(heading, parameters);
        int bracket = heading.indexOf('[');
        if (!whole.isEmpty() || (bracket >= 0 && heading.indexOf(']') != heading.length() - 1)) {
            return whole;
        }
        String subscripts = bracket < 0 ? "" : heading.substring(bracket);
        List<String> stems = spellings(
                heading.substring(0, heading.length() - subscripts.length()).strip() + INDEXED, parameters);
        stems.replaceAll(stem -> stem(stem) + subscripts);
        return stems;
    }

    static String withoutUnit(String heading) {
        return heading.length() > LONGEST ? heading : UNIT.matcher(heading).replaceFirst("");
    }

    /** Returns the parameter that a heading misspells or has as one of its words, if there is one. */
    static @Nullable String nearMatch(String heading, List<String> parameters) {
        List<String> stems = parameters.stream().map(Headings::stem).toList();
        String words = words(heading);
        for (String stem : stems) {
            if (words.contains(words(stem))
                    || words.replace(" ", "").equals(words(stem).replace(" ", ""))) {
                return stem;
            }
        }
        int bracket = heading.indexOf('[');
        return Spelling.nearest(withoutUnit(bracket < 0 ? heading : heading.substring(0, bracket)), stems);
    }

    /** Returns the words in lower case, each with a space on either side. A digit starts a new one. */
    private static String words(String text) {
        String parted = text.replaceAll("(?<=\\p{L})(?=\\d)|(?<=\\p{Ll})(?=\\p{Lu})", " ");
        return (" " + parted.toLowerCase(Locale.ROOT) + " ").replaceAll("[^\\p{L}\\d]+", " ");
    }

    private static String stem(String parameter) {
        return parameter.endsWith(INDEXED) ? parameter.substring(0, parameter.length() - INDEXED.length()) : parameter;
    }

    private static List<String> spellings(String name, List<String> parameters) {
        List<String> found = new ArrayList<>(parameters);
        found.removeIf(
                parameters.contains(name) ? known -> !known.equals(name) : known -> !known.equalsIgnoreCase(name));
        return found;
    }
}
