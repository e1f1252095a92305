package org.karush.ad.difference;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.karush.ad.difference.Stencil.Estimate;

/** Compares supplied derivatives with their estimates, entry by entry. */
public final class Comparison {
    /** A larger relative difference is a mistake in the code, and a smaller one an approximation. */
    private static final double MISTAKE = 1e-4;

    /** A smaller one than this could not change a verdict. */
    private static final double HARMLESS = 1e-8;

    /** The error of a difference is itself estimated, from few values. */
    private static final double MARGIN = 10;

    private final List<String> mismatches = new ArrayList<>();
    private boolean agrees = true;

    /** Compares one entry, and names it if need be. */
    public void add(double supplied, Estimate estimate, Supplier<String> entry) {
        double excess = Math.abs(supplied - estimate.value()) - MARGIN * estimate.error();
        agrees &= excess <= HARMLESS * Math.abs(estimate.value());
        if (!(excess <= MISTAKE * Math.abs(estimate.value()))) {
            mismatches.add(entry.get() + " is " + supplied + ", but differences give " + estimate.value());
        }
    }

    /** Whether the supplied entries are as good as the estimates. */
    public boolean agrees() {
        return agrees;
    }

    /** Returns a line for each entry that is wrong in its first four digits. */
    public List<String> mismatches() {
        return List.copyOf(mismatches);
    }
}
