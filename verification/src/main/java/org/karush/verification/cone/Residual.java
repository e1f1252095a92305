package org.karush.verification.cone;

import org.karush.verification.evidence.Findings;

/** The largest error of one check so far, and whose it is. An undefined error counts as infinite. */
final class Residual {
    private final Findings findings;
    private String worst = "";
    private double largest;

    Residual(Findings findings) {
        this.findings = findings;
    }

    void offer(String name, double error) {
        if (!(error <= largest)) {
            largest = Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
            worst = name;
        }
    }

    /** Records the check, and returns whether it holds. */
    boolean report(String check, String kind) {
        return findings.residual(check, largest, kind, worst);
    }
}
