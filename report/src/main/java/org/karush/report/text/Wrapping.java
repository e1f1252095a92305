package org.karush.report.text;

/** Breaks sentences between words, which a terminal left to itself would do in the middle of one. */
public final class Wrapping {
    /** The width of text that does not go to a terminal. */
    public static final int USUAL_WIDTH = 100;

    /** However narrow the line, so many characters follow the indent. */
    private static final int LEAST_ROOM = 24;

    private Wrapping() {}

    /**
     * Returns the text after a lead, in lines that are all indented as far. A word longer than a line is kept whole.
     */
    public static String of(String lead, String text, int width) {
        int room = Math.max(LEAST_ROOM, width - lead.length());
        StringBuilder out = new StringBuilder(lead);
        int start = 0;
        while (text.length() - start > room) {
            int end = text.lastIndexOf(' ', start + room);
            end = end > start ? end : text.indexOf(' ', start + room);
            if (end < 0) {
                break;
            }
            out.append(text, start, end).append('\n').append(" ".repeat(lead.length()));
            start = end + 1;
        }
        return out.append(text, start, text.length()).toString();
    }
}
