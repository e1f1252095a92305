package org.karush.ad.difference;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.karush.ad.graph.Routine;

/** Which outputs depend on which arguments. Nobody modifies its arrays. */
public final class Sparsity {
    /** For each output, its arguments in ascending order. */
    final int[][] arguments;

    /** For each argument, the outputs that depend on it, and its place among the arguments of each. */
    final int[][] outputs;

    final int[][] places;

    private Sparsity(int[][] arguments, int argumentCount) {
        this.arguments = arguments;
        int[] counts = new int[argumentCount];
        Arrays.stream(arguments).flatMapToInt(Arrays::stream).forEach(j -> counts[j]++);
        outputs = new int[argumentCount][];
        places = new int[argumentCount][];
        Arrays.setAll(outputs, j -> new int[counts[j]]);
        Arrays.setAll(places, j -> new int[counts[j]]);
        for (int i = arguments.length - 1; i >= 0; i--) {
            for (int k = 0; k < arguments[i].length; k++) {
                int j = arguments[i][k];
                outputs[j][--counts[j]] = i;
                places[j][counts[j]] = k;
            }
        }
    }

    public static Sparsity dense(int outputCount, int argumentCount) {
        int[][] arguments = new int[outputCount][];
        Arrays.fill(arguments, IntStream.range(0, argumentCount).toArray());
        return new Sparsity(arguments, argumentCount);
    }

    /** Takes entries in any order, with repeats. */
    public static Sparsity of(int outputCount, int argumentCount, int[] rows, int[] columns) {
        IntStream.Builder[] lists = new IntStream.Builder[outputCount];
        Arrays.setAll(lists, i -> IntStream.builder());
        for (int e = 0; e < rows.length; e++) {
            lists[rows[e]].add(columns[e]);
        }
        int[][] arguments = new int[outputCount][];
        Arrays.setAll(arguments, i -> lists[i].build().sorted().distinct().toArray());
        return new Sparsity(arguments, argumentCount);
    }

    /** Returns the place of an argument among those of an output, or a negative number. */
    public int place(int output, int argument) {
        return Arrays.binarySearch(arguments[output], argument);
    }

    /** Returns zeros, one for each argument of each output. */
    public double[][] newJacobian() {
        double[][] entries = new double[arguments.length][];
        Arrays.setAll(entries, i -> new double[arguments[i].length]);
        return entries;
    }

    /** Returns the arguments that share an output with one, itself included. */
    int[] partners(int argument) {
        return Arrays.stream(outputs[argument])
                .flatMap(i -> Arrays.stream(arguments[i]))
                .distinct()
                .toArray();
    }

    long entryCount() {
        return Arrays.stream(arguments).mapToLong(row -> row.length).sum();
    }

    /** Returns the number of {@link #pairs}. */
    long pairCount() {
        return Arrays.stream(arguments)
                .mapToLong(row -> row.length * (row.length + 1L) / 2)
                .sum();
    }

    /** Lists the lower triangle of each output's own Hessian in turn, as {@link Triangles} holds them. */
    Routine.Entries pairs() {
        int[] rows = new int[Math.toIntExact(pairCount())];
        int[] columns = new int[rows.length];
        int e = 0;
        for (int[] row : arguments) {
            for (int k = 0; k < row.length; k++) {
                Arrays.fill(rows, e, e + k + 1, row[k]);
                System.arraycopy(row, 0, columns, e, k + 1);
                e += k + 1;
            }
        }
        return new Routine.Entries(rows, columns);
    }

    /**
     * Sorts the chosen arguments into groups in which no two share an output, so that one run differences a whole group
     * (Curtis, Powell and Reid 1974).
     */
    int[][] groups(boolean[] chosen) {
        int[] groupOf = new int[outputs.length];
        int[] barredFor = new int[outputs.length + 1];
        Arrays.fill(groupOf, -1);
        Arrays.fill(barredFor, -1);
        int count = 0;
        for (int j = 0; j < groupOf.length; j++) {
            if (chosen[j] && outputs[j].length > 0) {
                for (int r = 0; r < outputs[j].length; r++) {
                    for (int k = 0; k < places[j][r]; k++) {
                        int taken = groupOf[arguments[outputs[j][r]][k]];
                        barredFor[taken < 0 ? outputs.length : taken] = j;
                    }
                }
                do {
                    groupOf[j]++;
                } while (barredFor[groupOf[j]] == j);
                count = Math.max(count, groupOf[j] + 1);
            }
        }
        int[][] groups = new int[count][];
        Arrays.setAll(
                groups,
                g -> IntStream.range(0, groupOf.length)
                        .filter(j -> groupOf[j] == g)
                        .toArray());
        return groups;
    }
}
