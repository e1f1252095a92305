/** The workers and tables behind sweeps, which the Spark module shares. */
@NullMarked
package org.karush.sweep.internal;

import org.jspecify.annotations.NullMarked;
