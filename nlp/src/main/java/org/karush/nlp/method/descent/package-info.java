/** Line-search methods for problems without constraints. */
@NullMarked
package org.karush.nlp.method.descent;

import org.jspecify.annotations.NullMarked;
