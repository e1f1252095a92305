package org.karush.sweep.internal;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the rows of a table that add up other rows. A label alone proves nothing, since a case may have any name. */
final class Totals {
    private static final Pattern LABEL = Pattern.compile("(?iu)(?:.*\\s)?(?:(?:sub-?|sous-)?tota(?:l|ls|le|al)|sum"
            + "|summe|somme|suma|gesamt|Σ|合计|合計|итого)(?:[\\s:].*)?");

    private static final int LONGEST_LABEL = 60;

    /** A spreadsheet may save rounded numbers, and the sum of the exact ones. */
    private static final double ROUNDING = 0.005;

    private final List<Integer> columns;
    private final Notation notation;
    private final double[] sinceStart;
    private final double[] sinceTotal;
    private int rows;
    private boolean lastMayBeTotal;

    /** Watches these columns. */
    Totals(List<Integer> columns, Notation notation) {
        this.columns = columns;
        this.notation = notation;
        sinceStart = new double[columns.size()];
        sinceTotal = new double[columns.size()];
    }

    /** Returns the cell that calls a row a total, if there is one. */
    static @Nullable String label(List<String> row) {
        for (String cell : row) {
            boolean isText = !cell.isEmpty() && cell.length() <= LONGEST_LABEL && !Character.isDigit(cell.charAt(0));
            if (isText && LABEL.matcher(cell.strip()).matches()) {
                return cell.strip();
            }
        }
        return null;
    }

    /** Takes the next row, and returns whether it is called a total and has the sum of the rows above in a column. */
    boolean isTotal(List<String> row) {
        double[] values = new double[columns.size()];
        boolean addsUp = false;
        int sums = 0;
        int blanks = 0;
        for (int k = 0; k < values.length; k++) {
            values[k] = columns.get(k) < row.size() ? notation.number(row.get(columns.get(k))) : Double.NaN;
            addsUp |= agree(values[k], sinceStart[k]) || agree(values[k], sinceTotal[k]);
            sums += agree(values[k], sinceStart[k]) ? 1 : 0;
            blanks += Double.isNaN(values[k]) ? 1 : 0;
        }
        // One sum proves little, as in 1, 2, 3. It takes a second, or an empty cell where a name would be.
        boolean marked = sums > 1 || (sums == 1 && row.stream().anyMatch(Records::isBlank));
        lastMayBeTotal = rows++ > 1 && marked && sums + blanks == values.length && label(row) == null;
        if (addsUp && label(row) != null) {
            Arrays.fill(sinceTotal, 0);
            return true;
        }
        for (int k = 0; k < values.length; k++) {
            double value = Double.isFinite(values[k]) ? values[k] : 0;
            sinceStart[k] += value;
            sinceTotal[k] += value;
        }
        return false;
    }

    /** Whether the last row taken looks like a total, though nothing calls it one. */
    boolean lastMayBeTotal() {
        return lastMayBeTotal;
    }

    private static boolean agree(double value, double sum) {
        return sum != 0 && Math.abs(value - sum) <= ROUNDING * Math.abs(sum);
    }
}
