/** The modelling language: a subset of AMPL (Fourer, Gay and Kernighan, 2003), read into a problem builder. */
@NullMarked
package org.karush.nlp.format.ampl;

import org.jspecify.annotations.NullMarked;
