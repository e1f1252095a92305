/** Advice, the iteration log, and reports as text and HTML. Start at {@link org.karush.report.Report}. */
@NullMarked
package org.karush.report;

import org.jspecify.annotations.NullMarked;
