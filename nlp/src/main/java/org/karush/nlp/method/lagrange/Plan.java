package org.karush.nlp.method.lagrange;

/**
 * What differs between attempts.
 *
 * @param push the share by which the start is moved inside the bounds
 * @param relative whether the trust regions measure each variable against its own size
 * @param penalty the first penalty, as a multiple of the objective's gradient
 * @param radius the first radius of the linear program's box
 */
record Plan(double push, boolean relative, double penalty, double radius) {}
