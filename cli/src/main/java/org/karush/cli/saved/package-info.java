/** Answers as JSON, to print, to save and to read again. */
@NullMarked
package org.karush.cli.saved;

import org.jspecify.annotations.NullMarked;
