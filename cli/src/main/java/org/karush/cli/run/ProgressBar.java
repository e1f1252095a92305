package org.karush.cli.run;

import org.karush.core.internal.NumberText;
import org.karush.sweep.SweepListener;
import org.karush.sweep.SweepProgress;

/** Shows how far a sweep or multistart has come: redrawn in place on a terminal, and as a few lines in a log. */
public final class ProgressBar implements SweepListener, AutoCloseable {
    private static final int WIDTH = 24;

    /** Set by the launcher, since Java cannot tell where standard error goes. */
    private final boolean inPlace = Boolean.getBoolean("karush.terminal");

    private final Terminal terminal;
    private final boolean shown;

    private long began;
    private long doneAtFirst = -1;
    private long drawnAt;
    private int drawnLength;

    /** If not {@code shown}, only notices are printed. */
    public ProgressBar(Terminal terminal, boolean shown) {
        this.terminal = terminal;
        this.shown = shown;
    }

    @Override
    public boolean onProgress(SweepProgress progress) {
        long now = System.nanoTime();
        boolean first = doneAtFirst < 0;
        if (first) {
            began = now;
            doneAtFirst = progress.done();
        }
        long pause = inPlace ? 100_000_000 : Math.max(2_000_000_000, (now - began) / 10);
        if (shown && (first || now - drawnAt >= pause || progress.done() == progress.total())) {
            drawnAt = now;
            draw(line(progress, (now - began) / 1e9));
        }
        return true;
    }

    @Override
    public void onNotice(String notice) {
        terminal.notice(notice);
    }

    @Override
    public void close() {
        if (drawnLength > 0) {
            terminal.log("");
        }
    }

    private void draw(String line) {
        if (inPlace) {
            terminal.redraw(line + " ".repeat(Math.max(0, drawnLength - line.length())));
            drawnLength = line.length();
        } else {
            terminal.log(line);
        }
    }

    private String line(SweepProgress progress, double seconds) {
        long done = progress.done();
        long percent = progress.total() == 0 ? 100 : 100 * done / progress.total();
        int filled = (int) (percent * WIDTH / 100);
        String line = "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + percent + "%  " + done + "/"
                + progress.total();
        if (done > progress.optimal()) {
            line += "  " + (done - progress.optimal()) + " failed";
        }
        if (done > doneAtFirst && done < progress.total() && seconds >= 1) {
            line += "  " + time(seconds * (double) (progress.total() - done) / (double) (done - doneAtFirst)) + " left";
        }
        return line;
    }

    private static String time(double seconds) {
        if (seconds < 100) {
            return (long) Math.ceil(seconds) + " s";
        }
        return seconds < 6000 ? Math.round(seconds / 60) + " min" : NumberText.rounded(seconds / 3600, 2) + " h";
    }
}
