/** Checks a claimed answer against the user's own problem. Start at {@link org.karush.verification.Verifier}. */
@NullMarked
package org.karush.verification;

import org.jspecify.annotations.NullMarked;
