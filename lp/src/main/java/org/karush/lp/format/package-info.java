/** MPS and LP files, with their quadratic parts. For Karush's own modules; not part of the API. */
@NullMarked
package org.karush.lp.format;

import org.jspecify.annotations.NullMarked;
