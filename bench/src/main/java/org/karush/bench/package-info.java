/** JMH benchmarks. Run them with {@code bench/jmh}. */
@NullMarked
package org.karush.bench;

import org.jspecify.annotations.NullMarked;
