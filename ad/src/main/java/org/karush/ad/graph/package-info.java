/** The expression graph and its plain interpreter. Not part of the API. */
@NullMarked
package org.karush.ad.graph;

import org.jspecify.annotations.NullMarked;
