/** What to try after a solve that failed. */
@NullMarked
package org.karush.report.advice;

import org.jspecify.annotations.NullMarked;
