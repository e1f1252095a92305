/** What every command needs: the terminal, Ctrl-C, exit codes, and a model read, solved and verified. */
@NullMarked
package org.karush.cli.run;

import org.jspecify.annotations.NullMarked;
