package org.karush.nlp.method.global;

/**
 * A division of a box in two.
 *
 * @param at the value that the proof splits at
 * @param lowerEnd where the lower half ends, which is less for a discrete column
 * @param down how far the relaxation's point is from the lower half, or for a spatial split how wrong it is
 */
record Split(int column, boolean spatial, double at, double lowerEnd, double upperStart, double down, double up) {
    static Split of(Formulation model, int column, boolean spatial, double at, double down, double up) {
        if (!model.isDiscrete(column)) {
            return new Split(column, spatial, at, at, at, down, up);
        }
        double below = Choices.atMost(model, column, at);
        double above = Choices.atLeast(model, column, Math.nextUp(below));
        return new Split(column, spatial, below / 2 + above / 2, below, above, down, up);
    }

    double lower(boolean upperHalf) {
        return upperHalf ? upperStart : Double.NEGATIVE_INFINITY;
    }

    double upper(boolean upperHalf) {
        return upperHalf ? Double.POSITIVE_INFINITY : lowerEnd;
    }

    double distance(boolean upperHalf) {
        return upperHalf ? up : down;
    }
}
