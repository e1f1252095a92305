package org.karush.verification.firstorder;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.verification.Models.inquiry;
import static org.karush.verification.Models.numbers;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Ruling;

/** The measures themselves, against values worked out on paper. */
class ErrorsTest {
    private static final String PRICED = "var x >= 0, <= 10; var y; minimize f: 3*x + 2*y; s.t. c: 4*x + 5*y >= 20;";

    @Test
    void aSlopeIsMeasuredAgainstItsOwnTerms() {
        Balance balance = balance(PRICED, "2 3", "0.5");
        assertArrayEquals(new double[] {0.5, 1, -0.5}, balance.multipliers, 1e-15);
        assertArrayEquals(new double[] {0.5}, balance.rowMultipliers());
        assertEquals(5, balance.terms(0), 1e-14);
        assertEquals(4.5, balance.unit(1), 1e-14);
        assertEquals(5 / 4.5, balance.leverage(0), 1e-14);
        assertEquals(2.5 / 4.5, balance.price(0), 1e-14);
        assertEquals(0.2, balance.price(1), 1e-14);
        assertEquals(1, balance.slopeAtMost(0, 1), 1e-14);
        assertEquals(0, balance.slopeAtMost(0, -1));
        assertEquals(0.5, balance.slopeAtMost(1, -1), 1e-14);
    }

    @Test
    void aPriceIsItsShareInEachVariableThatIsNotFixed() {
        Balance balance = balance(
                "var x >= 1, <= 1; var y; minimize f: x + 4*y; s.t. a: x = 1; s.t. b: 100*x + y >= 102;", "1 2", "0 0");
        assertEquals(0.25, balance.leverage(1), 1e-14);
    }

    @Test
    void multipliersThatCancelAreCappedAndLeaveTheirRounding() {
        Balance balance = balance("var x; minimize f: 3*x; s.t. a: x = 2; s.t. b: x = 2;", "2", "1e20 -1e20");
        assertEquals(3 + 1e3 * 6 / 2, balance.unit(0), 1e-5);
        assertEquals(
                2e20, Balance.credulous(balance.point, balance.rowMultipliers()).unit(0), 1e6);
        assertEquals(2e20 * Math.ulp(1.0), balance.slopeAtMost(0, 1), 1e-6);
        assertEquals(2e20 * Math.ulp(1.0), balance.slopeAtMost(0, -1), 1e-6);
    }

    @Test
    void aVariableWithNoCostBorrowsItsScale() {
        String model = "var x; var y; var k integer; minimize f: 3*x; s.t. a: x - 2*y + 7*k = 1; s.t. b: y <= 9;";
        assertEquals(6, balance(model, "3 1 0", "0 0").terms(1), 6);
        assertTrue(balance(model, "3 1 0", "0 0").terms(1) > 1);
        assertEquals(14, balance(model, "3 1 0", "2 0").terms(2), 1e-12);
        assertEquals(5, balance("var k integer; minimize f: 5*k;", "1", null).terms(0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 3    | 0.5  | 0.5
            2 3    | -0.5 | 0
            2 1000 | 0.5  | 0
            """)
    void aMultiplierWithNoBoundNearIsImplausible(String x, String dual, double kept) {
        assertEquals(kept, balance(PRICED, x, dual).plausibleMultipliers()[0]);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # The model, the point, the duals; stationarity, signs, complementarity; the gains of slacks and of slopes.
            var x; minimize f: 2*x; s.t. c: x >= 5; | 5 | 2 | 0 | 0 | 0 | 0 | 0
            var x; minimize f: 2*x; s.t. c: x >= 5; | 5 | 1.5 | 0.143 | 0 | 0 | 0 | 2.5
            var x; minimize f: -2*x; s.t. c: x <= 5; | 5 | -3 | 0.2 | 0 | 0 | 0 | 5
            var x; minimize f: -2*x; s.t. c: x >= 5; | 5 | -2 | 0 | 0.5 | 0 | 0 | 10
            var x; minimize f: 2*x; s.t. c: x >= 5; | 6 | 2 | 0 | 0 | 0.1 | 2 | 0
            var x; minimize f: 2*x; s.t. c: x = 5; | 5.005 | 2 | 0 | 0 | 9.98e-7 | 0.01 | 0
            var x >= 0, <= 10; minimize f: 2*x; | 4 | | 0.4 | 0 | 0 | 0 | 8
            var x >= 3, <= 10; minimize f: 2*x; | 4 | | 0.143 | 0 | 0 | 0 | 2
            var x >= 0, <= 10; minimize f: 2*x; | 0.005 | | 5e-4 | 0 | 2.5e-7 | 0.01 | 0
            var y >= 1, <= 1; var x >= 0, <= 10; minimize f: 2*x; | 1 4 | | 0.4 | 0 | 0 | 0 | 8
            var y >= 1, <= 1; var x; minimize f: -2*x; s.t. c: x >= 5; | 1 5 | -2 | 0 | 0.5 | 0 | 0 | 10
            var x >= 1, <= 1; minimize f: 2*x; | 1 | | 0 | 0 | 0 | 0 | 0
            var x >= 0, <= 4; minimize f: 2*x; s.t. c: 0*x >= -3; | 0 | 1 | 0 | 0 | 0.375 | 0 | 0
            var x >= 0, <= 4; minimize f: 2*x; s.t. c: 0*x >= -3; | 0 | -2 | 0 | 0.25| 0 | 0 | 0
            """)
    void reportsEachResidual(
            String model,
            String x,
            String duals,
            double stationarity,
            double signs,
            double complementarity,
            double slackGain,
            double slopeGain) {
        FirstOrder errors = new FirstOrder(balance(model, x, duals));
        Findings findings = new Findings(1e-6);
        double largest = Math.max(stationarity, Math.max(signs, complementarity));
        assertEquals(largest <= 1e-6, errors.report(findings));
        List<Findings.Entry> checks = findings.conclude(Ruling.FEASIBLE, "").checks();
        double[] expected = {stationarity, signs, complementarity, largest, slackGain, slopeGain};
        double[] actual = {
            checks.get(0).value(),
            checks.get(1).value(),
            checks.get(2).value(),
            errors.error(),
            errors.slackGain(),
            errors.slopeGain()
        };
        for (int k = 0; k < expected.length; k++) {
            assertEquals(expected[k], actual[k], 0.005 * expected[k] + 1e-14, "entry " + k);
        }
    }

    @Test
    void aSmallSlackAtAHugePriceIsNoSmallError() {
        FirstOrder errors = new FirstOrder(balance(
                "var x; var idle >= 0, <= 1; minimize f: 1e9*idle + (x - 1)^2; s.t. c: x + idle = 1;",
                "0.9999999 1e-7",
                "0"));
        Findings findings = new Findings(1e-6);
        assertEquals(1e-7, errors.largestResidual(), 1e-8);
        assertEquals(1, errors.error(), 1e-9);
        assertFalse(errors.report(findings));
        assertEquals("complementarity fails: residual 1 at variable 'idle'", findings.firstFailure());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # The model and the point; whether it is feasible, and whether the violation is more than rounded data.
            var x; s.t. c: 1e-12*x >= 2e-12;                | 2                      | true  | false
            var x; s.t. c: 1e-12*x >= 2e-12;                | 1.9999999999           | true  | false
            var x; s.t. c: 1e-12*x >= 2e-12;                | 1.999999               | true  | true
            var x; s.t. c: 1e12*x <= 2e12;                  | 2.000001               | true  | true
            var x; s.t. c: 1e-12*x >= 2e-12;                | 1.99999                | false | true
            var x; s.t. c: x >= 2; s.t. d: x >= 1; | 2 | true | false
            var x >= 1e21, <= 1e21; var y >= 1; | 1e21 1 | true | false
            var x <= 2e-9;                                  | 2.1e-9                 | false | true
            var x; var y; s.t. c: x - y >= 1;               | 1e21 1e21              | false | false
            var x; var y; s.t. c: y - x <= -1;              | 1e21 1e21              | false | false
            var x; var y; s.t. c: x - y >= 1;               | 1e15 1e15              | false | false
            var x; var y; s.t. c: x - y >= 1;               | 1e15 999999999999999.25 | true | false
            var x; var y; s.t. c: y - x <= -1;              | 1e15 999999999999999.25 | true | false
            var x; var y; s.t. c: x - y <= 1;               | 1e21 1e21              | true  | false
            var x; var y; s.t. c: x - y >= 0;               | 1e21 1e21              | true  | false
            var x; var y; s.t. c: x - y >= sin(pi);         | 1e3 1e3                | true  | false
            var x; var y; s.t. c: 0.1*x - 0.1*y >= 0;       | 1e21 1e21              | true  | false
            """)
    void aRowIsMeasuredAgainstItsOwnTerms(String model, String x, boolean feasible, boolean needsRepair) {
        Inquiry inquiry = inquiry(model, numbers(x));
        assertEquals(feasible, Feasibility.holds(inquiry.point, inquiry.findings));
        assertEquals(needsRepair, Feasibility.needsRepair(inquiry.point));
    }

    private static Balance balance(String model, String x, String duals) {
        return new Balance(inquiry(model, numbers(x)).point, numbers(duals));
    }
}
