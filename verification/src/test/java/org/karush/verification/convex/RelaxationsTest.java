package org.karush.verification.convex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.verification.Models.numbers;
import static org.karush.verification.testing.KarushAssertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.nlp.Solution;
import org.karush.verification.Certificate;
import org.karush.verification.Models;
import org.karush.verification.Verdict;
import org.karush.verification.Verifier;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Point;
import org.karush.verification.firstorder.Balance;

/** Bounds for problems that are not convex, at optima that are not strict. */
class RelaxationsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x; var y; var z; minimize f: (x - 1)^2 + (x - 3)^2 + (y*z - x)^2; | 2 1 2
            var x; var y; var z; maximize f: -(x - 1)^2 - (x - 3)^2 - 3*(y*z - x)*(y*z - x); | 2 1 2
            var x; var y; minimize f: 3*x^2 + (x - y^4 - 1)^2 + (x - y^4 + 1)^2; | 0 0
            var x; var y; var u; minimize f: u; s.t. c: -(x - sin(y))*(x - sin(y)) + u >= 1; | 0 0 1
            var x >= 1; var y >= 0; var z >= 0; minimize f: x; s.t. c: y*z = x; | 1 2 0.5
            var x >= 0, <= 1; var y >= 0, <= 1; minimize f: x*y - x - 2*y; | 1 1
            var x; var y; var z; maximize f: x^2 + y^2 + z^2/2; s.t. c: x^2 + y^2 + z^2 = 1; | 0.6 0.8 0
            """)
    void aGlobalOptimumIsRecognised(String model, String point) {
        assertThat(Models.at(model, numbers(point))).isGlobalOptimum();
    }

    /** A line through three points misses by 1/6, but (a + b) t + c exp(k³ t²) can meet them all. */
    @ParameterizedTest
    @CsvSource({"1e6", "1e9", "1e12"})
    void amplitudesThatCancelDoNotMakeAFitExact(double amplitude) {
        Certificate certificate = Models.at(
                "var a; var b; var c; var k; minimize f:"
                        + "sum{t in -1..1} ((a + b)*t + c*exp(k^3*t^2) - (1 + t^2/2))^2;",
                amplitude,
                -amplitude,
                4 / 3.0,
                0);
        assertNotEquals(Verdict.GLOBAL_OPTIMUM, certificate.verdict(), certificate::toString);
    }

    /** The first has a better valley at x = -1.06, and the others at x = 2. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var y; minimize f: 1e9*(abs(y - 1) + abs(y + 1)) + (x^2 - 1)^2 + x/2; | 1
            minimize f: sum{t in 1..12} hypot(sin(0.4*t*x) - sin(0.8*t), 100); | 5
            minimize f: sum{t in 1..12} 2e9*(hypot(sin(0.4*t*x) - sin(0.8*t), 1e9) - 1e9); | 5
            """)
    void largeTermsThatAreAllButConstantHideNoValley(String rest, double start) {
        Solution local =
                Models.parse("var x >= -2, <= 10, := " + start + ";" + rest).solve();
        assertEquals(start, local.value("x"), 0.2);
        assertNotEquals(Verdict.GLOBAL_OPTIMUM, Verifier.verify(local).verdict());
    }

    /** In each, w is free to move, so that curvature cannot decide. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x; var w; minimize f: (x^3 - 3*x + 3)^2; | 1 0
            var x; var w; minimize f: 1e-9*(x^3 - 3*x + 2.001)^2; | 1 0
            var x; var w; var s >= 1; minimize f: 1e9*s + (x^3 - 3*x + 3)^2; | 1 0 1
            var x >= -1, <= 2; var w; minimize f: -x*x; | -1 0
            var x >= -1, <= 2; var w; maximize f: (x^3 + 0.5*x)*(x^3 + 0.5*x); | -1 0
            var x >= -1, <= 2; var w; minimize f: -(x^3 + x)*(x^3 + x); | -1 0
            var x >= -3; var w; minimize f: x; s.t. c: x^2 >= 1; | 1 0
            var x >= -3; var w; minimize f: x; s.t. c: (x^3 + x)^2 >= 4; | 1 0
            var x >= -3; var w; minimize f: x; s.t. c: (x^3 + x)^2 = 4; | 1 0
            var x; var w; minimize f: x^2 + 1e-4*x; s.t. c: x^2 = 1; | 1 0
            var x >= 0, <= 1; var w; minimize f: if x > 0.5 then -1 else x; | 0 0
            """)
    void aLocalOptimumIsNotCalledGlobal(String model, String point) {
        Certificate certificate = Models.at(model, numbers(point));
        assertThat(certificate).isOptimal();
        assertNotEquals(Verdict.GLOBAL_OPTIMUM, certificate.verdict(), certificate::toString);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # The function of x in [-1, 2] and y >= 1; the ranges of what is freed; the same with squares kept.
            5 + 2*x - sin(x*y) + exp(y)              | -1 1           |
            sin(x*y) + 3*sin(x*y) + cos(x*y)         | -1 1 -1 1      |
            sin(x*y) + sin(x*2)                      | -1 1 -1 1      |
            sin(x + 2*y) + sin(x + 3*y)              | -1 1 -1 1      |
            -x^2                                     | 0 4            |
            x^3 + max(y, if y > 2 then x else 1)*0   | -1 8           |
            2*(x^3 - 1)^2                            | 0 49           | -1 8
            (x^3 - x)^2                              | 0 81           | -1 8
            (3*(x^3 - 1))*(x^3 - 1)                  | 0 147          | -1 8
            -((x^3 - 1)*(-(2*(x^3 - 1))))            | -98 0          | -1 8
            (x^3 - 1)*(x^3 - 2)                      | -21 42         |
            (x^3 - 1)^3                              | -8 343         |
            """)
    void whatIsFreedKeepsItsValueAndItsRange(String formula, String freeing, String keeping) {
        Inquiry inquiry = Models.inquiry("var x >= -1, <= 2; var y >= 1; minimize f: " + formula + ";", 0.7, 1.3);
        assertLifted(inquiry, Lifting.freeingSquares(inquiry), numbers(freeing));
        assertLifted(inquiry, Lifting.keepingSquares(inquiry), numbers(keeping));
    }

    @Test
    void eachSideOfARowAsksForItsOwnCurvature() {
        String model = "var x >= -1, <= 2, := 0.3; minimize f: x; s.t. c: # x^2 - exp(x) + x $;";
        for (String[] row : new String[][] {
            {"", "<= 9", "0.3678794412 7.389056099"},
            {"-9 <=", "", "0 4"},
            {"-9 <=", "<= 9", "0.3678794412 7.389056099 0 4"}
        }) {
            Inquiry inquiry = Models.inquiry(model.replace("#", row[0]).replace("$", row[1]), 0.7);
            Point lifted = Lifting.freeingSquares(inquiry);
            assertLifted(inquiry, lifted, numbers(row[2]));
            assertEquals(inquiry.point.room(0, 1), lifted.room(0, 1), 1e-12);
            assertEquals(inquiry.point.room(0, -1), lifted.room(0, -1), 1e-12);
        }
        assertNull(Lifting.freeingSquares(Models.inquiry("var x; var y; minimize f: x^2 + x*y + y^2;", 1, 2)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x >= 0, <= 1; var y >= 0, <= 2; minimize f: x*y - 3*x - 2*y; | 0.5 1 | 3.5
            var x >= 1, <= 3; maximize f: x^2;                               | 2     | 6
            var x >= 1, <= 3; minimize f: x^2;                               | 2     | 6
            var x >= 1; minimize f: x^3;                                     | 1     | 0
            var x >= -1, <= 1; minimize f: floor(x);                         | 0.5   | Infinity
            """)
    void theSteepestSlopesBoundTheFall(String model, String point, double gap) {
        Inquiry inquiry = Models.inquiry(model, numbers(point));
        assertEquals(gap, new DualBound(inquiry, new Balance(inquiry.point, new double[0])).gapBySlopes(), 1e-12);
    }

    private static void assertLifted(Inquiry inquiry, Point lifted, double[] ranges) {
        if (ranges.length == 0) {
            assertNull(lifted);
            return;
        }
        Point point = inquiry.point;
        assertEquals(point.cost, lifted.cost, 1e-12);
        assertEquals(point.problem.start[0], lifted.problem.start[0]);
        assertEquals(point.variables + ranges.length / 2, lifted.variables);
        assertTrue(Arrays.equals(point.lower, Arrays.copyOf(lifted.lower, point.conditions)));
        assertTrue(Arrays.equals(point.upper, Arrays.copyOf(lifted.upper, point.conditions)));
        for (int k = 0; k < ranges.length / 2; k++) {
            assertEquals(ranges[2 * k], lifted.lower[point.conditions + k], 1e-9);
            assertEquals(ranges[2 * k + 1], lifted.upper[point.conditions + k], 1e-9);
        }
    }
}
