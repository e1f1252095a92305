/** How a solution moves with the parameters. */
@NullMarked
package org.karush.nlp.sensitivity;

import org.jspecify.annotations.NullMarked;
