package org.karush.verification.rigorous;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.karush.ad.interval.Interval;
import org.karush.nlp.problem.Problem;
import org.karush.verification.convex.Convexity;
import org.karush.verification.evidence.Point;

/**
 * Proves a global optimum at a round point nearby, where derivatives are singular and cannot.
 *
 * <p>Why it is sound: intervals show that the round point meets every condition exactly, and that its objective is no
 * more than the least that the objective can be within the variable bounds.
 */
final class RangeProof {
    private static final int MOST_DIGITS = 8;

    private RangeProof() {}

    /** Returns the enclosure of such a point, with as many digits as will do; null if there is none. */
    static KktEquations.@Nullable Over find(Point point) {
        Problem problem = point.problem;
        int objective = problem.functions[point.rows];
        double least = Convexity.rangesWithinBounds(problem)
                .range(objective)
                .times(problem.sense.sign())
                .lower();
        KktEquations unheld = new KktEquations(point, new int[point.conditions]);
        for (int digits = MOST_DIGITS; digits >= 0 && Double.isFinite(least); digits--) {
            Interval[] round = new Interval[point.variables];
            for (int j = 0; j < round.length; j++) {
                int place = digits - (int) Math.round(Math.log10(point.size(j)));
                round[j] = Interval.of(BigDecimal.valueOf(point.x[j])
                        .setScale(place, RoundingMode.HALF_EVEN)
                        .doubleValue());
            }
            KktEquations.Over over = unheld.over(round);
            boolean feasible = IntStream.range(0, point.conditions)
                    .allMatch(k -> over.value(k).lower() >= point.lower[k]
                            && over.value(k).upper() <= point.upper[k]);
            boolean defined = Arrays.stream(problem.functions).allMatch(over.functions::isDefined);
            if (feasible
                    && defined
                    && over.functions
                                    .range(objective)
                                    .times(problem.sense.sign())
                                    .upper()
                            <= least) {
                return over;
            }
        }
        return null;
    }
}
