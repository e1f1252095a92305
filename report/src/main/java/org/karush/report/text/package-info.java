/** Reports and the iteration log as plain text. */
@NullMarked
package org.karush.report.text;

import org.jspecify.annotations.NullMarked;
