/** Proofs in interval arithmetic that a nonlinear problem has an optimum near a point. */
@NullMarked
package org.karush.verification.rigorous;

import org.jspecify.annotations.NullMarked;
