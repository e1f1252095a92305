package org.karush.linalg.ldl;

import static org.karush.linalg.dense.Packed.triangle;

import org.karush.linalg.dense.Panel;

/**
 * Eliminates a front of any size with a full search for pivots among its fully summed rows.
 *
 * <p>Pivots gather in a {@link Panel} and are applied to the front together. Until then a candidate row is brought up
 * to date in a copy, so one that is refused leaves no trace. One thread owns an instance.
 */
final class BlockedFront {
    /** A front of more rows can take long enough to be worth giving up. */
    private static final int LARGE = 200;

    final Panel panel;
    private final Pivots pivots;
    private final PanelUpdate update;

    private Segment segment;
    private double[] front = new double[0];
    /** What the pivots have added to the magnitude of each row, and {@link Pivots} has yet to hear of. */
    private double[] magnitudes = front;

    private int base;
    private int size;
    private int border;
    private int remaining;
    private double growthLimit;
    private int weakestRow;
    private double weakestSize;

    BlockedFront(Pivots pivots, PanelUpdate update, Segment segment) {
        this.pivots = pivots;
        this.update = update;
        this.segment = segment;
        panel = update.panel;
    }

    /**
     * Goes on with a front of which the first {@code rowsLeft} rows remain, and returns how many then remain. A front
     * without a border delays nothing.
     *
     * @param inherited the number of its rows that its children delayed
     */
    int eliminate(
            Segment owner, double[] values, int start, int frontSize, int rowsLeft, int borderSize, int inherited) {
        growthLimit = pivots.growthLimit(inherited, borderSize);
        segment = owner;
        front = values;
        base = start;
        size = frontSize;
        border = borderSize;
        remaining = rowsLeft;
        panel.reserve(remaining, remaining - border);
        if (magnitudes.length < remaining) {
            magnitudes = new double[2 * remaining];
        }
        int candidate = remaining - 1;
        int refusals = 0;
        weakestSize = Double.POSITIVE_INFINITY;
        while (remaining > border) {
            if (remaining > LARGE) {
                pivots.deadline.check();
            }
            if (panel.count + 2 > Panel.WIDTH) {
                update.applyToFront(front, base, remaining);
            }
            if (tryPivot(candidate)) {
                refusals = 0;
                weakestSize = Double.POSITIVE_INFINITY;
                candidate = Math.min(candidate - 1, remaining - 1);
            } else if (++refusals < remaining - border) {
                candidate--;
            } else if (border > 0) {
                break;
            } else {
                dropNoise();
                refusals = 0;
                weakestSize = Double.POSITIVE_INFINITY;
                candidate = remaining - 1;
            }
            if (candidate < border) {
                candidate = remaining - 1;
            }
        }
        update.applyToFront(front, base, remaining);
        for (int row = 0; row < rowsLeft; row++) {
            reportMagnitude(row);
        }
        return remaining;
    }

    /** With no border, only noise or overflow can refuse every row. The smallest is then a zero pivot. */
    private void dropNoise() {
        if (weakestSize < Double.POSITIVE_INFINITY) {
            acceptZero(weakestRow);
        } else {
            while (remaining > 0) {
                acceptZero(remaining - 1);
            }
        }
    }

    private int variable(int row) {
        return segment.rows[segment.rowCount + row];
    }

    private void reportMagnitude(int row) {
        pivots.magnitudes[variable(row)] += magnitudes[row];
        magnitudes[row] = 0;
    }

    private boolean tryPivot(int row) {
        double[] entries = currentRow(row, panel.count);
        double diagonal = entries[row];
        entries[row] = 0;
        double rest = largest(entries);
        if (pivots.isNull(variable(row), diagonal, rest)) {
            acceptZero(row);
            return true;
        }
        double growth = pivots.growth(variable(row), diagonal, rest);
        int partner = growth <= pivots.modestGrowth ? -1 : strongestCandidate(entries);
        if (partner >= 0 && tryWithPartner(row, partner, diagonal, growth)) {
            return true;
        }
        if (growth <= growthLimit) {
            acceptOne(row, diagonal);
            return true;
        }
        if (rest + Math.abs(diagonal) < weakestSize) {
            weakestSize = rest + Math.abs(diagonal);
            weakestRow = row;
        }
        return false;
    }

    /** Takes the 2×2 pivot if it is admissible and has less growth than the row alone. */
    private boolean tryWithPartner(int row, int partner, double diagonal, double growthAlone) {
        double[] entries = panel.rows[panel.count];
        double[] partnerEntries = currentRow(partner, panel.count + 1);
        double coupling = entries[partner];
        double partnerDiagonal = partnerEntries[partner];
        entries[partner] = 0;
        partnerEntries[partner] = 0;
        partnerEntries[row] = 0;
        double growth = pivots.growth(
                variable(row),
                variable(partner),
                diagonal,
                coupling,
                partnerDiagonal,
                largest(entries),
                largest(partnerEntries));
        if (growth < growthAlone && growth <= growthLimit) {
            acceptTwo(row, partner, diagonal, coupling, partnerDiagonal);
            return true;
        }
        entries[partner] = coupling;
        return false;
    }

    /** Copies a row of the front to a free slot of the panel, and applies the panel's pivots to the copy. */
    private double[] currentRow(int row, int slot) {
        reportMagnitude(row);
        double[] entries = panel.rows[slot];
        System.arraycopy(front, base + triangle(row), entries, 0, row + 1);
        for (int i = row + 1, p = base + triangle(i) + row; i < remaining; p += ++i) {
            entries[i] = front[p];
        }
        panel.applyToRow(entries, row, remaining);
        return entries;
    }

    private double largest(double[] entries) {
        double largest = 0;
        for (int j = 0, end = remaining; j < end; j++) {
            if (Math.abs(entries[j]) > largest) {
                largest = Math.abs(entries[j]);
            }
        }
        return largest;
    }

    private int strongestCandidate(double[] entries) {
        int strongest = -1;
        double largest = 0;
        for (int j = remaining - 1; j >= border; j--) {
            if (Math.abs(entries[j]) > largest) {
                largest = Math.abs(entries[j]);
                strongest = j;
            }
        }
        return strongest;
    }

    private void acceptZero(int row) {
        swap(row, remaining - 1, 0);
        int variable = variable(--remaining);
        pivots.set(variable, 0);
        segment.zeroCount++;
        segment.largestCancellation = Math.max(segment.largestCancellation, pivots.magnitudes[variable]);
        for (int j = 0; j < remaining; j++) {
            segment.multipliers[segment.multiplierCount++] = 0;
        }
    }

    private void acceptOne(int row, double diagonal) {
        swap(row, remaining - 1, 1);
        double inverse = 1 / diagonal;
        pivots.set(variable(--remaining), inverse);
        segment.negativeCount += diagonal < 0 ? 1 : 0;
        double[] entries = panel.rows[panel.count];
        double[] multipliers = panel.multipliers[panel.count];
        for (int j = 0, end = remaining; j < end; j++) {
            multipliers[j] = entries[j] * inverse;
        }
        store();
    }

    private void acceptTwo(int row, int partner, double diagonal, double coupling, double partnerDiagonal) {
        swap(row, remaining - 1, 2);
        swap(partner == remaining - 1 ? row : partner, remaining - 2, 2);
        int first = variable(--remaining);
        int second = variable(--remaining);
        segment.negativeCount += pivots.set(first, second, diagonal, coupling, partnerDiagonal);
        double[] x = panel.rows[panel.count];
        double[] y = panel.rows[panel.count + 1];
        combine(panel.multipliers[panel.count], pivots.inverseDiagonal[first], x, pivots.inverseCoupling[first], y);
        store();
        segment.multipliers[segment.multiplierCount++] = 0;
        combine(panel.multipliers[panel.count], pivots.inverseCoupling[first], x, pivots.inverseDiagonal[second], y);
        store();
    }

    private void combine(double[] result, double a, double[] x, double b, double[] y) {
        for (int j = 0, end = remaining; j < end; j++) {
            result[j] = a * x[j] + b * y[j];
        }
    }

    /** Takes the panel's next slot into use, and copies its multipliers to the factor. */
    private void store() {
        double[] entries = panel.rows[panel.count];
        double[] multipliers = panel.multipliers[panel.count++];
        System.arraycopy(multipliers, 0, segment.multipliers, segment.multiplierCount, remaining);
        segment.multiplierCount += remaining;
        double[] sums = magnitudes;
        for (int j = 0, end = remaining; j < end; j++) {
            sums[j] += Math.abs(entries[j] * multipliers[j]);
        }
    }

    /** Exchanges row i with a later row j everywhere, including the first {@code copies} free slots of the panel. */
    private void swap(int i, int j, int copies) {
        if (i == j) {
            return;
        }
        int rowI = base + triangle(i);
        int rowJ = base + triangle(j);
        for (int k = 0; k < i; k++) {
            exchange(front, rowI + k, rowJ + k);
        }
        exchange(front, rowI + i, rowJ + j);
        for (int k = i + 1; k < j; k++) {
            exchange(front, base + triangle(k) + i, rowJ + k);
        }
        for (int k = j + 1; k < remaining; k++) {
            exchange(front, base + triangle(k) + i, base + triangle(k) + j);
        }
        for (int k = 0; k < panel.count + copies; k++) {
            exchange(panel.rows[k], i, j);
            exchange(panel.multipliers[k], i, j);
        }
        for (int length = remaining, start = segment.multiplierCount; length < size; length++) {
            start -= length;
            exchange(segment.multipliers, start + i, start + j);
        }
        exchange(magnitudes, i, j);
        int variable = variable(i);
        segment.rows[segment.rowCount + i] = variable(j);
        segment.rows[segment.rowCount + j] = variable;
    }

    private static void exchange(double[] values, int p, int q) {
        double value = values[p];
        values[p] = values[q];
        values[q] = value;
    }
}
