/**
 * The bytes in which a global search hands its tree to the verifier, as docs/global-proof.md specifies them. Saved
 * answers hold these bytes, so codes may be added but never changed.
 */
@NullMarked
package org.karush.nlp.problem.proof;

import org.jspecify.annotations.NullMarked;
