/** Optimality at points where a model has no derivative: by subgradients, and side by side. */
@NullMarked
package org.karush.verification.kink;

import org.jspecify.annotations.NullMarked;
