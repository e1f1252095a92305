/** Model files: the choice of a reader by a file's ending. */
@NullMarked
package org.karush.nlp.format;

import org.jspecify.annotations.NullMarked;
