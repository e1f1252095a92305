package org.karush.nlp.method.conic;

/**
 * The change in each part of an {@link Iterate}. The arrays are the {@link NewtonSystem}'s, and last until its next
 * solve.
 *
 * @param scaledS W⁻ᵀ ds
 * @param scaledZ W dz
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Direction(double[] x, double[] s, double[] z, double tau, double kappa, double[] scaledS, double[] scaledZ) {}
