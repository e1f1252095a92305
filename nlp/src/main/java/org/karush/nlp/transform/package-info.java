/** The choice of the units in which the methods see a problem. */
@NullMarked
package org.karush.nlp.transform;

import org.jspecify.annotations.NullMarked;
