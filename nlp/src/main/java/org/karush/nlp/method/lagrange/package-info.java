/** The Lagrange-Newton method: a linear program picks the active set, and Newton's method steps on it. */
@NullMarked
package org.karush.nlp.method.lagrange;

import org.jspecify.annotations.NullMarked;
