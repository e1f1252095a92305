/** Line-search methods for problems without constraints. */
@NullMarked
package org.karush.nlp.descent;

import org.jspecify.annotations.NullMarked;
