package org.karush.nlp.method.conic;

import org.karush.nlp.numeric.Vectors;

/** The best iterate so far by one measure. */
final class Candidate {
    /** A measure has made progress when it falls below this share of what it was. */
    static final double MARKED = 0.8;

    final double[] x;
    final double[] z;
    double tau = 1;
    double error = Double.POSITIVE_INFINITY;

    /** The error when it last fell by enough to count as progress. */
    private double milestone = Double.POSITIVE_INFINITY;

    Candidate(StandardForm form) {
        x = new double[form.variables];
        z = new double[form.rows];
    }

    /** Keeps the point if it is no worse, and returns whether it is markedly better. */
    boolean offer(Iterate point, double pointError) {
        if (pointError <= error) {
            error = pointError;
            Vectors.copy(point.x, x);
            Vectors.copy(point.z, z);
            tau = point.tau;
        }
        boolean progress = pointError < MARKED * milestone;
        milestone = progress ? pointError : milestone;
        return progress;
    }
}
