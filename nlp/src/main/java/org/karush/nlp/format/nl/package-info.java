/** Model and solution files. Not part of the API. */
@NullMarked
package org.karush.nlp.format.nl;

import org.jspecify.annotations.NullMarked;
