/** The interior-point method for cone programs, on their homogeneous self-dual embedding. */
@NullMarked
package org.karush.nlp.selfdual;

import org.jspecify.annotations.NullMarked;
