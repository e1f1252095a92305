/** Least squares with bounds and robust losses, and the statistics of a fit. */
@NullMarked
package org.karush.nlp.method.fit;

import org.jspecify.annotations.NullMarked;
