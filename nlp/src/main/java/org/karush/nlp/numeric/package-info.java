/** What the nonlinear solvers share: the problem as numbers, the stopping test, the limits and the best point. */
@NullMarked
package org.karush.nlp.numeric;

import org.jspecify.annotations.NullMarked;
