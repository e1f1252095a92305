package org.karush.nlp.method.conic;

/**
 * A symmetric cone with its Jordan product ∘, and the scaling W of Nesterov and Todd (1997) at the current iterate: the
 * automorphism that takes slack and multiplier to one point, λ = W⁻ᵀs = Wz.
 *
 * <p>Vectors run over all the rows of the problem, and a cone touches only its own. A result may overwrite an operand.
 */
abstract class ScaledCone {
    final int start;
    final int end;

    /** Shared by all the cones. */
    final double[] lambda;

    ScaledCone(int start, int end, double[] lambda) {
        this.start = start;
        this.end = end;
        this.lambda = lambda;
    }

    /** Returns eᵀe, where e is the identity of the product. */
    abstract int degree();

    abstract void addIdentity(double multiple, double[] v);

    /** Computes W and λ, and returns false if rounding has put s or z outside the interior. */
    abstract boolean update(double[] s, double[] z);

    /** Sets result = W z. */
    abstract void scaleDual(double[] z, double[] result);

    /** Sets result = W⁻ᵀ s. */
    abstract void scalePrimal(double[] s, double[] result);

    /** Sets result = Wᵀ v. */
    abstract void unscalePrimal(double[] v, double[] result);

    /** Sets result = a ∘ b. */
    abstract void product(double[] a, double[] b, double[] result);

    /** Replaces v by the u for which λ ∘ u = v. */
    abstract void divide(double[] v);

    /** Returns 1 / α for the largest α that keeps λ + αd in the cone; it is at most 0 if every step does. */
    abstract double inverseStep(double[] d);
}
