/** Model and solution files. Not part of the API. */
@NullMarked
package org.karush.nlp.io;

import org.jspecify.annotations.NullMarked;
