/** The karush command. */
@NullMarked
package org.karush.cli;

import org.jspecify.annotations.NullMarked;
