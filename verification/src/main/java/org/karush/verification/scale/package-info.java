/** The sizes that errors are measured against, read from the model so that no unit matters. */
@NullMarked
package org.karush.verification.scale;

import org.jspecify.annotations.NullMarked;
