/** Branch and cut, and the record of it that the verifier checks. Not part of the API. */
@NullMarked
package org.karush.lp.integer;

import org.jspecify.annotations.NullMarked;
