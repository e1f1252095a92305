/** The one place that decides which method is tried next, and when to give up. */
@NullMarked
package org.karush.nlp.strategy;

import org.jspecify.annotations.NullMarked;
