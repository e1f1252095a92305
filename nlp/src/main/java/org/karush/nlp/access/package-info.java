/** The way for Karush's other modules from a model or a solution to the flat problem, and back. */
@NullMarked
package org.karush.nlp.access;

import org.jspecify.annotations.NullMarked;
