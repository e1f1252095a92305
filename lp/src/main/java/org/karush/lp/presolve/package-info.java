/** Shrinks a problem to find a good starting basis for it. Not part of the API. */
@NullMarked
package org.karush.lp.presolve;

import org.jspecify.annotations.NullMarked;
