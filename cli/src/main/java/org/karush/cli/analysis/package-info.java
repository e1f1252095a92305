/** What may be asked for beyond the answer: sensitivities, ranges, conflicts and more starts. */
@NullMarked
package org.karush.cli.analysis;

import org.jspecify.annotations.NullMarked;
