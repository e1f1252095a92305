package org.karush.nlp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.ad.Expr;

/** Most of these fit a straight line to five points, for which the statistics have closed forms. */
class EstimatesTest {
    /** At t = 0 to 4, so that Σ(t − 2)² = 10. The line is 1.4 + 0.8 t, and the squares sum to 3.6. */
    private static final double[] Y = {1, 3, 2, 5, 4};

    private static final double VARIANCE = 3.6 / 3;
    private static final double SLOPE_ERROR = Math.sqrt(VARIANCE / 10);

    private final Model model = new Model("line");
    private final Variable offset = model.variable("offset");
    private final Variable slope = model.variable("slope").start(2);

    private Fit line(Expr rate) {
        return Fit.of(Y.length, t -> offset.plus(rate.times(t)).minus(Y[t]));
    }

    private Estimates estimates(Expr objective) {
        model.minimize(objective);
        return Estimates.of(model.solve());
    }

    @Test
    void aLineHasTheTextbooksStatistics() {
        Estimates line = estimates(line(slope).objective().div(2));
        assertEquals(3, line.degreesOfFreedom());
        assertEquals(Math.sqrt(VARIANCE), line.residualDeviation(), 1e-9);
        assertArrayEquals(new double[] {0.4, -0.8, 1, -1.2, 0.6}, line.residuals(), 1e-8);
        assertArrayEquals(new double[] {Math.sqrt(VARIANCE * 0.6), SLOPE_ERROR}, line.standardErrors(), 1e-9);
        assertEquals(-VARIANCE / 5, line.covariances()[1][0], 1e-9);
        assertEquals(-2 / Math.sqrt(6), line.correlation(offset, slope), 1e-9);
        assertArrayEquals(new double[] {1, -2 / Math.sqrt(6)}, line.correlations()[0], 1e-9);
        assertEquals(Math.sqrt(VARIANCE / 5), line.standardError(offset.plus(slope.times(2))), 1e-9);
        double margin = 3.182446305284263 * SLOPE_ERROR;
        assertArrayEquals(new double[] {0.8 - margin, 0.8 + margin}, line.confidenceInterval(slope, 0.95), 1e-8);
        assertEquals(List.of(), line.warnings());
        assertThrows(IllegalArgumentException.class, () -> line.confidenceInterval(slope, 95));
    }

    @Test
    void knownVariancesAreNotEstimated() {
        double[] weights = {4, 4, 4, 4, 4};
        Estimates line = estimates(line(slope).withWeights(weights).objective());
        assertEquals(SLOPE_ERROR, line.standardError(slope), 1e-9);
        double error = 0.5 / Math.sqrt(10);
        assertEquals(error, line.withKnownVariances().standardError(slope), 1e-9);
        assertEquals(
                0.8 + 1.959963984540054 * error, line.withKnownVariances().confidenceInterval(slope, 0.95)[1], 1e-8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e9})
    void errorsFollowTheUnits(double unit) {
        slope.start(2 * unit).atLeast(0);
        Estimates line = estimates(line(slope.div(unit)).objective().times(unit));
        assertEquals(SLOPE_ERROR, line.standardError(slope) / unit, 1e-7);
        assertEquals(List.of(), line.warnings());
    }

    @Test
    void aVariableAtItsBoundHasAWarningAndNoError() {
        slope.atMost(0.5);
        Estimates line = estimates(line(slope).objective());
        assertEquals(Double.NaN, line.standardError(slope));
        assertEquals(4, line.degreesOfFreedom());
        assertEquals(Math.sqrt(4.5 / 4 / 5), line.standardError(offset), 1e-7);
        assertEquals(1, line.warnings().size());
        assertTrue(line.warnings().get(0).startsWith("At a bound: 'slope'."), line.warnings()::toString);
    }

    @Test
    void aWholeNumberHasAWarningAndNoError() {
        slope.integer().between(-5, 5);
        offset.between(-10, 10);
        Estimates line = estimates(line(slope).objective());
        assertEquals(Double.NaN, line.standardError(slope));
        assertEquals(Math.sqrt(4.0 / 4 / 5), line.standardError(offset), 1e-6);
        assertTrue(line.warnings().get(0).startsWith("Discrete: 'slope'."), line.warnings()::toString);
    }

    @Test
    void aFixedVariableHasNoErrorAndNoWarning() {
        slope.fix(0.5);
        Estimates line = estimates(line(slope).objective());
        assertEquals(0, line.standardError(slope));
        assertEquals(List.of(), line.warnings());
    }

    @Test
    void ofTwoFactorsOnlyTheProductIsDetermined() {
        Variable gain = model.variable("gain").start(1e-5);
        Estimates line = estimates(line(slope.times(gain)).objective());
        double infinity = Double.POSITIVE_INFINITY;
        assertArrayEquals(new double[] {Math.sqrt(VARIANCE * 0.6), infinity, infinity}, line.standardErrors(), 1e-7);
        assertEquals(SLOPE_ERROR, line.standardError(slope.times(gain)), 1e-7);
        assertEquals(3, line.degreesOfFreedom());
        assertTrue(line.warnings().get(0).startsWith("The data cannot determine 'slope', 'gain'"));
    }

    @Test
    void noResidualToSpareLeavesNoEstimate() {
        Estimates line =
                estimates(Fit.of(offset.minus(1), offset.plus(slope).minus(3)).objective());
        assertEquals(Double.NaN, line.standardError(slope));
        assertTrue(line.warnings().get(0).startsWith("There are no more residuals"));
        assertEquals(Math.sqrt(2), line.withKnownVariances().standardError(slope), 1e-9);
    }

    @Test
    void aModelStatedByConstraintsHasTheSameStatistics() {
        Variable[] fitted = model.variables("fitted", Y.length);
        model.subjectTo(fitted[0].eq(offset));
        for (int t = 1; t < Y.length; t++) {
            model.subjectTo(fitted[t].eq(fitted[t - 1].plus(slope.times(1e9))));
        }
        model.subjectTo(offset.le(50));
        slope.start(1e-9);
        Estimates line = estimates(Fit.of(Y.length, t -> fitted[t].minus(Y[t])).objective());
        assertEquals(3, line.degreesOfFreedom());
        assertEquals(SLOPE_ERROR, 1e9 * line.standardError(slope), 1e-7);
        assertEquals(Math.sqrt(VARIANCE / 5), line.standardError(fitted[2]), 1e-7);
        assertEquals(List.of(), line.warnings());
    }

    @Test
    void manyVariablesHaveTheirErrorsToo() {
        Variable[] levels = model.variables("level", 100);
        slope.fix(0);
        Estimates means =
                estimates(Fit.of(400, i -> levels[i / 4].minus(10 + i % 2)).objective());
        assertEquals(Math.sqrt(1.0 / 3 / 4), means.standardError(levels[7]), 1e-9);
        assertEquals(Double.POSITIVE_INFINITY, means.standardError(offset));
        assertEquals(300, means.degreesOfFreedom());
    }

    @Test
    void aRobustFitsErrorIsTheScatterOfItsRepeats() {
        Random random = new Random(3);
        Parameter[] y = model.parameters("y", new double[80]);
        model.minimize(Fit.of(y.length, t -> offset.plus(slope.times(t)).minus(y[t]))
                .withHuberLoss(1.345)
                .objective());
        CompiledModel compiled = CompiledModel.of(model);
        double[] claimed = new double[400];
        double squares = 0;
        for (int k = 0; k < claimed.length; k++) {
            Arrays.stream(y).forEach(datum -> datum.set(random.nextGaussian() * (random.nextInt(10) == 0 ? 20 : 1)));
            Solution fit = compiled.resolve();
            claimed[k] = Estimates.of(fit).standardError(slope);
            squares += fit.value(slope) * fit.value(slope);
        }
        assertEquals(1, Arrays.stream(claimed).average().orElseThrow() / Math.sqrt(squares / claimed.length), 0.1);
    }

    @Test
    void aScaleBelowNearlyEveryResidualLeavesNoEstimate() {
        Estimates line = estimates(Fit.of(30, t -> offset.plus(slope.times(t)).minus(t + Math.sin(t * t)))
                .withHuberLoss(1e-4)
                .objective());
        assertEquals(Double.NaN, line.standardError(slope));
        assertTrue(line.warnings().get(0).startsWith("Most residuals lie beyond"), line.warnings()::toString);
    }

    @Test
    void anotherObjectiveIsRefused() {
        model.minimize("exp(offset) - offset + slope^2");
        Solution other = model.solve();
        assertTrue(Estimates.ifFit(other).isEmpty());
        assertThrows(IllegalArgumentException.class, () -> Estimates.of(other));
    }
}
