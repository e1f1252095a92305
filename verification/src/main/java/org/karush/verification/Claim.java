package org.karush.verification;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.verification.evidence.Offer;

/**
 * An answer from any source, with its numbers in the model's order. It is immutable.
 *
 * <pre>{@code
 * Claim.at(x)                                  // the verifier finds the duals
 * Claim.at(x).withDuals(y).withStatus(Status.OPTIMAL)
 * Claim.of(Status.INFEASIBLE).withDuals(farkasWeights)
 * Claim.at(x).withRay(ray).withStatus(Status.UNBOUNDED)
 * }</pre>
 */
public final class Claim {
    private final @Nullable Status status;
    private final double @Nullable [] point;
    private final double @Nullable [] duals;
    private final double @Nullable [] ray;
    private final byte @Nullable [] proof;

    private Claim(
            @Nullable Status status,
            double @Nullable [] point,
            double @Nullable [] duals,
            double @Nullable [] ray,
            byte @Nullable [] proof) {
        this.status = status;
        this.point = point;
        this.duals = duals;
        this.ray = ray;
        this.proof = proof;
    }

    /** Offers a point: one value for each variable. */
    public static Claim at(double... point) {
        return new Claim(null, point.clone(), null, null, null);
    }

    /** Claims an outcome with no point, which is enough for an infeasible linear problem. */
    public static Claim of(Status status) {
        return new Claim(status, null, null, null, null);
    }

    /** Adds the solver's status. It only chooses which evidence to examine, and is never taken on trust. */
    public Claim withStatus(Status value) {
        return new Claim(value, point, duals, ray, proof);
    }

    /**
     * Adds one dual for each constraint: the rate of change of the optimal objective with its right-hand side. Duals
     * that are given are judged as they are, and not repaired.
     *
     * <p>With an infeasible status they are instead the weights of the constraints in conflict, whatever the sense:
     * positive on a lower bound and negative on an upper one.
     */
    public Claim withDuals(double... values) {
        return new Claim(status, point, values.clone(), ray, proof);
    }

    /** Adds a direction from the point in which the objective is said to improve without limit. */
    public Claim withRay(double... values) {
        return new Claim(status, point, duals, values.clone(), proof);
    }

    /**
     * Adds the tree of a global search of the same model, from {@code Solution.proof()}. It is replayed, not trusted,
     * and serves any point that is within the gap of its bound.
     */
    public Claim withProof(byte[] tree) {
        return new Claim(status, point, duals, ray, tree.clone());
    }

    /** Returns the status claimed. */
    public Optional<Status> status() {
        return Optional.ofNullable(status);
    }

    /** Returns a copy of the point. */
    public Optional<double[]> point() {
        return copy(point);
    }

    /** Returns a copy of the duals. */
    public Optional<double[]> duals() {
        return copy(duals);
    }

    /** Returns a copy of the ray. */
    public Optional<double[]> ray() {
        return copy(ray);
    }

    Offer offer() {
        return new Offer(status, point, duals, ray, proof);
    }

    private static Optional<double[]> copy(double @Nullable [] values) {
        return values == null ? Optional.empty() : Optional.of(values.clone());
    }
}
