package org.karush.report.content;

import org.karush.core.internal.NumberText;

/** Numbers as the reports write them. */
public final class Numbers {
    private Numbers() {}

    /** Rounds to seven digits, which is about as many as an answer has. */
    public static String text(double value) {
        return NumberText.rounded(value, 7);
    }

    /** Returns "1 variable" or "2 variables". */
    public static String count(long count, String thing) {
        return count + " " + thing + (count == 1 ? "" : "s");
    }
}
