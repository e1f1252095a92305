/** The revised simplex method, on numbers alone. Not part of the API. */
@NullMarked
package org.karush.lp.simplex;

import org.jspecify.annotations.NullMarked;
