package org.karush.verification;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.karush.verification.convex.ConvexityTest.isCalledConvex;
import static org.karush.verification.convex.ConvexityTest.problem;

import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.karush.nlp.problem.Problem;
import org.karush.verification.evidence.Point;

/** Deep random formulas, with the variables of {@code ConvexityTest}. */
class ChordsTest {
    @Provide
    Arbitrary<String> formulas() {
        Arbitrary<String> unary = Arbitraries.of(
                "-(#)",
                "2*(#)",
                "(#) - 1",
                "(#) + 1",
                "(#)^2",
                "(#)^3",
                "(#)^1.5",
                "(#)^0.5",
                "(#)^0.7",
                "(#)^-1",
                "(#)^-2",
                "(#)^-0.5",
                "1/(#)",
                "-2/(#)",
                "sqrt(#)",
                "exp(#)",
                "log(#)",
                "abs(#)",
                "cosh(#)",
                "sinh(#)",
                "atan(#)",
                "sin(#)",
                "0.5^(#)",
                "(#)*log(#)",
                "(#)*exp(#)",
                "(#)/(1 + (#))",
                "tanh(#)",
                "(#)^4",
                "(#)^0.25",
                "if (#) < 1 then (#)^2 else 2*(#) - 1");
        Arbitrary<String> binary = Arbitraries.of(
                "(#) + (@)",
                "(#) - (@)",
                "(#)*(@)",
                "(#)/(@)",
                "max(#, @)",
                "min(#, @)",
                "(#)*log((#)/(@))",
                "(#)^0.4*(@)^0.6");
        return Arbitraries.recursive(
                () -> Arbitraries.of("x", "p", "q", "n"),
                inner -> Arbitraries.oneOf(
                        Combinators.combine(unary, inner).as((outer, a) -> outer.replace("#", a)),
                        Combinators.combine(binary, inner, inner)
                                .as((outer, a, b) -> outer.replace("#", a).replace("@", b))),
                1,
                3);
    }

    @Property(seed = "5", tries = 4000, edgeCases = EdgeCasesMode.NONE)
    void whatIsCalledConvexLiesBelowItsChords(@ForAll("formulas") String formula) {
        Problem problem = problem(formula);
        boolean convex = isCalledConvex(problem);
        Statistics.collect(convex);
        Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 15));
        Random random = new Random(1);
        for (int trial = 0; trial < 60 && convex; trial++) {
            double[] a = sample(random);
            double[] b = sample(random);
            double[] middle = {(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, (a[2] + b[2]) / 2, (a[3] + b[3]) / 2};
            double chord = (new Point(problem, a).cost + new Point(problem, b).cost) / 2;
            assertFalse(new Point(problem, middle).cost > chord + 1e-9 * (1 + Math.abs(chord)));
        }
    }

    private static double[] sample(Random random) {
        return new double[] {
            2 * random.nextGaussian(), 3 * random.nextDouble(), 3 * random.nextDouble(), -3 * random.nextDouble()
        };
    }
}
