/** The dense update that dominates large fronts, with and without the Vector API. */
@NullMarked
package org.karush.linalg.dense;

import org.jspecify.annotations.NullMarked;
