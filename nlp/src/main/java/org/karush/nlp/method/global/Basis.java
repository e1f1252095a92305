package org.karush.nlp.method.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.karush.lp.simplex.Outcome;

/**
 * The rows of a linear relaxation, and a vertex to start from.
 *
 * @param states those of the simplex method for the columns and then the rows, or none for a cold start
 * @param idle for how many solves each row has had room to spare
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody changes the arrays.
record Basis(Row[] rows, byte[] states, byte[] idle) {
    /** An idle row is dropped after so many solves. It comes back when it is violated. */
    private static final int CUT_PATIENCE = 4;

    private static final int ROW_PATIENCE = 12;

    static Basis cold(List<Row> rows) {
        return new Basis(rows.toArray(new Row[0]), new byte[0], new byte[rows.size()]);
    }

    Basis at(byte[] newStates) {
        byte[] counts = new byte[rows.length];
        int columns = newStates.length - rows.length;
        for (int i = 0; i < rows.length; i++) {
            counts[i] = (byte) (newStates[columns + i] == Outcome.BASIC ? Math.min(idle[i] + 1, ROW_PATIENCE) : 0);
        }
        return new Basis(rows, newStates, counts);
    }

    /** Returns this basis with each row replaced by another that plays the same part. */
    Basis map(UnaryOperator<Row> renewal) {
        Row[] renewed = new Row[rows.length];
        Arrays.setAll(renewed, i -> renewal.apply(rows[i]));
        return new Basis(renewed, states, idle);
    }

    /** Returns this basis with more rows, and if asked without those that have long been idle. */
    Basis with(List<Row> added, boolean dropIdle) {
        if (states.length == 0) {
            List<Row> all = new ArrayList<>(List.of(rows));
            all.addAll(added);
            return cold(all);
        }
        int columns = states.length - rows.length;
        Row[] kept = new Row[rows.length + added.size()];
        byte[] keptStates = Arrays.copyOf(states, columns + kept.length);
        byte[] keptIdle = new byte[kept.length];
        int count = 0;
        for (int i = 0; i < rows.length; i++) {
            int patience = rows[i].isNumbered() ? ROW_PATIENCE : CUT_PATIENCE;
            if (!dropIdle || idle[i] < patience || rows[i].isEquation()) {
                keptStates[columns + count] = states[columns + i];
                keptIdle[count] = idle[i];
                kept[count++] = rows[i];
            }
        }
        for (Row row : added) {
            keptStates[columns + count] = Outcome.BASIC;
            kept[count++] = row;
        }
        return new Basis(
                Arrays.copyOf(kept, count), Arrays.copyOf(keptStates, columns + count), Arrays.copyOf(keptIdle, count));
    }
}
