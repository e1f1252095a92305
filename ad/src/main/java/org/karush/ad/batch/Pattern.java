package org.karush.ad.batch;

import java.util.Arrays;

/** Where a sparse matrix has entries, row by row. Columns within a row are distinct but in no particular order. */
public final class Pattern {
    /** Row i has the entries from {@code start[i]} up to {@code start[i + 1]}. Not to be modified. */
    public final int[] start;

    /** The column of each entry. Not to be modified. */
    public final int[] columns;

    public Pattern(int[] start, int[] columns) {
        this.start = start;
        this.columns = columns;
    }

    public int rowCount() {
        return start.length - 1;
    }

    /** Returns the number of entries in a row. */
    public int length(int row) {
        return start[row + 1] - start[row];
    }

    public int entryCount() {
        return start[start.length - 1];
    }

    /** Returns the pattern of a square matrix's triplets, and overwrites each one's row with its entry's position. */
    static Pattern merge(int size, int[] rowsThenPositions, int[] columns) {
        int[] bucketEnd = new int[size + 1];
        int[] order = sortByKey(rowsThenPositions, rowsThenPositions.length, bucketEnd);
        int[] start = new int[size + 1];
        int[] distinct = new int[columns.length];
        int[] position = new int[size];
        Arrays.fill(position, -1);
        int count = 0;
        for (int row = 0; row < size; row++) {
            for (int k = bucketEnd[row]; k < bucketEnd[row + 1]; k++) {
                int column = columns[order[k]];
                if (position[column] < start[row]) {
                    position[column] = count;
                    distinct[count++] = column;
                }
                rowsThenPositions[order[k]] = position[column];
            }
            start[row + 1] = count;
        }
        return new Pattern(start, Arrays.copyOf(distinct, count));
    }

    /** Returns 0 to count - 1 in stable order of their keys, and fills in where each key's run starts. */
    static int[] sortByKey(int[] keys, int count, int[] start) {
        for (int k = 0; k < count; k++) {
            start[keys[k]]++;
        }
        for (int key = 1; key < start.length; key++) {
            start[key] += start[key - 1];
        }
        int[] order = new int[count];
        for (int k = count - 1; k >= 0; k--) {
            order[--start[keys[k]]] = k;
        }
        return order;
    }
}
