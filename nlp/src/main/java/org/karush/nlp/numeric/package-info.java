/** What the methods share: the scaled problem, the test of accuracy, and the course of an attempt. */
@NullMarked
package org.karush.nlp.numeric;

import org.jspecify.annotations.NullMarked;
