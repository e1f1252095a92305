/** The KKT equations of an active set, which Newton's method, Lagrange-Newton and sensitivity share. */
@NullMarked
package org.karush.nlp.numeric.active;

import org.jspecify.annotations.NullMarked;
