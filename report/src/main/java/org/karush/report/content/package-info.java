/** What the reports say, apart from how they are laid out. */
@NullMarked
package org.karush.report.content;

import org.jspecify.annotations.NullMarked;
