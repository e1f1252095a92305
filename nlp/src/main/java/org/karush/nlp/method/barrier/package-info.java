/** The primal-dual interior-point method. {@link org.karush.nlp.method.barrier.InteriorPoint} holds the main loop. */
@NullMarked
package org.karush.nlp.method.barrier;

import org.jspecify.annotations.NullMarked;
