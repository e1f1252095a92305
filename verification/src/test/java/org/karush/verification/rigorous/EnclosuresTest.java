package org.karush.verification.rigorous;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.verification.Models.inquiry;
import static org.karush.verification.Models.numbers;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.ad.interval.Interval;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Ruling;

/** Each part of an interval proof must be able to refuse. */
class EnclosuresTest {
    @Test
    void aProductEnclosesItsOwnRoundingAndItsFactorsRadii() {
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            double[][] a = matrix(random, 4);
            double[][] b = matrix(random, 4);
            double radius = trial % 2 == 0 ? 0 : 0x1p-10;
            BallMatrix product = widened(a, trial % 4 == 1 ? 0 : radius).times(widened(b, trial % 8 == 3 ? 0 : radius));
            for (int k = 0; k < 16; k++) {
                BigDecimal exact = BigDecimal.ZERO;
                for (int m = 0; m < 4; m++) {
                    exact = exact.add(new BigDecimal(a[k / 4][m])
                            .add(new BigDecimal(trial % 4 == 1 ? 0 : radius))
                            .multiply(new BigDecimal(b[m][k % 4]).add(new BigDecimal(trial % 8 == 3 ? 0 : radius))));
                }
                Interval entry = product.get(k / 4, k % 4);
                assertTrue(new BigDecimal(entry.lower()).compareTo(exact) < 0
                        && exact.compareTo(new BigDecimal(entry.upper())) < 0);
                assertTrue(entry.upper() - entry.lower() < 1e-13 + 17 * radius);
            }
        }
    }

    @Test
    void aProductEnclosesWhatCancellationOrUnderflowLoses() {
        double[][] ones = {{1, 1, 1}, {1, 1, 1}, {1, 1, 1}};
        assertTrue(new BallMatrix(new double[][] {{1e20, 1, -1e20}, {0, 0, 0}, {0, 0, 0}})
                .times(new BallMatrix(ones))
                .get(0, 0)
                .contains(1));
        assertTrue(new BallMatrix(new double[][] {{1e-200}})
                        .times(new BallMatrix(new double[][] {{1e-200}}))
                        .get(0, 0)
                        .upper()
                > 0);
    }

    @Test
    void theInverseHasTheInertiaOfItsMatrixAndOfNoOther() {
        double[][] saddle = {{0, 3e6, 1}, {3e6, 0, 2e-3}, {1, 2e-3, 5e-4}};
        SignedInverse inverse = new SignedInverse(saddle);
        assertEquals(1, inverse.negativeCount);
        assertTrue(inverse.sharesInertiaWith(new BallMatrix(saddle)));
        assertFalse(inverse.sharesInertiaWith(
                new BallMatrix(new double[][] {{0, 3e6, 1}, {3e6, 0, 2e-3}, {1, 2e-3, -5e-4}})));
        assertFalse(inverse.sharesInertiaWith(widened(saddle, 1e-3)));
    }

    @Test
    void theInverseIsAccurateWhateverTheUnitsAndTheDiagonal() {
        Random random = new Random(2);
        for (int trial = 0; trial < 30; trial++) {
            double[][] matrix = matrix(random, 5);
            double[] units =
                    random.ints(5, -12, 13).mapToDouble(k -> Math.pow(10, k)).toArray();
            for (int i = 0; i < 5; i++) {
                for (int j = 0; j <= i; j++) {
                    matrix[i][j] *= units[i] * units[j] * (i == j && trial % 2 == 0 ? 1e-20 : 1);
                    matrix[j][i] = matrix[i][j];
                }
            }
            assertTrue(new SignedInverse(matrix).sharesInertiaWith(new BallMatrix(matrix)));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x; minimize f: x^3 + 1e-12*x;   | 1e-5
            var x; minimize f: x^3 + x;         | 0.7
            var x; minimize f: exp(x);          | -3
            var x; minimize f: x^4;             | 1e-3
            """)
    void krawczykEnclosesNothingWhereThereIsNoSimpleRoot(String model, double x) {
        KktEquations equations = new KktEquations(inquiry(model, x).point, new int[1]);
        assertNull(new Krawczyk(equations, new double[] {x}).enclose());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-20, 1, 1e20})
    void krawczykEnclosesASimpleRootTightly(double unit) {
        KktEquations equations = new KktEquations(
                inquiry("var x; minimize f: (x/" + unit + ")^3 - 6*x/" + unit + ";", 2 * unit).point, new int[1]);
        Interval root =
                new Krawczyk(equations, new double[] {2 * unit}).enclose().box()[0];
        assertEquals(Math.sqrt(2), root.lower() / unit, 1e-14);
        assertEquals(Math.sqrt(2), root.upper() / unit, 1e-14);
        assertTrue(unit != 1 || (root.lower() < Math.sqrt(2) && root.upper() >= Math.sqrt(2)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # The model, the point, the multipliers and the sides held at first; what is proved, or why nothing is.
            var x; minimize f: (x - 1)^2; | 1.0001 | | 0 | a global optimum lies within 1.01e-4
            var x; maximize f: -(x - 1)^2 - 5; | 1.0001 | | 0 | a global optimum
            var x; minimize f: 1e15 + (x - 1)^2/3 + 0.1*x; | 0.85 | | 0 | a global optimum
            var x; minimize f: x^4 - 2*x^2; | 1 | | 0 | a strict local optimum
            var x; minimize f: x^4 - 2*x^2 + x/1e9; | 0 | | 0 | the curvature
            var x; var y; minimize f: 1e-9*(x - 1)^2 + (y - 1)^2 + y; | 1.01 0.5 | | 0 0 | is 0.01 away
            var x >= 0, <= 1; var y; minimize f: 1e9*x + y; s.t. c: x + y = 1; | 1e-9 1 | 0 | 1 1 0 \
                | differs in its objective by 1
            var x >= 1e-9, <= 9e-7; minimize f: 1e8*x + (1e6*x)^2; | 9e-7 | | -1 | away
            var x; minimize f: x; s.t. c: x^2 <= 4; | -2 | -0.25 | -1 0 | a global optimum
            var x; minimize f: x; s.t. c: -x^2 >= -4; | -2 | 0.25 | 1 0 | a global optimum
            var x; minimize f: x; s.t. c: x^2 >= 4; | 2 | 0.25 | 1 0 | a strict local optimum
            var x; minimize f: x; s.t. c: x^2 = 4; | -2 | -0.25 | 1 0 | a global optimum
            var x; minimize f: x; s.t. c: x^2 = 4; | 2 | 0.25 | 1 0 | a strict local optimum
            var x; minimize f: x; s.t. c: x^2 <= 4; | 2 | 0.25 | -1 0 | no isolated solution
            var x >= 2; minimize f: x^2 + x; | 2 | | 0 | a global optimum
            var x <= -2; minimize f: x^2 + x; | -2 | | 0 | a global optimum
            var x >= 0.99999; minimize f: x^2 - 2*x; | 1 | | 1 | a global optimum
            var x; minimize f: abs(x) + x^2 - x; | 0 | | 0 | not known to be smooth
            var x; minimize f: x^2 - 2*x; s.t. c: sqrt(x - 1) <= 9; | 1 | 0 | 0 0 | constraint 'c' is not known
            var x; minimize f: x^2 - 2*x; s.t. c: abs(x - 1) <= 9; | 1 | 0 | 0 0 | a global optimum
            var x; minimize f: -x; s.t. c: max(x, 2*x - 1) <= 1; | 1 | -0.5 | -1 0 | constraint 'c' is not known
            var x; var y; s.t. c: x^2 + y^2 = 2; | 1 1.00001 | 0 | 1 0 0 | a feasible point lies within 5.05e-6
            var x; s.t. c: x^2 >= 2; | 1.4142135 | 0 | 0 0 | a feasible point
            var x; var y; minimize f: x + y; s.t. a: x^2 <= 4; s.t. b: 3*y >= 3; | -2.0000001 1 | -0.25 0.3 \
                | -1 1 0 0 | a global optimum lies within 1.01e-7
            var x >= 1; minimize f: x^2 - 2*x + 9; s.t. c: 0*x <= 0; | 1 | 0 | 0 1 | a global optimum
            var x >= 1, <= 1; var y; minimize f: x + y^2 - y; s.t. c: x >= 1; | 1 0.5 | 0 | 0 1 0 | a global optimum
            var x >= 2; minimize f: (x - 2)^4; s.t. c: x <= 2; | 2 | 0 | 0 0 | a global optimum lies within 0
            var x; var y; minimize f: y - 1e-9*x^2; s.t. c: y >= x^2; | 0 0 | 1 | 1 0 0 | a strict local optimum
            # Constraints that are active at no cost.
            var x >= 1; var y; minimize f: x^2 - 2*x + y^2 - y; | 1 0.5 | | 1 0 | a global optimum lies within 2.02e-10
            var x <= 1; var y; minimize f: x^2 - 2*x + y^2 - y^3; | 1 0 | | -1 0 | a strict local optimum
            var x; var y; minimize f: x^2 + y^2 - x; s.t. c: x + y >= 0.5; | 0.5 0 | 0 | 1 0 0 | a global optimum
            var x >= 1; var y; minimize f: 2*x - x^2 + y^2; | 1 0 | | 1 0 | inactive or strictly binding
            var x >= 0; var y; minimize f: x^2 + 3*x*y + y^2; | 0 0 | | 1 0 | inactive or strictly binding
            var x >= 0; minimize f: -x^3; | 0 | | 1 | inactive or strictly binding
            var x; var y; minimize f: x*y; s.t. c: x - y >= 0; | 0 0 | 0 | 1 0 0 | inactive or strictly binding
            var x >= 0; var y; var z; minimize f: x^2 + y^2 - z^2; s.t. c: z = y/2; | 0 0 0 | 0 | 1 1 0 0 \
                | a strict local optimum
            # An objective at the end of its range.
            var x; minimize f: (x - 1.5)^4; | 1.503 | | 0 | a global optimum lies within 0.00303
            var x; maximize f: -(x - 1500)^4; | 1499 | | 0 | a global optimum lies within 1.01
            var x; minimize f: (x - 1)^20; | 1.04 | | 0 | away
            var x; minimize f: (x - 1)^4; s.t. c: x >= 1.0000001; | 1.001 | 0 | 0 0 | no isolated solution
            var x; minimize f: (x - 1)^4; s.t. c: x <= 0.9999999; | 0.999 | 0 | 0 0 | no isolated solution
            var x; minimize f: (x - 1)^4; s.t. c: log(x - 1) <= 5; | 1.001 | 0 | 0 0 | no isolated solution
            """)
    void provesOnlyWhatItCanEnclose(String model, String x, String multipliers, String sides, String expected) {
        Inquiry inquiry = inquiry(model, numbers(x));
        Ruling ruling = new IntervalProof(inquiry, k -> (int) numbers(sides)[k]).prove(numbers(multipliers));
        assertTrue(inquiry.findings.lastDetail().contains(expected), inquiry.findings.lastDetail());
        assertEquals(
                expected.startsWith("a strict")
                        ? Ruling.STRICT_LOCAL_OPTIMUM
                        : expected.startsWith("a ") ? Ruling.GLOBAL_OPTIMUM : null,
                ruling);
    }

    @ParameterizedTest
    @CsvSource({"1e-12, true", "4e-11, true", "6e-11, false"})
    void theCurvatureMustOutweighTheDoubtInAWeakMultiplier(double doubt, boolean proved) {
        // The play is 1e-10 and the curvature 2, so the cube's edge curves by 2e-20, against four times doubt × 1e-10.
        for (String model : List.of("var x >= 0, <= 1; minimize f: x^2;", "var x >= -1, <= 0; minimize f: x^2;")) {
            int side = model.contains("-1") ? -1 : 1;
            WeakConstraints weak =
                    new WeakConstraints(inquiry(model, 0).point, new int[] {side}, new boolean[] {true}, 1e-10);
            KktEquations.Over family = weak.enclose(new Interval[] {new Interval(-doubt, doubt)});
            assertEquals(proved, family != null);
            assertTrue(family == null || family.variables[0].equals(new Interval(0, 1e-10).times(side)));
        }
    }

    @Test
    void aWeakConditionIsChargedAlongItsOwnGradient() {
        // The curvature is 2 along x, and 2e6 along the others.
        String model = "var y; var x #; minimize f: x^2 + 1e6*y^2; s.t. idle: y <= 1; s.t. c: -1 <= x <= @;";
        Interval[] doubts = {Interval.ZERO, new Interval(-1e-9, 1e-9), Interval.ZERO, new Interval(-1e-9, 1e-9)};
        Point onRow = inquiry(model.replace("#", "").replace("@", "0"), 0, 0).point;
        assertNull(new WeakConstraints(onRow, new int[] {0, -1, 0, 0}, new boolean[] {false, true, false, false}, 1e-10)
                .enclose(doubts));
        Point onBound = inquiry(model.replace("#", ">= 0").replace("@", "1"), 0, 0).point;
        assertNull(
                new WeakConstraints(onBound, new int[] {0, 0, 0, 1}, new boolean[] {false, false, false, true}, 1e-10)
                        .enclose(doubts));
        Point first = inquiry("var x >= 0, <= 1; var y; minimize f: x^2 + 1e6*y^2; s.t. idle: y <= 1;", 0, 0).point;
        assertNull(new WeakConstraints(first, new int[] {0, 1, 0}, new boolean[] {false, true, false}, 1e-10)
                .enclose(doubts));
    }

    @Test
    void theUnknownsAreTheFreeVariablesAndThenTheWeights() {
        KktEquations equations =
                new KktEquations(inquiry("var x; minimize f: 6*x; s.t. c: 3*x >= 12;", 4).point, new int[] {1, 0});
        assertArrayEquals(new double[] {4, -2}, equations.start(new double[] {2}));
        assertEquals(4, equations.unit(0));
        assertEquals(2, equations.unit(1), 1e-6);
    }

    @Test
    void aProofThatWouldTakeTooLongIsNotTried() {
        Inquiry inquiry = inquiry("var x{1..1201}; minimize f: sum{i in 1..1201} (x[i]^2 - x[i]^3);", new double[1201]);
        assertNull(new IntervalProof(inquiry, k -> 0).prove(new double[0]));
        assertEquals(Inquiry.TOO_LARGE, inquiry.findings.lastDetail());
    }

    @Test
    void theRadiusOfAProductIsRoundedUp() {
        BallMatrix wide = widened(new double[][] {{0}}, 1);
        assertTrue(wide.times(wide).get(0, 0).upper() > 1);
        assertTrue(new BallMatrix(new double[][] {{1e10}})
                        .times(new BallMatrix(new double[][] {{0}}))
                        .get(0, 0)
                        .upper()
                > 1e-145);
    }

    private static double[][] matrix(Random random, int size) {
        return IntStream.range(0, size)
                .mapToObj(i -> random.doubles(size, 0.1, 1).toArray())
                .toArray(double[][]::new);
    }

    private static BallMatrix widened(double[][] matrix, double radius) {
        BallMatrix ball = new BallMatrix(matrix.length);
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                ball.set(i, j, Interval.of(matrix[i][j]).plus(new Interval(-radius, radius)));
            }
        }
        return ball;
    }
}
