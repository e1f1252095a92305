/**
 * Assertions, and generators of problems with known answers, for users' test suites. The generators need jqwik on the
 * class path.
 */
@NullMarked
package org.karush.verification.testing;

import org.jspecify.annotations.NullMarked;
