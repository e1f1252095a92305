/** Cone programs as arrays: their blocks, their duals, and the SDPA format. */
@NullMarked
package org.karush.nlp.conic;

import org.jspecify.annotations.NullMarked;
