/** Nonlinear models and their solutions. Start at {@link org.karush.nlp.Model}. */
@NullMarked
package org.karush.nlp;

import org.jspecify.annotations.NullMarked;
