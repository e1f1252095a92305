package org.karush.ad;

import java.util.List;
import org.karush.ad.graph.Audit;

/**
 * How the derivatives supplied with a {@link UserFunction} or {@link UserVectorFunction} compare with finite
 * differences at one point.
 */
public final class DerivativeCheck {
    private final String name;
    private final List<String> mismatches;

    DerivativeCheck(String name, Audit.Subject code, double[] point) {
        if (!code.makesClaims()) {
            throw new IllegalStateException("'" + name + "' has no supplied derivatives to check");
        }
        this.name = name;
        mismatches = List.copyOf(code.audit(point).mismatches());
    }

    /** Whether every supplied entry agrees with its estimate to about four digits. */
    public boolean passed() {
        return mismatches.isEmpty();
    }

    /** Returns a line for each entry that disagrees, with both values. */
    public List<String> mismatches() {
        return mismatches;
    }

    @Override
    public String toString() {
        return name
                + (passed() ? ": the derivatives agree with finite differences" : ": " + String.join("; ", mismatches));
    }
}
