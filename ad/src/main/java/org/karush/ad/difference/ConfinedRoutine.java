package org.karush.ad.difference;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.karush.ad.graph.Audit;
import org.karush.ad.graph.ExternalFunction;
import org.karush.ad.graph.Routine;

/** A user's code for many outputs, whose finite differences keep its arguments within bounds. */
public final class ConfinedRoutine implements Routine, Audit.Subject {
    /** An audit makes about so many passes over the arguments, outputs and slopes, for each argument. */
    private static final double AUDIT_PASSES = 30;

    final Callbacks code;
    final Sparsity sparsity;
    final double[] lower;
    final double[] upper;

    private final Function<double[], Sample> samples;

    /** For arguments with no bounds. */
    public static ConfinedRoutine of(Callbacks code, Sparsity sparsity) {
        double[] lower = new double[sparsity.outputs.length];
        double[] upper = new double[lower.length];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        return new ConfinedRoutine(code, sparsity, lower, upper, false);
    }

    private ConfinedRoutine(Callbacks code, Sparsity sparsity, double[] lower, double[] upper, boolean remembers) {
        this.code = code;
        this.sparsity = sparsity;
        this.lower = lower;
        this.upper = upper;
        samples = remembers ? new Recent<>(new Samples(this)) : point -> new Sample(this, point, null);
    }

    @Override
    public String name() {
        return code.name();
    }

    @Override
    public boolean hasGradient() {
        return code.jacobian() != null;
    }

    @Override
    public boolean hasHessian() {
        return code.hessian() != null;
    }

    @Override
    public ExternalFunction within(double[] newLower, double[] newUpper) {
        return new ConfinedRoutine(code, sparsity, newLower, newUpper, false);
    }

    @Override
    public int outputCount() {
        return sparsity.arguments.length;
    }

    @Override
    public int[] arguments(int output) {
        return sparsity.arguments[output];
    }

    @Override
    public long hessianSize() {
        return code.hessian() == null
                ? sparsity.pairCount()
                : code.hessian().entries().rows().length;
    }

    @Override
    public Entries hessianEntries() {
        return code.hessian() == null ? sparsity.pairs() : code.hessian().entries();
    }

    @Override
    public Run at(double[] arguments) {
        return samples.apply(arguments);
    }

    @Override
    public Function<double[], Run> forSearch(boolean[] varies) {
        return new Recent<>(new Search(this, varies)::at);
    }

    @Override
    public boolean makesClaims() {
        return hasGradient() || sparsity.entryCount() < (long) outputCount() * lower.length;
    }

    @Override
    public double auditWork() {
        return AUDIT_PASSES * lower.length * ((double) lower.length + outputCount() + sparsity.entryCount());
    }

    @Override
    public Audit audit(double[] arguments) {
        return makesClaims() ? new RoutineAudit(this, arguments).run() : new Audit(remembering(code), List.of(), true);
    }

    /** Returns a routine like this one with other code, which remembers its last few runs. */
    ConfinedRoutine remembering(Callbacks trusted) {
        return new ConfinedRoutine(trusted, sparsity, lower, upper, true);
    }

    /** Returns the room that an argument has in the direction of a sign. */
    double room(double[] point, int j, double sign) {
        return Math.max(0, sign > 0 ? upper[j] - point[j] : point[j] - lower[j]);
    }

    /** Returns 1 or −1, for the side on which an argument has more room. */
    int roomierSide(double[] point, int j) {
        return room(point, j, 1) >= room(point, j, -1) ? 1 : -1;
    }

    /** Returns the outputs beside a point. Code that throws there is outside its domain, and they are NaN. */
    double[] valuesBeside(double[] point) {
        try {
            return code.values().apply(point);
        } catch (RuntimeException outsideDomain) {
            double[] undefined = new double[outputCount()];
            Arrays.fill(undefined, Double.NaN);
            return undefined;
        }
    }
}
