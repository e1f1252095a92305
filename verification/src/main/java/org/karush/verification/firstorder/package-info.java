/** Feasibility and the Karush-Kuhn-Tucker conditions. */
@NullMarked
package org.karush.verification.firstorder;

import org.jspecify.annotations.NullMarked;
