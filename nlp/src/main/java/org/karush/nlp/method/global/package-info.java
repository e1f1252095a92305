/** Spatial branch and bound, which finds global optima and whole numbers, and writes a proof as it goes. */
@NullMarked
package org.karush.nlp.method.global;

import org.jspecify.annotations.NullMarked;
