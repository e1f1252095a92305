/** What holds near a point: the active set, regularity, curvature and directions of improvement. */
@NullMarked
package org.karush.verification.local;

import org.jspecify.annotations.NullMarked;
