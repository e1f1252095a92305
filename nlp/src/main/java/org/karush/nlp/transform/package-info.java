/** Restatements of a problem that the methods solve more easily. */
@NullMarked
package org.karush.nlp.transform;

import org.jspecify.annotations.NullMarked;
