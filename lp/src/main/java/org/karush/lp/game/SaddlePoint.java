package org.karush.lp.game;

/**
 * A pair of pure strategies whose payoff is the least in its row and the greatest in its column.
 *
 * @param row the row player's strategy
 * @param column the column player's strategy
 */
public record SaddlePoint(int row, int column) {}
