package org.karush.verification.discrete;

import org.karush.verification.evidence.Findings;

/** The largest error in one check so far, and where it is. An undefined error counts as infinite. */
final class Residual {
    private double error;
    private String kind = "";
    private Object subject = "";

    void offer(double candidate, String candidateKind, Object candidateSubject) {
        double size = Double.isNaN(candidate) ? Double.POSITIVE_INFINITY : candidate;
        if (size > error) {
            error = size;
            kind = candidateKind;
            subject = candidateSubject;
        }
    }

    /** Records the check, and returns whether it holds. */
    boolean report(String check, Findings findings) {
        return findings.residual(check, error, kind, subject.toString());
    }
}
