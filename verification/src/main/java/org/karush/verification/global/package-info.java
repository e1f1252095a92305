/** Replays the tree of a global search, from the model and with outward rounding. */
@NullMarked
package org.karush.verification.global;

import org.jspecify.annotations.NullMarked;
