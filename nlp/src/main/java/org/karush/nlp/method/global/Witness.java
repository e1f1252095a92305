package org.karush.nlp.method.global;

/**
 * A step of the proof that shows a box, or any part of it, to hold no cost below a bound.
 *
 * @param bound without the objective's constant
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Witness(double bound, byte[] step) {
    static final Witness NONE = new Witness(Double.NEGATIVE_INFINITY, new byte[0]);
}
