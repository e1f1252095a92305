package org.karush.nlp.barrier;

/**
 * The choices in which one attempt differs from another.
 *
 * @param adaptive whether the barrier parameter may be chosen afresh at each iteration
 * @param push how far inside its bounds the start is moved, as a share of their size
 * @param barrierParameter the first one
 * @param steepest the largest gradient entry that scaling leaves at the start
 * @param elasticPrice the cost of missing a scaled row by one, or 0 if rows must be met
 * @param feasibleFirst whether to seek a feasible point before looking at the objective
 * @param iterations the most that the attempt may take
 */
record Tactics(
        boolean adaptive,
        double push,
        double barrierParameter,
        double steepest,
        double elasticPrice,
        boolean feasibleFirst,
        int iterations) {}
