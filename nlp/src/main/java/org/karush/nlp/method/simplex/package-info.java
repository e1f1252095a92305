/** The route from a linear model to the simplex method and back. */
@NullMarked
package org.karush.nlp.method.simplex;

import org.jspecify.annotations.NullMarked;
