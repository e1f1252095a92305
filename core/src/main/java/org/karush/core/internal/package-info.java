/** File handling for Karush's own modules. Not part of the API. */
@NullMarked
package org.karush.core.internal;

import org.jspecify.annotations.NullMarked;
