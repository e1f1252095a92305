/** Programs over linear, second-order, rotated and semidefinite cones, and sums of squares. */
@NullMarked
package org.karush.nlp.cone;

import org.jspecify.annotations.NullMarked;
