package org.karush.ad.difference;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Hessians of a routine's outputs from its values alone.
 *
 * <p>A mixed derivative is differenced over a rectangle, and corrected by one half as large (Richardson 1911). The
 * correction changes little from point to point, so a point that is within a step of another takes it from there, and
 * needs one run for each pair of arguments and not two.
 */
final class MixedDifferences {
    final Triangles hessians;

    private final ConfinedRoutine routine;
    private final Sparsity sparsity;
    private final Sample sample;
    private final Triangles corrections;

    /** Each argument's side of the rectangles, or 0 for a constant. */
    private final double[] moves;

    /** How an argument's outputs change over half of its move, and over all of it. */
    private final double[][] overHalf;

    private final double[][] overWhole;

    MixedDifferences(ConfinedRoutine routine, Sample sample, @Nullable MixedDifferences near) {
        this.routine = routine;
        this.sample = sample;
        sparsity = routine.sparsity;
        hessians = new Triangles(sparsity);
        corrections = new Triangles(sparsity);
        moves = new double[sample.point.length];
        overHalf = new double[moves.length][];
        overWhole = new double[moves.length][];
        for (int j = 0; j < moves.length; j++) {
            addAxis(j);
            for (int other : sparsity.partners(j)) {
                if (other < j && moves[j] != 0 && moves[other] != 0) {
                    boolean alike = near != null && near.moves[j] == moves[j] && near.moves[other] == moves[other];
                    addPair(j, other, alike ? near : null);
                }
            }
        }
    }

    private void addAxis(int j) {
        Axis axis = sample.axis(j, 2);
        for (int r = 0; r < sparsity.outputs[j].length; r++) {
            int i = sparsity.outputs[j][r];
            int place = sparsity.places[j][r];
            hessians.add(i, place, place, axis.derivative(i, 2).value());
        }
        moves[j] = axis.isConstant() ? 0 : axis.move();
        overHalf[j] = changes(j, axis, moves[j] / 2);
        overWhole[j] = changes(j, axis, moves[j]);
    }

    private double[] changes(int j, Axis axis, double move) {
        double[] there = Math.abs(move) > 0 ? axis.valuesAt(sample.point[j] + move) : sample.values();
        return Arrays.stream(sparsity.outputs[j])
                .mapToDouble(i -> there[i] - sample.values()[i])
                .toArray();
    }

    private void addPair(int first, int second, @Nullable MixedDifferences near) {
        double[] whole = twists(first, second, 1, overWhole);
        double[] half = near == null ? twists(first, second, 0.5, overHalf) : whole;
        for (int r = 0; r < whole.length; r++) {
            int i = sparsity.outputs[first][r];
            int row = sparsity.places[first][r];
            int column = sparsity.place(i, second);
            if (column >= 0) {
                double correction = near == null ? 2 * (half[r] - whole[r]) : near.corrections.get(i, row, column);
                corrections.add(i, row, column, correction);
                hessians.add(i, row, column, whole[r] + correction);
            }
        }
    }

    /** Returns the mixed difference over a share of the two moves, for each output of the first argument. */
    private double[] twists(int first, int second, double share, double[][] changes) {
        double[] point = sample.point;
        double[] corner = point.clone();
        corner[first] += share * moves[first];
        corner[second] += share * moves[second];
        double area = (corner[first] - point[first]) * (corner[second] - point[second]);
        double[] there = Double.isNaN(area) ? sample.values() : routine.valuesBeside(corner);
        double[] twists = new double[sparsity.outputs[first].length];
        for (int r = 0; r < twists.length; r++) {
            int i = sparsity.outputs[first][r];
            int shared = Arrays.binarySearch(sparsity.outputs[second], i);
            double along = changes[first][r] + (shared < 0 ? 0 : changes[second][shared]);
            twists[r] = (there[i] - sample.values()[i] - along) / area;
        }
        return twists;
    }
}
