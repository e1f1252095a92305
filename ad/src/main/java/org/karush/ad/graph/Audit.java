package org.karush.ad.graph;

import java.util.List;

/**
 * How the derivatives supplied with a user's code compare with its values near one point.
 *
 * @param trusted the same code without the derivatives that disagree, however slightly, so that estimates take their
 *     place. It remembers its last few results, and so serves one thread.
 * @param mismatches the entries that disagree by enough to tell the user, in words
 * @param complete false if an output depends on an argument that its sparsity leaves out, which no estimate mends
 */
public record Audit(ExternalFunction trusted, List<String> mismatches, boolean complete) {
    /** Code whose derivatives, or sparsity, are only the user's word. */
    public interface Subject {
        /** Whether the user supplied anything that could be wrong. */
        boolean makesClaims();

        /** Returns roughly the operations that an audit takes, besides those of the code itself. */
        double auditWork();

        Audit audit(double[] arguments);
    }
}
