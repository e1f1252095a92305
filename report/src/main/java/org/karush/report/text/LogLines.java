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

    private final Consumer<String> sink;
    private int lines;
    private long lastLine = System.nanoTime();

    public LogLines(Consumer<String> sink) {
        this.sink = sink;
    }

    @Override
    public boolean onIteration(Progress progress) {
        long now = System.nanoTime();
        boolean hasFigures = Trace.hasFigures(progress);
        if ((lines >= ALWAYS_SHOWN || !hasFigures) && now - lastLine < NANOS_BETWEEN_LINES) {
            return true;
        }
        lastLine = now;
        if (!hasFigures) {
            sink.accept(progress.phase() + ": " + Numbers.count(progress.iteration(), "iteration"));
            return true;
        }
        if (lines++ % LINES_PER_HEADING == 0) {
            print("phase", "iter", "objective", "violation", "stationarity", "step", "barrier");
        }
        print(
                progress.phase(),
                Integer.toString(progress.iteration()),
                NumberText.scientific(progress.objective(), 9),
                NumberText.scientific(progress.violation(), 3),
                NumberText.scientific(progress.stationarity(), 3),
                ifAny(progress.stepLength()),
                ifAny(progress.barrierParameter()));
        return true;
    }

    private void print(String phase, String... cells) {
        StringBuilder line = new StringBuilder();
        for (int k = 0; k < cells.length; k++) {
            line.append(" ".repeat(Math.max(1, WIDTHS[k] - cells[k].length()))).append(cells[k]);
        }
        sink.accept(line.append("  ").append(phase).toString());
    }

    private static String ifAny(double value) {
        return value == 0 ? "-" : NumberText.scientific(value, 2);
    }
}
