package org.karush.report;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.karush.nlp.Listener;
import org.karush.nlp.Progress;
import org.karush.report.content.Trace;
import org.karush.report.text.LogLines;

/**
 * Watches one solve. It hands on a line of text for each iteration, and keeps the course of the solve for the plots of
 * a {@link Report}.
 *
 * <pre>{@code
 * IterationLog log = IterationLog.to(System.err::println);
 * Solution solution = model.solve(Options.builder().listener(log).build());
 * Report.of(solution).withPlots(log).writeHtml(Path.of("report.html"));
 * }</pre>
 *
 * <p>After the first 60 lines there are at most four a second. A log is for one thread; make a new one for each solve.
 */
public final class IterationLog implements Listener {
    private final Trace trace;

    private IterationLog(Trace trace) {
        this.trace = trace;
    }

    /** Returns a log that passes each line, without a line end, to this consumer. */
    public static IterationLog to(Consumer<String> lines) {
        return new IterationLog(new Trace(new LogLines(Objects.requireNonNull(lines, "lines"))));
    }

    @Override
    public boolean onIteration(Progress progress) {
        return trace.onIteration(progress);
    }

    List<Trace.Step> steps() {
        return trace.steps();
    }
}
