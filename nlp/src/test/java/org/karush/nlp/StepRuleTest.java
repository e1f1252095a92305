package org.karush.nlp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StepRuleTest {
    private record Curve(DoubleUnaryOperator value, DoubleUnaryOperator derivative, double firstTrial)
            implements StepRule.Line {
        @Override
        public double change(double step) {
            return value.applyAsDouble(step) - value.applyAsDouble(0);
        }

        @Override
        public double slope(double step) {
            return derivative.applyAsDouble(step);
        }
    }

    /** Passes on the solver's own line with another first trial, and notes each step tried and the change there. */
    private record Spy(StepRule.Line line, double firstTrial, List<double[]> trials) implements StepRule.Line {
        @Override
        public double change(double step) {
            trials.add(new double[] {step, line.change(step), line.slope(step)});
            return line.change(step);
        }

        @Override
        public double slope(double step) {
            return line.slope(step);
        }
    }

    static List<?> searches() {
        return (List<?>) Worked.example("line_search").get("cases");
    }

    @ParameterizedTest
    @MethodSource("searches")
    void makesTheTextbooksTrials(Map<String, Object> search) {
        double decrease = (Double) search.get("c1");
        StepRule rule =
                switch ((String) search.get("rule")) {
                    case "armijo" -> StepRule.armijo(decrease);
                    case "goldstein" -> StepRule.goldstein(decrease);
                    default -> StepRule.wolfe(decrease, (Double) search.get("c2"));
                };
        Map<String, Object> setting = Worked.example("line_search");
        Model model = Worked.model(setting.get("model"));
        Worked.startAt(model, Worked.vector(setting.get("point")));
        List<?> expected = (List<?>) search.get("trials");
        double first = (Double) Casebook.object(expected.get(0)).get("t");
        List<double[]> trials = new ArrayList<>();
        Options.Builder options = Options.builder()
                .direction(() -> (point, gradient) -> Worked.vector(setting.get("direction")))
                .stepRule(line -> rule.length(new Spy(line, first, trials)))
                .iterationLimit(1);

        Progress next = Worked.trace(model, options).get(1);

        assertEquals((Double) search.get("step"), next.stepLength(), 1e-15);
        assertEquals(Worked.vector(search.get("next_point"))[0], next.values()[0], 1e-15);
        assertEquals(expected.size(), trials.size());
        for (int k = 0; k < trials.size(); k++) {
            Map<String, Object> trial = Casebook.object(expected.get(k));
            assertEquals((Double) trial.get("t"), trials.get(k)[0], 1e-15);
            assertEquals((Double) trial.get("f") - (Double) setting.get("f"), trials.get(k)[1], 1e-12);
            assertEquals((Double) trial.get("slope"), trials.get(k)[2], 1e-12);
        }
    }

    @Property(seed = "4", tries = 200)
    void eachRuleMeetsItsConditionsInsideTheDomain(
            @ForAll @DoubleRange(min = 0.01, max = 50) double wall,
            @ForAll @DoubleRange(min = -6, max = 6) double firstExponent) {
        Curve line = new Curve(
                t -> -5 * t / wall - Math.log(wall - t),
                t -> t < wall ? -5 / wall + 1 / (wall - t) : Double.NaN,
                Math.pow(10, firstExponent));
        double slope = line.slope(0);
        double armijo = StepRule.armijo(0.1).length(line);
        assertTrue(armijo > 0 && line.change(armijo) <= 0.1 * armijo * slope);
        double goldstein = StepRule.goldstein(0.3).length(line);
        assertEquals(0.5, line.change(goldstein) / (goldstein * slope), 0.2);
        double weak = StepRule.wolfe(0.1, 0.2).length(line);
        assertTrue(line.change(weak) <= 0.1 * weak * slope && line.slope(weak) >= 0.2 * slope);
        double strong = StepRule.strongWolfe(0.1, 0.2).length(line);
        assertTrue(line.change(strong) <= 0.1 * strong * slope && Math.abs(line.slope(strong)) <= -0.2 * slope);
        assertEquals(0.8 * wall, StepRule.exact().length(line), 1e-10 * wall);
    }

    @Test
    void senselessSettingsAreRefused() {
        assertThrows(IllegalArgumentException.class, () -> StepRule.armijo(1));
        assertThrows(IllegalArgumentException.class, () -> StepRule.goldstein(0.5));
        assertThrows(IllegalArgumentException.class, () -> StepRule.wolfe(0.5, 0.4));
        assertThrows(IllegalArgumentException.class, () -> StepRule.fixed(Double.NaN));
        Options.Builder barrier = Options.builder().method(Method.BARRIER).stepRule(StepRule.exact());
        assertThrows(IllegalArgumentException.class, barrier::build);
        Options.Builder both = Options.builder().method(Method.BFGS).direction(() -> (point, gradient) -> gradient);
        assertThrows(IllegalArgumentException.class, both::build);
    }
}
