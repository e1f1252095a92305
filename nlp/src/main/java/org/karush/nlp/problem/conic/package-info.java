/** Cone programs as arrays: their blocks, their duals, and the SDPA format. */
@NullMarked
package org.karush.nlp.problem.conic;

import org.jspecify.annotations.NullMarked;
