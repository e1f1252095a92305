/** Outward-rounded interval arithmetic, and derivatives of a graph over a box. */
@NullMarked
package org.karush.ad.interval;

import org.jspecify.annotations.NullMarked;
