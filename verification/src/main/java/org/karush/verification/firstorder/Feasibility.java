package org.karush.verification.firstorder;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalInterpreter;
import org.karush.core.internal.NumberText;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Worst;

/**
 * Whether a point meets the constraints.
 *
 * <p>Why it is sound: each violation is measured against the {@linkplain Scales#unit unit} of its own row, so the point
 * is feasible for a problem whose terms differ by that share, or it is that near to zeros that are. No other row's size
 * enters, and integers, whose terms have no error, excuse only rounding.
 */
public final class Feasibility {
    /** The name of the check. */
    public static final String NAME = "feasibility";

    private static final MathContext TYPED_DIGITS = new MathContext(12);

    private Feasibility() {}

    /** Records the largest violation of a constraint or bound, and returns whether it is within the tolerance. */
    public static boolean holds(Point point, Findings findings) {
        return worst(point).report(NAME, point, findings) && survivesRounding(point, findings);
    }

    /** Returns the condition that is violated most. */
    public static Worst worst(Point point) {
        Worst worst = new Worst();
        for (int k = 0; k < point.conditions; k++) {
            worst.offer(k, point.violation(k, point.values[k]));
        }
        return worst;
    }

    /** Whether some condition is violated by more than the rounding of the model's data could explain. */
    public static boolean needsRepair(Point point) {
        for (int k = 0; k < point.conditions; k++) {
            if (-Math.min(point.room(k, 1), point.room(k, -1)) > point.scales().slack(k)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Far from the origin, rounding swallows a row's constant, and x − y ≥ 1 looks as well met as x − y ≤ 0. There
     * intervals decide. A constant of many digits, such as sin(π), may itself be a rounded zero, and is not defended.
     */
    private static boolean survivesRounding(Point point, Findings findings) {
        IntervalInterpreter enclosures = null;
        for (int i = 0; i < point.rows; i++) {
            double constant = point.scales().constant(i);
            double room = Math.min(point.room(i, 1), point.room(i, -1));
            double rounding = point.scales().rounding(i);
            if (constant > 0 && rounding > constant / 2 && room < rounding && isTyped(constant)) {
                enclosures = enclosures == null ? enclose(point) : enclosures;
                Interval value = enclosures.range(point.problem.functions[i]);
                double doubt = Math.max(point.lower[i] - value.lower(), value.upper() - point.upper[i]);
                if (doubt > constant / 2) {
                    String detail = "rounding may hide a violation of " + NumberText.brief(doubt) + " in constraint '"
                            + point.name(i) + "'";
                    return findings.add(NAME, Outcome.UNDECIDED, doubt, List.of(point.name(i)), detail);
                }
            }
        }
        return true;
    }

    private static boolean isTyped(double number) {
        return new BigDecimal(number, TYPED_DIGITS).doubleValue() == number;
    }

    private static IntervalInterpreter enclose(Point point) {
        Interval[] box = new Interval[point.variables];
        Arrays.setAll(box, j -> Interval.of(point.x[j]));
        return new IntervalInterpreter(point.problem.graph, point.problem.functions, box, point.problem.parameters);
    }
}
