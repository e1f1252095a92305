/** Convexity read from the expression graph, and what follows from it: global optima and infeasibility. */
@NullMarked
package org.karush.verification.convex;

import org.jspecify.annotations.NullMarked;
