/** What every check shares: the point, the form of the problem, and the findings. */
@NullMarked
package org.karush.verification.evidence;

import org.jspecify.annotations.NullMarked;
