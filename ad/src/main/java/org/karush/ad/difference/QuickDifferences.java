package org.karush.ad.difference;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.karush.ad.difference.Stencil.Estimate;

/**
 * The Jacobians along one search, each from as few runs as its place in the search needs.
 *
 * <p>While the search takes long steps, forward differences serve. Once it comes to rest, central ones do. Both assume
 * values that are right to nearly all their digits, and steps that suit the function. So the first of each kind is
 * checked along one direction, and gives way for good if it fails: forward to central, and central to the careful steps
 * of an {@link Axis}.
 */
final class QuickDifferences {
    /**
     * A kind of difference: its least step as a share of the argument's size, and the relative error that it must keep.
     */
    private enum Kind {
        FORWARD(2e-8, 1e-4),
        CENTRAL(6e-6, 3e-7);

        final double share;
        final double accuracy;

        Kind(double share, double accuracy) {
            this.share = share;
            this.accuracy = accuracy;
        }
    }

    /** The search is at rest if no argument has moved by more than this share of its size. */
    private static final double AT_REST = 2e-4;

    /** An argument has been seen to matter once a step changed some output by so many times its rounding. */
    private static final double SEEN = 1e4;

    /** The step of the check, as a share of each argument's size. */
    private static final double CHECK_SHARE = 1e-4;

    /** A central step is lengthened, up to the last share, until the noise in a slope is this share of its terms. */
    private static final double QUIET = 3e-10;

    private static final double LONGEST_SHARE = 3e-4;

    /** With more noise than this share of an output's terms, no central step is good enough. */
    private static final double MOST_NOISE = 1e-12;

    private final ConfinedRoutine routine;
    private final Sparsity sparsity;
    private final boolean[] varies;
    private final boolean[] seen;
    private final double[] largest;
    private final double[] sizes;
    private int @Nullable [][] groups;

    /** The last two points, since a probe often comes between two iterates. */
    private final double[][] visited = {{}, {}};

    /** For each argument, the least move that changed an output by as much as its terms, at the last point. */
    private final double[] reaches;

    /** Whether each kind that has been checked passed. */
    private final Map<Kind, Boolean> verdicts = new EnumMap<>(Kind.class);

    /** The largest noise that the checks saw in an output, as a share of its terms. */
    private double noise;

    QuickDifferences(ConfinedRoutine routine, boolean[] varies) {
        this.routine = routine;
        this.varies = varies;
        sparsity = routine.sparsity;
        seen = new boolean[varies.length];
        largest = new double[varies.length];
        sizes = new double[varies.length];
        reaches = new double[varies.length];
        Arrays.fill(reaches, Double.POSITIVE_INFINITY);
    }

    Slopes at(Sample sample) {
        Slopes slopes = new Slopes(sparsity.newJacobian(), sparsity.newJacobian());
        sizeArguments(sample.point);
        boolean atRest = isAtRest(sample.point);
        if ((atRest || !tryKind(Kind.FORWARD, sample, slopes)) && !tryKind(Kind.CENTRAL, sample, slopes)) {
            completeWithCare(sample, slopes, new boolean[varies.length]);
        }
        findReaches(sample, slopes);
        return slopes;
    }

    /** Sets the slopes by a kind of difference, and returns false if that kind has failed its check. */
    private boolean tryKind(Kind kind, Sample sample, Slopes slopes) {
        if (!verdicts.getOrDefault(kind, true)) {
            return false;
        }
        boolean[] done = new boolean[varies.length];
        groups = groups != null ? groups : sparsity.groups(varies);
        for (int[] group : groups) {
            difference(sample, group, kind, slopes, done);
        }
        completeWithCare(sample, slopes, done);
        return verdicts.computeIfAbsent(kind, key -> holdsAlongADirection(sample, slopes, key));
    }

    /** A value near 0 says nothing of its size. The reach then does, up to the largest value that was seen. */
    private void sizeArguments(double[] point) {
        for (int j = 0; j < point.length; j++) {
            double range = routine.upper[j] - routine.lower[j];
            largest[j] = Math.max(largest[j], Math.abs(point[j]));
            double usual = largest[j] >= Double.MIN_NORMAL ? largest[j] : Double.isFinite(range) ? range : 1;
            sizes[j] = Math.max(Math.abs(point[j]), Math.min(usual, reaches[j] > 0 ? reaches[j] : usual));
        }
    }

    private void findReaches(Sample sample, Slopes slopes) {
        Arrays.fill(reaches, Double.POSITIVE_INFINITY);
        for (int i = 0; i < sparsity.arguments.length; i++) {
            double terms = terms(sample, slopes, i);
            for (int k = 0; k < sparsity.arguments[i].length; k++) {
                int j = sparsity.arguments[i][k];
                double reach = terms / Math.abs(slopes.values()[i][k]);
                reaches[j] = reach < reaches[j] ? reach : reaches[j];
            }
        }
    }

    /** Returns the size of an output's terms, by which its rounding error goes. */
    private double terms(Sample sample, Slopes slopes, int output) {
        double terms = Math.abs(sample.values()[output]);
        for (int k = 0; k < sparsity.arguments[output].length; k++) {
            terms += Math.abs(slopes.values()[output][k] * sample.point[sparsity.arguments[output][k]]);
        }
        return terms;
    }

    private boolean isAtRest(double[] point) {
        boolean near = false;
        for (double[] earlier : visited) {
            boolean same = earlier.length > 0;
            for (int j = 0; j < earlier.length; j++) {
                same &= Math.abs(point[j] - earlier[j]) <= AT_REST * sizes[j];
            }
            near |= same;
        }
        visited[1] = visited[0];
        visited[0] = point;
        return near;
    }

    /** Differences a group of arguments, and marks those for which that worked. */
    private void difference(Sample sample, int[] group, Kind kind, Slopes slopes, boolean[] done) {
        double[] point = sample.point;
        double[] first = point.clone();
        double[] second = point.clone();
        double share = kind == Kind.FORWARD ? kind.share : Math.max(kind.share, Math.min(noise / QUIET, LONGEST_SHARE));
        for (int j : group) {
            int side = routine.roomierSide(point, j);
            double step = Math.min(share * sizes[j], routine.room(point, j, side) / 3);
            first[j] += side * step;
            second[j] += step < routine.room(point, j, -side) ? -side * step : 2 * side * step;
        }
        double[] values = sample.values();
        double[] atFirst = routine.valuesBeside(first);
        double[] atSecond = kind == Kind.CENTRAL ? routine.valuesBeside(second) : values;
        for (int j : group) {
            double a = first[j] - point[j];
            double b = second[j] - point[j];
            boolean defined = true;
            for (int r = 0; r < sparsity.outputs[j].length; r++) {
                int i = sparsity.outputs[j][r];
                double overFirst = (atFirst[i] - values[i]) / a;
                double slope = kind == Kind.FORWARD
                        ? overFirst
                        : (b * overFirst - a * (atSecond[i] - values[i]) / b) / (b - a);
                double rounding = Math.ulp(Math.abs(values[i]) + Math.abs(slope) * sizes[j]);
                slopes.set(i, sparsity.places[j][r], new Estimate(slope, rounding / Math.abs(a)));
                seen[j] |= Math.abs(slope * a) > SEEN * rounding;
                defined &= Double.isFinite(slope) || !Double.isFinite(values[i]);
            }
            done[j] = defined && seen[j];
        }
    }

    private void completeWithCare(Sample sample, Slopes slopes, boolean[] done) {
        for (int j = 0; j < done.length; j++) {
            if (varies[j] && !done[j] && sparsity.outputs[j].length > 0) {
                Axis axis = sample.axis(j, 1);
                for (int r = 0; r < sparsity.outputs[j].length; r++) {
                    int i = sparsity.outputs[j][r];
                    slopes.set(i, sparsity.places[j][r], axis.derivative(i, 1));
                }
            }
        }
    }

    /** Whether the slopes give each output's rate along an arbitrary direction, beside its terms and curvature. */
    private boolean holdsAlongADirection(Sample sample, Slopes slopes, Kind kind) {
        double[] point = sample.point;
        SplittableRandom random = new SplittableRandom(1);
        double[] direction = new double[point.length];
        for (int j = 0; j < point.length; j++) {
            int side = routine.roomierSide(point, j);
            double most = Math.min(CHECK_SHARE * sizes[j], routine.room(point, j, side) / 3);
            direction[j] = varies[j] ? side * most * random.nextDouble(0.5, 1) : 0;
        }
        double[][] runs = new double[Stencil.ONE_SIDED.length][];
        for (int k = 0; k < runs.length; k++) {
            double[] beside = point.clone();
            for (int j = 0; j < point.length; j++) {
                beside[j] += Stencil.ONE_SIDED[k] * direction[j];
            }
            runs[k] = k == 0 ? sample.values() : routine.valuesBeside(beside);
        }
        for (int i = 0; i < sparsity.arguments.length; i++) {
            int output = i;
            Stencil stencil = new Stencil(
                    1,
                    Stencil.ONE_SIDED,
                    Arrays.stream(runs).mapToDouble(run -> run[output]).toArray());
            double miss = stencil.derivative(1).value();
            double size = Math.abs(stencil.derivative(2).value()) / CHECK_SHARE;
            for (int k = 0; k < sparsity.arguments[i].length; k++) {
                double term = slopes.values()[i][k] * direction[sparsity.arguments[i][k]];
                miss -= term;
                size += Math.abs(term);
            }
            double own = size > 0 ? CHECK_SHARE * stencil.misfit / size : 0;
            noise = own > noise ? own : noise;
            boolean holds = own <= MOST_NOISE
                    && Math.abs(miss)
                            <= kind.accuracy * size + stencil.derivative(1).error();
            if (!holds && Double.isFinite(sample.values()[i])) {
                return false;
            }
        }
        return true;
    }
}
