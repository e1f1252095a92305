package org.karush.verification.evidence;

import org.karush.nlp.problem.Hint;
import org.karush.nlp.problem.Problem;

/** What the checks of one claim share: the point, the problem's form, the findings, and the work still allowed. */
public final class Inquiry {
    /** The detail of a check that the allowance did not cover. */
    public static final String TOO_LARGE = "it would take more work than the options allow";

    /** Floating-point operations, roughly: a few seconds' worth of sparse factorisation. */
    private static final double ALLOWANCE = 1e11;

    /** What a sweep of the interpreter over one node, or the ordering of one matrix entry, counts as. */
    private static final double VISIT = 1e3;

    public final Problem problem;
    public final Point point;
    public final Degrees degrees;
    public final Findings findings;
    public final double tolerance;

    public final Hint hint;

    private final boolean thorough;
    private double workLeft;

    public Inquiry(Point point, Findings findings, boolean thorough) {
        this(point, findings, thorough, Hint.NONE);
    }

    public Inquiry(Point point, Findings findings, boolean thorough, Hint hint) {
        this.hint = hint;
        this.thorough = thorough;
        workLeft = thorough ? 100 * ALLOWANCE : ALLOWANCE;
        this.point = point;
        this.findings = findings;
        problem = point.problem;
        degrees = new Degrees(point);
        tolerance = findings.tolerance();
    }

    /** Whether to skip a check that is made by default only up to this many conditions. */
    public boolean isLargerThan(int conditions) {
        return point.conditions > conditions && !thorough;
    }

    /** The same, for a check whose cost goes by the size of the formulas. */
    public boolean hasMoreNodesThan(int count) {
        return degrees.nodes.length > count && !thorough;
    }

    /** Takes floating-point operations from the allowance, or returns false if too few are left. */
    public boolean afford(double operations) {
        if (operations > workLeft) {
            return false;
        }
        workLeft -= operations;
        return true;
    }

    /** As {@link #afford}, for visits to nodes of the graph or to entries of a sparse matrix. */
    public boolean affordVisits(double count) {
        return afford(VISIT * count);
    }
}
