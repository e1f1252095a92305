package org.karush.cli.protocol;

import java.util.function.Consumer;
import org.karush.core.internal.NumberText;
import org.karush.nlp.Listener;
import org.karush.nlp.Progress;

/**
 * The iteration log in Ipopt's ten columns. Pyomo takes every line that starts with a digit for a row of it, and wants
 * one row for each iteration from 0, so none is left out or repeated. What Karush does not measure is a dash.
 */
final class IpoptLog implements Listener {
    private static final int[] WIDTHS = {5, 15, 9, 9, 7, 8, 7, 9, 9, 4};
    private static final int ROWS_PER_HEADING = 20;
    private static final String BLANK = "-";

    private final Consumer<String> sink;
    private int rows;

    IpoptLog(Consumer<String> sink) {
        this.sink = sink;
    }

    /** Returns a text in which no line could be taken for a row. */
    static String apartFromRows(CharSequence text) {
        return text.toString().replaceAll("\\n\\s*(?=\\d)", " ");
    }

    @Override
    public boolean onIteration(Progress progress) {
        if (progress.iteration() >= rows) {
            fillTo(progress.iteration());
            double barrier = Math.log10(progress.barrierParameter());
            row(
                    progress.phase().equals("restoration") ? "r" : " ",
                    number(progress.objective(), 8),
                    number(progress.violation(), 3),
                    number(progress.stationarity(), 3),
                    Double.isFinite(barrier) ? Double.toString(Math.rint(10 * barrier) / 10) : BLANK,
                    number(progress.stepLength(), 3));
        }
        return true;
    }

    /** Ends the table, if one was begun, and returns the number of iterations that goes with it. */
    int finish(int iterations) {
        if (rows > 0) {
            fillTo(iterations + 1);
        }
        return Math.max(iterations, rows - 1);
    }

    private void fillTo(int iteration) {
        while (rows < iteration) {
            row(" ", BLANK, BLANK, BLANK, BLANK, BLANK);
        }
    }

    private void row(
            String mark, String objective, String violation, String stationarity, String barrier, String step) {
        if (rows % ROWS_PER_HEADING == 0) {
            print("iter", "objective", "inf_pr", "inf_du", "lg(mu)", "||d||", "lg(rg)", "alpha_du", "alpha_pr", "ls");
        }
        print(rows++ + mark, objective, violation, stationarity, barrier, BLANK, BLANK, BLANK, step, BLANK);
    }

    private void print(String... cells) {
        StringBuilder line = new StringBuilder();
        for (int k = 0; k < cells.length; k++) {
            line.append(" ".repeat(Math.max(k == 0 ? 0 : 1, WIDTHS[k] - cells[k].length())))
                    .append(cells[k]);
        }
        sink.accept(line.toString());
    }

    private static String number(double value, int digits) {
        return Double.isFinite(value) ? NumberText.scientific(value, digits) : BLANK;
    }
}
