package org.karush.cli;

import org.karush.nlp.Listener;
import org.karush.nlp.Progress;

/** Prints a line for each iteration as it ends. In a long run of quick ones, it prints a few lines a second. */
final class IterationLog implements Listener {
    private static final int ALWAYS_SHOWN = 60;
    private static final long NANOS_BETWEEN_LINES = 250_000_000;
    private static final int LINES_PER_HEADING = 30;
    private static final int[] WIDTHS = {6, 17, 11, 14, 10, 10};

    private final Terminal terminal;
    private int lines;
    private long lastLine = System.nanoTime();

    IterationLog(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public boolean onIteration(Progress progress) {
        long now = System.nanoTime();
        boolean hasFigures = hasFigures(progress);
        if ((lines >= ALWAYS_SHOWN || !hasFigures) && now - lastLine < NANOS_BETWEEN_LINES) {
            return true;
        }
        lastLine = now;
        if (!hasFigures) {
            terminal.log(progress.phase() + ": " + Numbers.count(progress.iteration(), "iteration"));
            return true;
        }
        if (lines++ % LINES_PER_HEADING == 0) {
            print("phase", "iter", "objective", "violation", "stationarity", "step", "barrier");
        }
        print(
                progress.phase(),
                Integer.toString(progress.iteration()),
                Numbers.scientific(progress.objective(), 9),
                Numbers.scientific(progress.violation(), 3),
                Numbers.scientific(progress.stationarity(), 3),
                ifAny(progress.stepLength()),
                ifAny(progress.barrierParameter()));
        return true;
    }

    /** The simplex method reports no more than its count of pivots. */
    static boolean hasFigures(Progress progress) {
        return !Double.isNaN(progress.violation());
    }

    private void print(String phase, String... cells) {
        StringBuilder line = new StringBuilder();
        for (int k = 0; k < cells.length; k++) {
            line.append(" ".repeat(Math.max(1, WIDTHS[k] - cells[k].length()))).append(cells[k]);
        }
        terminal.log(line.append("  ").append(phase));
    }

    private static String ifAny(double value) {
        return value == 0 ? "-" : Numbers.scientific(value, 2);
    }
}
