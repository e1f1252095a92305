/** The subcommands and their flags. */
@NullMarked
package org.karush.cli.command;

import org.jspecify.annotations.NullMarked;
