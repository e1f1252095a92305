/** Expressions and their exact derivatives. */
@NullMarked
package org.karush.ad;

import org.jspecify.annotations.NullMarked;
