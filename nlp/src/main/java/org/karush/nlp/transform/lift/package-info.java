/** Gives long sums variables of their own, so that the Hessian stays sparse. */
@NullMarked
package org.karush.nlp.transform.lift;

import org.jspecify.annotations.NullMarked;
