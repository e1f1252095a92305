package org.karush.sweep;

import org.karush.nlp.Solution;
import org.karush.verification.Certificate;

/** One of the distinct verified optima that a {@link Multistart} found. */
public final class Optimum {
    private final Solution solution;
    private final Certificate certificate;
    private final int hits;

    Optimum(Solution solution, Certificate certificate, int hits) {
        this.solution = solution;
        this.certificate = certificate;
        this.hits = hits;
    }

    /** Returns the solution from the first start that led here. */
    public Solution solution() {
        return solution;
    }

    /** Returns what the verifier established about that solution. */
    public Certificate certificate() {
        return certificate;
    }

    /** Returns how many starts led here. */
    public int hits() {
        return hits;
    }

    @Override
    public String toString() {
        return solution.objective() + " (" + certificate.verdict() + ", from " + hits
                + (hits == 1 ? " start)" : " starts)");
    }
}
