/** Two-player zero-sum games, solved as linear programs. */
@NullMarked
package org.karush.lp.game;

import org.jspecify.annotations.NullMarked;
