/** The data of a linear program: as it is built, and as the solvers see it. */
@NullMarked
package org.karush.lp.problem;

import org.jspecify.annotations.NullMarked;
