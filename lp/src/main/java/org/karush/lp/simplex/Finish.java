package org.karush.lp.simplex;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;

/**
 * Takes a basis that is optimal within absolute tolerances on to one that the {@link Audit} accepts, by iterative
 * refinement (Gleixner, Steffy and Wolter 2016). Each round moves the origin to the vertex, magnifies until the worst
 * fault is about 1, and pivots on. So a fault of any size is mended with the same tolerances. Mostly there is none.
 */
final class Finish {
    /**
     * The backward errors aimed at. An ill-conditioned basis magnifies the rounding of the data into faults that no
     * pivot mends, so the next is tried after a round that achieves nothing, or after too many.
     */
    private static final double[] TOLERANCES = {Audit.ROUNDING, 1e-12, 1e-10};

    private static final int MOST_ROUNDS = 15;

    /** The side that a round does not mend is magnified at least this much, lest its tolerance spoil it. */
    private static final double LEAST_MAGNIFIER = 0x1p10;

    private static final int LARGEST_EXPONENT = 600;

    private final Vertex vertex;
    private final DualSimplex dual;
    private final PrimalSimplex primal;
    private final Control control;
    private final RoundedData data;
    private double valueMagnifier = LEAST_MAGNIFIER;
    private double costMagnifier = LEAST_MAGNIFIER;
    /** A ray that is proved. It settles the matter once there is a feasible point. */
    private double @Nullable [] ray;

    /** Whether a run has used up its pivots, so that another would be futile. */
    private boolean lost;

    Finish(Vertex vertex, DualSimplex dual, PrimalSimplex primal, BitSet integers, Control control) {
        this.vertex = vertex;
        this.dual = dual;
        this.primal = primal;
        this.control = control;
        data = new RoundedData(vertex, integers);
    }

    /** Goes on from the way that the last run of a simplex method ended. The vertex must be restored. */
    Outcome run(Status start) {
        Outcome outcome = interpret(start);
        for (int level = 0; level < TOLERANCES.length && outcome == null; level++) {
            outcome = refine(TOLERANCES[level]);
        }
        return outcome != null ? outcome : Outcomes.unfinished(vertex, Status.STALLED);
    }

    /** Returns the answer, or null if this tolerance cannot be met. */
    private @Nullable Outcome refine(double tolerance) {
        // Each contradiction in rounded data takes a round of its own, and there may be one for every row.
        int changesBefore = data.changeCount();
        for (int round = 0; round < MOST_ROUNDS + Math.min(data.changeCount() - changesBefore, vertex.size); round++) {
            Residuals point = vertex.audit.point(tolerance);
            BitSet faults = point.faults;
            boolean feasible = faults.isEmpty();
            if (feasible && ray != null) {
                return Outcomes.unbounded(vertex, point, ray);
            } else if (feasible) {
                Residuals duals = vertex.audit.duals(tolerance);
                faults = duals.faults;
                if (faults.isEmpty()) {
                    return Outcomes.optimal(vertex, point, duals);
                }
            }
            if (lost || !(worst(faults, !feasible) > 0)) {
                return null;
            }
            long progress = control.iterations() + data.changeCount();
            boolean hadRay = ray != null;
            Outcome outcome = interpret(mend(faults, !feasible));
            if (outcome != null || (control.iterations() + data.changeCount() == progress && hadRay == (ray != null))) {
                return outcome;
            }
        }
        return null;
    }

    /** Acts on the way that a run ended, and returns the answer if that settles it. */
    private @Nullable Outcome interpret(Status status) {
        switch (status) {
            case OPTIMAL -> {}
            case STALLED -> lost = true;
            case INFEASIBLE -> {
                if (!data.excusesConflict(dual.farkasRates())) {
                    return Outcomes.infeasible(vertex, dual.farkasRates());
                }
                vertex.restore();
            }
            case UNBOUNDED -> {
                ray = data.excusesRay(primal.ray()) ? null : primal.ray();
                vertex.restore();
            }
            default -> {
                return Outcomes.unfinished(vertex, status);
            }
        }
        return null;
    }

    /** Returns the largest violation by a faulty variable, of its bounds or else of its reduced cost's sign. */
    private double worst(BitSet faults, boolean ofValues) {
        double worst = 0;
        for (int j = faults.nextSetBit(0); j >= 0; j = faults.nextSetBit(j + 1)) {
            int place = vertex.position[j];
            if (ofValues == (place >= 0)) {
                worst = Math.max(worst, ofValues ? vertex.primalViolation(place) : vertex.dualViolation(j));
            }
        }
        return worst;
    }

    private Status mend(BitSet faults, boolean ofValues) {
        double magnifier = Math.scalb(1.0, Math.min(-Math.getExponent(worst(faults, ofValues)), LARGEST_EXPONENT));
        if (ofValues) {
            valueMagnifier = Math.max(valueMagnifier, magnifier);
            vertex.magnify(magnifier, faults, costMagnifier, new BitSet());
        } else {
            costMagnifier = Math.max(costMagnifier, magnifier);
            vertex.magnify(valueMagnifier, new BitSet(), magnifier, faults);
        }
        Status status = ofValues ? dual.run(control, ray != null) : primal.run(control);
        vertex.restore();
        return status;
    }
}
