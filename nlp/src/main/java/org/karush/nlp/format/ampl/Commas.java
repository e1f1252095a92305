package org.karush.nlp.format.ampl;

/**
 * Watches the commas of one list for a decimal comma that would pass as a separator. Commas that all stand between
 * digits are taken to separate, as in {@code {1,2,3}}. One such comma alone among others is ambiguous, as in
 * {@code max(x, 0,5)}.
 */
final class Commas {
    private final Lexer lexer;
    private int count;

    /** How many commas in a row have stood between digits, and the place of the last. */
    private int run;

    private int lastInRun;
    private int lone = Fault.NOWHERE;

    Commas(Lexer lexer) {
        this.lexer = lexer;
    }

    /** Passes a comma if there is one. Call this after each element of the list. */
    boolean accept() {
        if (lexer.mayBeDecimalComma()) {
            run++;
            lastInRun = lexer.at();
        } else {
            lone = run == 1 && lone == Fault.NOWHERE ? lastInRun : lone;
            run = 0;
        }
        boolean found = lexer.accept(",");
        count += found ? 1 : 0;
        return found;
    }

    /** Refuses a list whose meaning would change with a decimal comma, if it needs no more than so many commas. */
    void requireClear(int needed) {
        if (lone != Fault.NOWHERE && count > needed) {
            throw lexer.ambiguousComma(lone);
        }
    }
}
