package org.karush.verification.rigorous;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.ad.interval.Interval;

/**
 * Encloses a solution of the KKT equations F(u) = 0 (Rump, Verification methods, Acta Numerica 19, 2010, theorem 13.3).
 *
 * <p>If −C F(u) + (I − C F'(u + R)) R lies strictly inside the box R, then u + R holds exactly one solution. As R is
 * symmetric about 0, I − C K also has a spectral radius below 1 for every K in F'(u + R). So no matrix between C⁻¹ and
 * K is singular, and K has the inertia of C: one test gives existence, independent gradients and curvature.
 */
final class Krawczyk {
    private static final int MOST_NEWTON_STEPS = 10;
    private static final int MOST_INFLATIONS = 8;
    private static final double LEAST_RADIUS = 1e-30;

    /** A box of the unknowns that holds a solution, and the number of negative eigenvalues of the Jacobian there. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Enclosure(Interval[] box, int negativeCount) {}

    private final KktEquations equations;
    private final double[] centre;
    private SignedInverse inverse;

    /** Refines a guess by Newton's method. */
    Krawczyk(KktEquations equations, double[] guess) {
        this.equations = equations;
        centre = guess.clone();
        inverse = invert();
        for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
            Interval[] correction = correction();
            boolean settled = true;
            boolean far = false;
            for (int u = 0; u < centre.length; u++) {
                double change = correction[u].midpoint();
                double unit = Math.max(equations.unit(u), Math.abs(centre[u]));
                settled &= correction[u].contains(0) || Math.abs(change) <= Math.ulp(unit);
                far |= Math.abs(change) > 1e-7 * unit;
                centre[u] -= change;
            }
            if (settled || !Arrays.stream(centre).allMatch(Double::isFinite)) {
                break;
            }
            inverse = far ? invert() : inverse;
        }
    }

    private KktEquations.Over atCentre() {
        return equations.over(Arrays.stream(centre).mapToObj(Interval::of).toArray(Interval[]::new));
    }

    /** Returns an enclosure, which is valid if the functions are smooth over it; null if none was found. */
    @Nullable
    Enclosure enclose() {
        Interval[] correction = correction();
        Interval[] image = correction;
        for (int attempt = 0; attempt < MOST_INFLATIONS; attempt++) {
            Interval[] offsets = new Interval[centre.length];
            Interval[] box = new Interval[centre.length];
            for (int u = 0; u < centre.length; u++) {
                double radius = 2 * image[u].magnitude() + Math.ulp(centre[u]) + LEAST_RADIUS * equations.unit(u);
                offsets[u] = new Interval(-radius, radius);
                box[u] = Interval.of(centre[u]).plus(offsets[u]);
            }
            image = inverse.contraction(equations.over(box).jacobian()).times(offsets);
            boolean inside = true;
            for (int u = 0; u < centre.length; u++) {
                image[u] = image[u].plus(correction[u]);
                inside &= image[u].isInside(offsets[u]) && Double.isFinite(box[u].magnitude());
            }
            if (inside) {
                return new Enclosure(box, inverse.negativeCount);
            }
        }
        return null;
    }

    private SignedInverse invert() {
        return new SignedInverse(atCentre().jacobian().midpoints);
    }

    private Interval[] correction() {
        return inverse.enclosure.times(atCentre().residuals());
    }
}
