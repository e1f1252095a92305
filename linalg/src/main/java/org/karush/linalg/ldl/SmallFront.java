package org.karush.linalg.ldl;

import static org.karush.linalg.dense.Packed.triangle;

/**
 * Eliminates the pivots of a small front in place and in their planned order, which is nearly always good enough. It
 * never searches or swaps: at the first row that needs either, it leaves the rest to {@link BlockedFront}.
 */
final class SmallFront {
    static final int LARGEST_SIZE = 24;
    /** So few pivots do not repay the gathering of a panel, however large the front. */
    private static final int FEW_PIVOTS = 2;

    private SmallFront() {}

    static boolean suits(int size, int border) {
        return size <= LARGEST_SIZE || size - border <= FEW_PIVOTS;
    }

    /** Eliminates from the last row towards the border, and returns the number of rows that remain. */
    static int eliminate(Pivots pivots, Segment segment, double[] front, int base, int size, int border) {
        int[] rows = segment.rows;
        int firstRow = segment.rowCount;
        int remaining = size;
        while (remaining > border) {
            int last = remaining - 1;
            int start = base + triangle(last);
            int variable = rows[firstRow + last];
            double diagonal = front[start + last];
            double growth;
            if (last > border) {
                int next = rows[firstRow + last - 1];
                double coupling = front[start + last - 1];
                double rest = 0;
                double nextRest = 0;
                for (int j = 0; j < last - 1; j++) {
                    rest += Math.abs(front[start + j]);
                    nextRest += Math.abs(front[start - last + j]);
                }
                growth = pivots.growth(variable, diagonal, rest + Math.abs(coupling));
                double pairGrowth = pivots.growth(variable, next, diagonal, coupling, front[start - 1], rest, nextRest);
                if (pairGrowth <= pivots.modestGrowth || (pairGrowth < growth && pairGrowth <= pivots.growthLimit)) {
                    segment.negativeCount += pivots.set(variable, next, diagonal, coupling, front[start - 1]);
                    eliminateTwo(pivots, segment, front, base, last - 1);
                    remaining -= 2;
                    continue;
                }
            } else {
                double rest = 0;
                for (int j = 0; j < last; j++) {
                    rest += Math.abs(front[start + j]);
                }
                growth = pivots.growth(variable, diagonal, rest);
            }
            if (!(growth <= pivots.growthLimit)) {
                break;
            }
            pivots.set(variable, 1 / diagonal);
            segment.negativeCount += diagonal < 0 ? 1 : 0;
            eliminateOne(pivots, segment, front, base, last);
            remaining--;
        }
        return remaining;
    }

    /** Eliminates the row that follows the first {@code size}. */
    private static void eliminateOne(Pivots pivots, Segment segment, double[] front, int base, int size) {
        double[] multipliers = segment.multipliers;
        double[] magnitudes = pivots.magnitudes;
        int[] rows = segment.rows;
        int firstRow = segment.rowCount;
        int out = segment.multiplierCount;
        int pivotRow = base + triangle(size);
        double inverse = pivots.inverseDiagonal[rows[firstRow + size]];
        for (int i = 0, row = base; i < size; row += ++i) {
            double entry = front[pivotRow + i];
            double multiplier = entry * inverse;
            multipliers[out + i] = multiplier;
            magnitudes[rows[firstRow + i]] += Math.abs(multiplier * entry);
            for (int j = 0; j <= i; j++) {
                front[row + j] -= multiplier * front[pivotRow + j];
            }
        }
        segment.multiplierCount = out + size;
    }

    /** Eliminates the two rows that follow the first {@code size}. */
    private static void eliminateTwo(Pivots pivots, Segment segment, double[] front, int base, int size) {
        double[] multipliers = segment.multipliers;
        double[] magnitudes = pivots.magnitudes;
        int[] rows = segment.rows;
        int firstRow = segment.rowCount;
        int out = segment.multiplierCount;
        int secondRow = base + triangle(size);
        int leadingRow = secondRow + size + 1;
        double a = pivots.inverseDiagonal[rows[firstRow + size + 1]];
        double b = pivots.inverseCoupling[rows[firstRow + size]];
        double c = pivots.inverseDiagonal[rows[firstRow + size]];
        for (int i = 0, row = base; i < size; row += ++i) {
            double x = front[leadingRow + i];
            double y = front[secondRow + i];
            double leading = a * x + b * y;
            double second = b * x + c * y;
            multipliers[out + i] = leading;
            multipliers[out + size + 1 + i] = second;
            magnitudes[rows[firstRow + i]] += Math.abs(leading * x) + Math.abs(second * y);
            for (int j = 0; j <= i; j++) {
                front[row + j] -= leading * front[leadingRow + j] + second * front[secondRow + j];
            }
        }
        multipliers[out + size] = 0;
        segment.multiplierCount = out + 2 * size + 1;
    }
}
