/** Sparse matrices and the symmetric indefinite factorisation. */
@NullMarked
package org.karush.linalg;

import org.jspecify.annotations.NullMarked;
