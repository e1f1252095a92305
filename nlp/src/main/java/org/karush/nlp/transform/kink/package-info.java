/** Smooth problems that stand for one with kinks, each with its map back. */
@NullMarked
package org.karush.nlp.transform.kink;

import org.jspecify.annotations.NullMarked;
