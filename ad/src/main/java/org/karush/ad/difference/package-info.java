/**
 * The derivatives of users' code: estimated from its values where they are not supplied, and checked where they are.
 */
@NullMarked
package org.karush.ad.difference;

import org.jspecify.annotations.NullMarked;
