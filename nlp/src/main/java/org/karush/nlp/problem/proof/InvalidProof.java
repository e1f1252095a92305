package org.karush.nlp.problem.proof;

/** Says why some bytes do not prove what they claim. The message is a clause about "it", the proof. */
public final class InvalidProof extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InvalidProof(String reason) {
        super(reason);
    }
}
