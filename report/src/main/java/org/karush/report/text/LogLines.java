package org.karush.report.text;

import java.util.function.Consumer;
import org.karush.core.internal.NumberText;
import org.karush.nlp.Listener;
import org.karush.nlp.Progress;
import org.karush.report.content.Numbers;
import org.karush.report.content.Trace;

/** Makes a line for each iteration as it ends. In a long run of quick ones, it makes a few lines a second. */
public final class LogLines implements Listener {
    private static final int ALWAYS_SHOWN = 60;
    private static final long NANOS_BETWEEN_LINES = 250_000_000;
    private static final int LINES_PER_HEADING = 30;
    private static final int[] WIDTHS = {6, 17, 11, 14, 10, 10};
    private static final int[] SEARCH_WIDTHS = {8, 17, 17, 11};

    private final Consumer<String> sink;
    private int lines;
    private long lastLine = System.nanoTime();

    public LogLines(Consumer<String> sink) {
        this.sink = sink;
    }

    @Override
    public boolean onIteration(Progress progress) {
        long now = System.nanoTime();
        boolean search = !Double.isNaN(progress.bound());
        boolean hasFigures = search || Trace.hasFigures(progress);
        if ((lines >= ALWAYS_SHOWN || !hasFigures) && now - lastLine < NANOS_BETWEEN_LINES) {
            return true;
        }
        lastLine = now;
        if (!hasFigures) {
            sink.accept(progress.phase() + ": " + Numbers.count(progress.iteration(), "iteration"));
            return true;
        }
        if (search) {
            printSearch(progress);
            return true;
        }
        if (lines++ % LINES_PER_HEADING == 0) {
            print(WIDTHS, "phase", "iter", "objective", "violation", "stationarity", "step", "barrier");
        }
        print(
                WIDTHS,
                progress.phase(),
                Integer.toString(progress.iteration()),
                NumberText.scientific(progress.objective(), 9),
                NumberText.scientific(progress.violation(), 3),
                NumberText.scientific(progress.stationarity(), 3),
                ifAny(progress.stepLength()),
                ifAny(progress.barrierParameter()));
        return true;
    }

    private void printSearch(Progress progress) {
        if (lines++ % LINES_PER_HEADING == 0) {
            print(SEARCH_WIDTHS, "phase", "nodes", "best", "bound", "gap");
        }
        print(
                SEARCH_WIDTHS,
                progress.phase(),
                Integer.toString(progress.iteration()),
                ifKnown(progress.objective(), 9),
                ifKnown(progress.bound(), 9),
                ifKnown(progress.gap(), 3));
    }

    private static String ifKnown(double value, int digits) {
        return Double.isFinite(value) ? NumberText.scientific(value, digits) : "-";
    }

    private void print(int[] widths, String phase, String... cells) {
        StringBuilder line = new StringBuilder();
        for (int k = 0; k < cells.length; k++) {
            line.append(" ".repeat(Math.max(1, widths[k] - cells[k].length()))).append(cells[k]);
        }
        sink.accept(line.append("  ").append(phase).toString());
    }

    private static String ifAny(double value) {
        return value == 0 ? "-" : NumberText.scientific(value, 2);
    }
}
