/** Proofs in rational arithmetic, for linear problems and polynomial rays. */
@NullMarked
package org.karush.verification.exact;

import org.jspecify.annotations.NullMarked;
