/** Checks answers to integer programs, games and networks. */
@NullMarked
package org.karush.verification.discrete;

import org.jspecify.annotations.NullMarked;
