/** The solver protocol of AMPL, Pyomo and JuMP. */
@NullMarked
package org.karush.cli.protocol;

import org.jspecify.annotations.NullMarked;
