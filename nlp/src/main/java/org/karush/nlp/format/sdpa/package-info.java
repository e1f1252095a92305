/** Semidefinite programs in SDPA's sparse format. */
@NullMarked
package org.karush.nlp.format.sdpa;

import org.jspecify.annotations.NullMarked;
