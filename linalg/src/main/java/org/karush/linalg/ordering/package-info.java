/** Fill-reducing orderings of symmetric matrices that may have zeros on the diagonal. */
@NullMarked
package org.karush.linalg.ordering;

import org.jspecify.annotations.NullMarked;
