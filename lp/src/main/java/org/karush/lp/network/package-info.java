/** Flows, transport, matchings and shortest paths, each with the dual answer that proves it. */
@NullMarked
package org.karush.lp.network;

import org.jspecify.annotations.NullMarked;
