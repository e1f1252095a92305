package org.karush.verification.convex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.verification.Models.inquiry;
import static org.karush.verification.Models.numbers;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.firstorder.Balance;

/** The gaps themselves, against values worked out on paper. */
class DualBoundTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # The model, the point, the point of the tangent plane, the multipliers, and the gap.
            var x >= -3, <= 9; minimize f: 2*x; | 1 | 1 | | 8
            var x >= -3, <= 1e9; minimize f: -1e-7*x; | 0 | 0 | | 100
            var x; minimize f: 1e-30*x; | 1 | 1 | | Infinity
            var x; minimize f: 2*x; s.t. c: x >= 1; | 4 | 4 | 2 | 6
            var x; minimize f: -2*x; s.t. c: x <= 5; | 4 | 4 | -2 | 2
            var x; minimize f: 2*x; s.t. c: x >= 1; | 1 | 1 | 2.000000001 | Infinity
            var x; minimize f: 2*x; s.t. c: x >= 5; | 5 | 5 | 2.000000000001 | 5e-12
            var x <= 7; minimize f: -2*x; s.t. c: x >= 1; | 1 | 1 | -2 | 12
            var x; minimize f: (x - 1)^2; | 3 | 1 | | 8
            var x >= 2; minimize f: (x - 1)^2; | 5 | 3 | | 20
            var x; minimize f: x; s.t. c: x^2 <= 4; | -1 | -2 | -0.25 | 1.25
            var x; minimize f: x; s.t. c: x^2 >= 4; | 2 | 2 | 0.25 | Infinity
            var x >= 1; minimize f: x; s.t. c: x^2 >= 0.5; | 1 | 1 | 1e-9 | 0
            var x >= 1; minimize f: 1e-9*x; s.t. c: 1e-6*x^2 >= 0.5e-6; | 1 | 1 | 1e-11 | 0
            var x; var y; minimize f: x; s.t. a: x^2 <= 4; s.t. b: y^2 <= 1; s.t. c: x - 1e-9*y >= -9; | -2 0 | -2 0 \
                | -0.25 0 0 | 0
            """)
    void chargesEachSlopeOverItsRange(String model, String x, String at, String multipliers, double expected) {
        Inquiry inquiry = inquiry(model, numbers(x));
        DualBound bound = bound(inquiry, numbers(multipliers));
        double gap = bound.gap(inquiry.point.nearby(numbers(at)), numbers(multipliers));
        assertEquals(expected, gap, Double.isFinite(expected) ? 1e-3 * expected : 0);
        assertEquals(expected < 1e-9, bound.report(gap));
        assertEquals(
                Double.isFinite(expected) ? "the Lagrangian dual bound is " + (inquiry.point.cost - gap) : "",
                inquiry.findings.detail("dual-bound"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # The model, the point, the multipliers; what is said of convexity, and whether each row is convex.
            var x; minimize f: x; s.t. c: x >= 1;                        | 1   | 1     | linear            | true
            var x; minimize f: x; s.t. c: x^2 <= 4;                      | -2  | -0.25 | is convex         | true
            var x; minimize f: x; s.t. c: -x^2 >= -4;                    | -2  | 0.25  | is convex         | true
            var x; var y; minimize f: x; s.t. c: x^2 + x*y + y^2 <= 4;   | -2 0 | -0.25 | is convex        | true
            var x; minimize f: x; s.t. c: x^2 = 4;                       | -2  | -0.25 | is convex         | false
            var x; minimize f: x; s.t. c: x^2 >= 4;                      | 2   | 0.25  | constraint 'c'    | false
            var x; minimize f: x; s.t. c: -x^2 <= -4;                    | 2   | -0.25 | constraint 'c'    | false
            var x; minimize f: x^3; s.t. c: 2*x - 1 >= 1;                | 1   | 1.5   | is convex         | true
            var x; minimize f: x^3; s.t. c: 2*x - 1 >= -2;               | 1   | 0     | the objective     | true
            var x; minimize f: -x^3; s.t. c: 3 - 2*x >= 3;               | -1  | 0     | is convex         | true
            var x; minimize f: -x^3; s.t. c: 2*x + 3 <= 4;               | -1  | 0     | the objective     | true
            var x; minimize f: -x^3; s.t. c: 2*x + 3 <= 3;               | -1  | 0     | is convex         | true
            var x; minimize f: x^3; s.t. c: x^2 >= 1;                    | 1   | 0     | the objective     | false
            var x; var y; minimize f: x^3; s.t. c: x + y >= 1;           | 1 0 | 0     | the objective     | true
            var x >= 0; minimize f: x^3;                                 | -1e-9 |     | the objective     | true
            """)
    void saysWhatIsNotConvex(String model, String x, String multipliers, String words, boolean rows) {
        Inquiry inquiry = inquiry(model, numbers(x));
        DualBound bound = bound(inquiry, numbers(multipliers));
        assertEquals(words.equals("linear") || words.equals("is convex"), bound.reportConvexity());
        assertTrue(inquiry.findings.detail("convexity").contains(words), inquiry.findings.detail("convexity"));
        assertEquals(rows, bound.hasConvexRows());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x; minimize f: 1e20 + 3*(x^2 - 1)^2;                     | 2      | 27       | true
            var x; maximize f: 5 - 3*(x^2 - 1)^2;                        | 1.00001 | 1.2e-9  | false
            var x >= 1, <= 4; minimize f: -2*x^2;                        | 3      | 14       | true
            var x >= 1, <= 4; minimize f: -2*x^2;                        | 4      | 0        | false
            var x >= 1, <= 4; minimize f: 1e9*x^2;                       | 1      | 0        | false
            var x; minimize f: 1e6*sqrt(2 + x^2);                        | 0      | 0        | false
            var x; minimize f: x;                                        | 0      | Infinity | true
            """)
    void measuresTheWayToTheEndOfTheRange(String model, double x, double excess, boolean downhill) {
        Inquiry inquiry = inquiry(model, x);
        DualBound bound = bound(inquiry, new double[0]);
        assertEquals(excess, bound.excessOverRange(), Double.isFinite(excess) ? 1e-3 * excess : 0);
        assertEquals(excess < 1, bound.isSlight(excess));
        assertEquals(downhill, bound.slopesDownhill());
        assertTrue(excess > 1 || (bound.reportEndOfRange(excess) && inquiry.findings.holds(DualBound.GAP)));
    }

    private static DualBound bound(Inquiry inquiry, double[] multipliers) {
        return new DualBound(inquiry, new Balance(inquiry.point, multipliers));
    }
}
