/** Linear programs: build or read a {@link org.karush.lp.LinearProgram}, solve it, and examine the evidence. */
@NullMarked
package org.karush.lp;

import org.jspecify.annotations.NullMarked;
