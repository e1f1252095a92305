package org.karush.core.internal;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the name that a mistyped one was probably meant to be. */
public final class Spelling {
    private static final int LONGEST = 64;

    private Spelling() {}

    /** Returns "; did you mean 'name'?", or nothing if no candidate is near. */
    public static String suggestion(String typed, Iterable<String> candidates) {
        String nearest = nearest(typed, candidates);
        return nearest == null ? "" : "; did you mean '" + nearest + "'?";
    }

    /** Returns the nearest other candidate, or null if none is near. Of equals, the first wins. */
    public static @Nullable String nearest(String typed, Iterable<String> candidates) {
        if (typed.length() > LONGEST) {
            return null;
        }
        String lowerCase = typed.toLowerCase(Locale.ROOT);
        String nearest = null;
        int least = Math.min(typed.length(), 2 + typed.length() / 4);
        for (String candidate : candidates) {
            if (Math.abs(candidate.length() - typed.length()) < least && !candidate.equals(typed)) {
                int distance = distance(lowerCase, candidate.toLowerCase(Locale.ROOT));
                if (distance < least) {
                    least = distance;
                    nearest = candidate;
                }
            }
        }
        return nearest;
    }

    /** Counts the insertions, deletions, replacements and swaps of neighbours that turn one word into the other. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replaced = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replaced, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], 1 + edits[i - 2][j - 2]);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
