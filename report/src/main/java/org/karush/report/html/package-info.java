/** The report as one page, with its plots. */
@NullMarked
package org.karush.report.html;

import org.jspecify.annotations.NullMarked;
