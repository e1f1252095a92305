package org.karush.ad.batch;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Routine;
import org.karush.core.internal.IntList;

/** One site of a {@link Routine}. Its arguments are consecutive intermediates, and each output in use is another. */
final class RoutineStep implements Step {
    private final int site;
    private final Routine routine;
    private final int stage;
    private final int firstArgument;
    private final boolean[] varies;

    // Filled output by output.
    final IntList outputs = new IntList();
    final IntList targets = new IntList();
    final IntList gradientPositions = new IntList();

    private Function<double[], Routine.Run> runs;
    private Routine.@Nullable Run run;

    RoutineStep(int site, Routine routine, int stage, int firstArgument, boolean[] varies) {
        this.site = site;
        this.routine = routine;
        this.stage = stage;
        this.firstArgument = firstArgument;
        this.varies = varies;
        runs = routine::at;
    }

    /** Starts {@link Routine#forSearch}, within the bounds that the site has in this snapshot of the graph. */
    void beginSearch(Graph graph) {
        runs = ((Routine) graph.function(site)).forSearch(varies);
    }

    Routine routine() {
        return routine;
    }

    @Override
    public int stage() {
        return stage;
    }

    @Override
    public void load(double[] factors) {
        // Parameters reach a routine only as arguments.
    }

    @Override
    public void addValues(double[] slots) {
        run = runs.apply(Arrays.copyOfRange(slots, firstArgument, firstArgument + varies.length));
        double[] values = run.values();
        for (int k = 0; k < outputs.size(); k++) {
            slots[targets.get(k)] += values[outputs.get(k)];
        }
    }

    @Override
    public void addGradients(double[] partials) {
        double[][] slopes = lastRun().slopes();
        for (int k = 0, at = 0; k < outputs.size(); k++) {
            for (double slope : slopes[outputs.get(k)]) {
                partials[gradientPositions.get(at++)] += slope;
            }
        }
    }

    @Override
    public int hessianEntryCount() {
        return Math.toIntExact(routine.hessianSize());
    }

    @Override
    public void listHessianEntries(int[] rows, int[] columns, int offset) {
        Routine.Entries entries = routine.hessianEntries();
        for (int e = 0; e < entries.rows().length; e++) {
            rows[offset + e] = firstArgument + Math.max(entries.rows()[e], entries.columns()[e]);
            columns[offset + e] = firstArgument + Math.min(entries.rows()[e], entries.columns()[e]);
        }
    }

    @Override
    public void addHessians(double[] adjoints, int[] positions, int offset, double[] hessian) {
        double[] weights = new double[routine.outputCount()];
        for (int k = 0; k < outputs.size(); k++) {
            weights[outputs.get(k)] = adjoints[targets.get(k)];
        }
        double[] entries = lastRun().hessian(weights);
        for (int e = 0; e < entries.length; e++) {
            hessian[positions[offset + e]] += entries[e];
        }
    }

    private Routine.Run lastRun() {
        if (run == null) {
            throw new IllegalStateException("the values must be taken before a derivative");
        }
        return run;
    }
}
