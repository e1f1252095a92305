/** A model and an answer as flat arrays, for readers, solvers and the verifier. Not part of the API. */
@NullMarked
package org.karush.nlp.problem;

import org.jspecify.annotations.NullMarked;
