/** Checks of cone programs and sums of squares. */
@NullMarked
package org.karush.verification.cone;

import org.jspecify.annotations.NullMarked;
