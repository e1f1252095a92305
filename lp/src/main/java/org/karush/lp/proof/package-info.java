/** The reasons for an integer program's bound, as data that a verifier can check without the solver. */
@NullMarked
package org.karush.lp.proof;

import org.jspecify.annotations.NullMarked;
