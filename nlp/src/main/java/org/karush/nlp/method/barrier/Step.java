package org.karush.nlp.method.barrier;

/** A search direction, and how far it can be followed before a gap or a bound's multiplier reaches zero. */
final class Step {
    final double[] v;
    final double[] y;
    final double[] z;

    /** Either may be infinite. */
    double primalReach;

    double dualReach;

    Step(StandardForm form) {
        v = new double[form.size];
        y = new double[form.rowCount];
        z = new double[form.boundCount];
    }

    /** Returns the longest primal step, up to 1, that covers no more than this fraction of any gap. */
    double primalLength(double fraction) {
        return Math.min(1, fraction * primalReach);
    }

    double dualLength(double fraction) {
        return Math.min(1, fraction * dualReach);
    }

    /** Returns the largest change in v, relative to its size where that exceeds 1. */
    double relativeSize(Iterate from) {
        double largest = 0;
        for (int j = 0; j < v.length; j++) {
            double scale = 1 + Math.abs(from.v[j]);
            if (!(Math.abs(v[j]) <= largest * scale)) {
                largest = Math.abs(v[j]) / scale;
            }
        }
        return largest;
    }
}
