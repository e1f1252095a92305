/** The order of the checks: from a claim to the strongest verdict that holds. */
@NullMarked
package org.karush.verification.examine;

import org.jspecify.annotations.NullMarked;
