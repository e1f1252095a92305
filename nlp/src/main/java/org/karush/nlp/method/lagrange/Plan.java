package org.karush.nlp.method.lagrange;

/**
 * What differs between attempts.
 *
 * @param push the share by which the start is moved inside the bounds
 * @param relative whether the trust regions measure each variable against its own size
 * @param penalty the first penalty, as a multiple of the objective's gradient
 * @param radius the first radius of the linear program's box
 */
public record Plan(double push, boolean relative, double penalty, double radius) {
    public static final Plan USUAL = new Plan(0, true, 1, 1);

    /** Keeps close to the rows, with short steps. */
    public static final Plan CAUTIOUS = new Plan(1e-2, false, 100, 0.1);

    /** From a point that is thought to be near a solution. */
    public static final Plan NEARBY = new Plan(0, true, 1, 0.1);
}
