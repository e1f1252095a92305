package org.karush.nlp.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.ad.Expr;
import org.karush.ad.batch.CompiledFunctions;
import org.karush.core.Status;
import org.karush.nlp.Model;
import org.karush.nlp.Variable;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.Problem;

class NoiseTest {
    /** Every true slope is 1e-7, beside a pair of terms that cancel but for rounding. */
    @ParameterizedTest
    @CsvSource({"1,false", "1e6,false", "1e12,true"})
    void noiseCountsOnceItIsAsLargeAsThePromise(double large, boolean swamped) {
        Model model = new Model("noisy");
        Variable[] x = model.variables("x", 20);
        model.minimize(Expr.sum(x.length, j -> {
            Expr nothing =
                    x[j].times(2).sin().minus(x[j].sin().times(x[j].cos()).times(2));
            return nothing.times(large).plus(x[j].times(1e-7));
        }));
        Problem problem = Problems.builder(model).build();
        SmoothProblem smooth = new SmoothProblem(
                problem, new CompiledFunctions(problem.graph, problem.functions, x.length, new double[0]));
        double[] point = new double[x.length];
        Arrays.setAll(point, j -> 0.1 + j / 7.0);
        smooth.moveTo(point);
        Outcome claim = new Outcome(Ending.CONVERGED, Status.OPTIMAL, point, new double[0], 0, 0, null);
        assertEquals(swamped, Noise.swamps(claim, smooth, 1));
    }
}
