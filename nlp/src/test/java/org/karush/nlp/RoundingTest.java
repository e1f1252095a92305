package org.karush.nlp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.ad.batch.CompiledFunctions;
import org.karush.core.Status;
import org.karush.nlp.access.Problems;
import org.karush.nlp.numeric.Answers;
import org.karush.nlp.numeric.Ending;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.problem.Problem;

class RoundingTest {
    /** The true slope is 1e-7 plus a part that one order of summing loses beside a large pair that cancels. */
    @ParameterizedTest
    @CsvSource({"1,0,OPTIMAL", "1e12,0,OPTIMAL", "1e12,3e-6,STALLED"})
    void anOptimumThatOnlyRoundingMakesIsNotClaimed(double large, double lost, Status expected) {
        Model model = new Model("noisy");
        Variable x = model.variable("x");
        model.minimize(x.times(lost)
                .plus(x.sin().times(large).minus(x.tan().times(large)))
                .plus(x.atan().times(1e-7)));
        Problem problem = Problems.builder(model).build();
        var smooth =
                new SmoothProblem(problem, new CompiledFunctions(problem.graph, problem.functions, 1, new double[0]));
        var claim = new Outcome(Ending.CONVERGED, Status.OPTIMAL, new double[1], new double[0], 0, 0, null);
        assertEquals(expected, Answers.confirmed(problem, smooth, claim).status);
    }
}
