/** The primal-dual interior-point method. {@link org.karush.nlp.barrier.InteriorPoint} holds the main loop. */
@NullMarked
package org.karush.nlp.barrier;

import org.jspecify.annotations.NullMarked;
