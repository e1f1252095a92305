/** The interior-point method for cone programs, on their homogeneous self-dual embedding. */
@NullMarked
package org.karush.nlp.method.conic;

import org.jspecify.annotations.NullMarked;
