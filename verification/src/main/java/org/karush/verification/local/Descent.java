package org.karush.verification.local;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Point;
import org.karush.verification.firstorder.Balance;

/**
 * Whether the objective goes on falling from a point that passes the first-order check. Where terms cancel, a slope is
 * small beside them whether or not an optimum is near, and only curvature tells the two apart. So a point that has no
 * curvature to vouch for it is followed along its flat directions before it is confirmed.
 */
public final class Descent {
    /** The name of the check, which is present only if it fails. */
    public static final String NAME = "descent";

    /** Modelling systems write "no bound" as 1e20 or more. */
    private static final double NO_BOUND = 1e20;

    /** Above this many conditions, a valley is not worth its factorisations. */
    private static final int MOST_FOR_VALLEY = 2000;

    private Descent() {}

    /**
     * Records a way down and returns true, if one is found.
     *
     * @param bounded whether a bound shows that little can be gained, so that only a fall with no end matters
     */
    public static boolean isFound(
            Inquiry inquiry, Balance balance, Supplier<@Nullable Derivatives> derivatives, boolean bounded) {
        if (bounded && inquiry.degrees.ofObjective() <= 2 && inquiry.degrees.hasAffineRows()) {
            return false; // A bounded quadratic program has an optimum (Frank and Wolfe, 1956).
        }
        ActiveSet active = new ActiveSet(balance, inquiry.tolerance);
        if (new Plateau(inquiry, balance, active).isFound()) {
            return true;
        }
        Derivatives second = inquiry.isLargerThan(MOST_FOR_VALLEY) ? null : derivatives.get();
        return second != null && new Valley(inquiry, second, balance, active, bounded).leadsDown();
    }

    /** Whether no bound ends a variable's way up (1) or down (-1). */
    static boolean isOpen(Point point, int variable, int way) {
        return way * point.bound(point.rows + variable, -way) >= NO_BOUND;
    }

    static String endless(String variable, int way) {
        return "the objective goes on improving as '" + variable + (way > 0 ? "' rises" : "' falls")
                + ", and no bound ends that";
    }
}
