/** Many solves of one model: parameter sweeps and multistart. */
@NullMarked
package org.karush.sweep;

import org.jspecify.annotations.NullMarked;
