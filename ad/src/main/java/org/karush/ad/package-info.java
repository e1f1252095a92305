/** Expressions and their exact derivatives. Start at {@link org.karush.ad.Differentiable}. */
@NullMarked
package org.karush.ad;

import org.jspecify.annotations.NullMarked;
