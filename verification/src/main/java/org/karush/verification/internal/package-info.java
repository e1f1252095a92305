/** The order of the checks, the first-order conditions, and the record of what was found. */
@NullMarked
package org.karush.verification.internal;

import org.jspecify.annotations.NullMarked;
