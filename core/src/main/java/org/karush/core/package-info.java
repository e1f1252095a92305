/** The vocabulary that linear and nonlinear solvers share. */
@NullMarked
package org.karush.core;

import org.jspecify.annotations.NullMarked;
