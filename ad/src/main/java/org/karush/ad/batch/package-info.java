/** Sparse Jacobians and Hessians by kernels batched over terms of one shape. Not part of the API. */
@NullMarked
package org.karush.ad.batch;

import org.jspecify.annotations.NullMarked;
