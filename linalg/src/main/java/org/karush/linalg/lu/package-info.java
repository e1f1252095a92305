/** Sparse LU factors of a matrix whose columns are replaced one at a time. */
@NullMarked
package org.karush.linalg.lu;

import org.jspecify.annotations.NullMarked;
