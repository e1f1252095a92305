/** Parameter sweeps on an Apache Spark cluster. */
@NullMarked
package org.karush.spark;

import org.jspecify.annotations.NullMarked;
