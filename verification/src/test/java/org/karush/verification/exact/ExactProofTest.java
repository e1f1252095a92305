package org.karush.verification.exact;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.verification.Models.inquiry;
import static org.karush.verification.Models.numbers;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.nlp.Model;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.Problem;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Point;
import org.karush.verification.exact.ExactProgram.Term;
import org.karush.verification.firstorder.Balance;

/** Each part of an exact proof must be able to refuse. */
class ExactProofTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x >= 0; var y >= 0; minimize f: 2*x + 3*y + 7; s.t. a: 3*x + y >= 1; s.t. b: x + 7*y >= 1; | 0.3 0.1 \
                | 0.55 0.35 | the objective 7.9
            var x >= 0, <= 4; maximize f: x/3 - 1; | 4 | | the objective 0.333
            var x >= 1; var y <= 2; minimize f: x - y; s.t. a: x + y <= 9; | 1 2 | 0 | the objective -1.0
            var x; minimize f: x; s.t. a: 3*x + 2 >= 3; | 0.3333334 | 0.33333333333 | the objective 0.333
            var x; minimize f: -x; s.t. a: 3*x + 2 <= 3; | 0.3333333333 | -0.33333333333 | the objective -0.333
            var x >= 1, <= 1; minimize f: x; | 1 | | the objective 1.0
            var x; var y; minimize f: x; s.t. a: x - y >= 1; s.t. b: y >= 0; s.t. c: x + y >= 1; | 1 0 \
                | 0.75 0.5 0.25 | the objective 1.0
            var x; minimize f: x; s.t. a: x >= 1; s.t. b: x <= 0.9999999999; | 1 | 1 0 | does not round
            var x; minimize f: x; s.t. a: x >= 1; s.t. b: x >= 1.0000001; | 1 | 1 0 | does not round
            var x; minimize f: -x; s.t. a: x >= 1; | 1 | -1 | does not round
            var x >= 0, <= 1; minimize f: -1e-12*x; | 0 | | does not round
            var x >= 0; var y; minimize f: x + 1e-12*y; | 0 0 | | does not round
            var x >= 0, <= 1; var y >= 1; minimize f: 1e9*x + y; | 1e-10 1 | | is 0.1 from the exact optimum
            var x >= 0, <= 1; var y >= 1; minimize f: 1e-3*x + 1e-9*y; | 1e-10 1 | | is 1e-13 from the exact optimum
            var x >= 0, <= 1; var y >= 1; minimize f: 1e15*x + 1e9*y; | 2e-12 1 | | is 2e3 from the exact optimum
            var x >= 0, <= 1; var y >= 1; minimize f: 1e15*x + 1e9*y; | 5e-13 1 | | the objective 1.0E9
            var x >= 0; minimize f: (3.3 - 1.1*3)*x; | 0 | | were rounded
            """)
    void provesAnOptimum(String model, String x, String duals, String expected) {
        Inquiry inquiry = inquiry(model, numbers(x));
        boolean proved = new LinearProof(inquiry)
                .provesOptimal(numbers(duals), new Balance(inquiry.point, numbers(duals))::price, null);
        assertOutcome(inquiry, expected, expected.startsWith("the objective"), proved);
    }

    @Test
    void multipliersMustBalanceEveryCost() {
        Inquiry inquiry = inquiry("var x >= 0; var y; minimize f: x + y;", 0, 0);
        assertFalse(new LinearProof(inquiry).provesOptimal(new double[0], k -> k == 0 ? 1 : 0, null));
    }

    @ParameterizedTest
    @CsvSource({"0, true", "2, true", "12, true", "18, false", "64, false"})
    void theObjectiveMayBeOffByItsRoundingAndNoMore(int ulps, boolean proved) {
        String model = "var y >= 0; var x >= 1e15, <= 1e15 + 1000; minimize f: 4*x + y; s.t. idle: y <= 1;";
        Inquiry inquiry = inquiry(model, 0, 1e15 + ulps * Math.ulp(1e15));
        assertEquals(proved, new LinearProof(inquiry).provesOptimal(new double[1], k -> 0, new int[] {0, 1, 1}));
    }

    @Test
    void termsAreInTheOrderOfTheirVariables() {
        ExactProgram program =
                new ExactProgram(inquiry("var x; var y; s.t. c: 2*x + 3*y >= 1;", 0, 0), Reading.asHeld());
        assertEquals(List.of(new Term(0, fraction("2 1")), new Term(1, fraction("3 1"))), program.rows.get(0));
        assertEquals(5, fraction("2 5").size());
    }

    @Test
    void aBasisSaysWhereToLookAndIsNotTrusted() {
        String model = "var x >= 0, <= 1; var y >= 0; minimize f: x + y; s.t. a: x + 2*y >= 1;";
        assertTrue(
                new LinearProof(inquiry(model, 0, 0.5)).provesOptimal(new double[] {0}, k -> 0, new int[] {1, 1, 0}));
        assertFalse(new LinearProof(inquiry(model, 1, 0)).provesOptimal(new double[] {0}, k -> 0, new int[] {1, 0, 1}));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x; s.t. a: 3*x >= 1; s.t. b: x <= 0.3;                       | 0   | 0.3333333333333 -1 | true
            var x <= 0.3; s.t. a: x/10 >= 0.031;                             | 0   | 1       | true
            var x <= 1; var y; s.t. a: x + y >= 2; s.t. b: 3*y <= 0;         | 0 0 | 1 -0.33333333334 | true
            var x >= 0; var y <= 1; s.t. a: y - 1e-3*x >= 2; s.t. b: x >= -5; | 0 0 | 1 0    | true
            var x <= 1e3; var y; s.t. a: y + 1e-7*x >= 2; s.t. b: 1e-7*x - y >= 0; | 0 0 | 1 1 | true
            var x >= 0; var y <= 0; s.t. a: 1e-9*y - 1e-9*x >= 1; s.t. b: x <= 9; | 0 0 | 1 0 | true
            var x; s.t. a: 3*x >= 0.9; s.t. b: x <= 0.3;                     | 0   | 1 -3    | false
            var x; s.t. a: x >= 3*0.1; s.t. b: x <= 0.3;                     | 0   | 1 -1    | false
            var x; s.t. a: x >= 0.3; s.t. b: x <= 0.7 - 0.4;                 | 0   | 1 -1    | false
            var x; s.t. a: x >= 1; s.t. b: x >= 0;                           | 0   | 1 -1    | false
            var x; var y; s.t. a: x - y >= 1; s.t. b: 1.000000000001*y - x >= 0; | 0 0 | 1 1 | false
            """)
    void provesAContradiction(String model, String x, String weights, boolean proved) {
        Inquiry inquiry = inquiry(model, numbers(x));
        assertOutcome(inquiry, "", proved, new LinearProof(inquiry).provesInfeasible(numbers(weights)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x >= 2; var y; maximize f: x; s.t. a: x - 3*y = 5; | 2 -1 | 1 0.3333333333 | true
            var x >= 0; var y; maximize f: x; s.t. a: x - 3*y <= 5; | 0 0 | 1 0.3333333333 | true
            var x >= 0; var y; maximize f: x; s.t. a: 3e9*y - 1e9*x >= -5; | 0 0 | 1 0.3333333333 | true
            var x >= 0; var y <= 0, >= -1; maximize f: x; s.t. a: x + y >= -1; | 0 0 | 1 0 | true
            var x >= 0; var y; var z; maximize f: x; s.t. a: x - 3*y = 0; s.t. b: 7*z = x; | 0 0 0 \
                | 1 0.3333333333 0.1428571428 | true
            var x >= 0; var y; maximize f: x; s.t. a: 3*y - x = 1; s.t. b: y >= 0; | 0 0.3333333333 | 3 1 | true
            var x >= 0; maximize f: 0*x; | 0 | 1 | false
            var x >= 0; minimize f: x; | 0 | 1 | false
            var x <= 5; maximize f: x; | 0 | 1 | false
            var x >= 0; maximize f: (1.1*3 - 3.3)*x; | 0 | 1 | false
            var x; var y; maximize f: x; s.t. a: y >= 1; s.t. b: y <= 0.9999999999; | 0 1 | 1 0 | false
            var x; var y; maximize f: x; s.t. a: y - x <= 1; s.t. b: 1.000000000001*x - y <= 0; | 0 0 | 1 1 | false
            """)
    void provesARay(String model, String x, String ray, boolean proved) {
        Inquiry inquiry = inquiry(model, numbers(x));
        assertOutcome(inquiry, "", proved, new LinearProof(inquiry).provesUnbounded(numbers(ray)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (x + 1)*p                 | 3 1 | 3 1
            p*(2 - x)/(p + 1)         | -3 4 | 3 2
            -(x - p^2)^(p - 2)        | -1 1 | 9 1
            if p then 2*x + 1 else x  | 2 1 | 1 1
            if p - 3 then 2*x else x  | 1 1 | 0 1
            sqrt(p)*x                 |     |
            x^(p/3 + 1e-30*p)         |     |
            """)
    void coefficientsAreWorkedOutFromParametersExactly(String formula, String slope, String constant) {
        Model model = new Model("affine");
        model.variable("x");
        model.parameter("p", 3);
        model.subjectTo("c", 0, model.expression(formula), 0);
        Inquiry inquiry =
                new Inquiry(new Point(Problems.builder(model).build(), new double[1]), new Findings(1e-6), false);
        if (slope == null) {
            assertThrows(ArithmeticException.class, () -> new ExactProgram(inquiry, Reading.asHeld()));
            return;
        }
        ExactProgram program = new ExactProgram(inquiry, Reading.asHeld());
        assertEquals(List.of(new Term(0, fraction(slope))), program.rows.get(0));
        assertEquals(fraction(constant).negate(), program.bound(0, 1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (x - 1)^3 + x/4 - (-x)       | 11.75 26.5 24 8
            x*x - x^2 + 0.1              | 0.1
            (x - 3)^12/4096              | 0 0 0 0 0 0 0 0 0 0 0 0 1
            x^13                         |
            x^12*x                       |
            1/x                          |
            2^x                          |
            x^0.5                        |
            x + sin(x)                   |
            ((x - x + 1e20)^12)^12*((x - x + 1e20)^12)^12*((x - x + 1e20)^12)^12 |
            """)
    void aPolynomialIsFollowedAlongALine(String formula, String expected) {
        Problem problem = inquiry("var x; minimize f: " + formula + ";", 3).problem;
        Rational[] found = new Polynomials(
                        problem, problem.graph.nodesUnder(problem.functions), new double[] {3}, new double[] {2})
                .of(problem.functions[0]);
        assertArrayEquals(
                expected == null
                        ? null
                        : Arrays.stream(numbers(expected))
                                .mapToObj(Rational::of)
                                .toArray(),
                found);
    }

    @ParameterizedTest
    @CsvSource({
        "0.30000000000000004, 3 10, true",
        "4.440892098500626e-16, 0 1, true",
        "0.3333333333333333, 1 3, true",
        "0.001001001001001001, 1 999, true",
        "1.2345600000000001e-7, 123456 1000000000000, true",
        "0.09999999999999998, 1 10, true",
        "0.001000000000000001, 1 1000, true",
        "0.12345678901200001, 30864197253 250000000000, true",
        "0.1, 1 10, false",
        "-7, -7 1, false",
        "1.000000000001, 1000000000001 1000000000000, false",
        "3e10, 30000000000 1, false",
        "30000000000.000004, 30000000000 1, true"
    })
    void aLongNumberMayStandForAShortOne(double held, String meant, boolean repaired) {
        Reading reading = Reading.asMeant();
        assertEquals(fraction(meant), reading.of(held));
        assertEquals(repaired, reading.hasRepaired());
        assertEquals(held, Reading.asHeld().of(held).over(BigInteger.ONE));
    }

    @Test
    void aSystemIsSolvedExactlyWhateverItsRank() {
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            int size = 1 + random.nextInt(9);
            Rational[] truth = IntStream.range(0, size)
                    .mapToObj(j -> fraction((random.nextInt(2_000_001) - 1_000_000) + " " + (1 + random.nextInt(999))))
                    .toArray(Rational[]::new);
            boolean[] adjustable = new boolean[size];
            IntStream.range(0, size).forEach(j -> adjustable[j] = random.nextInt(5) > 0);
            ExactSystem system = new ExactSystem(
                    IntStream.range(0, size)
                            .mapToObj(j -> adjustable[j] ? Rational.of(0.5) : truth[j])
                            .toArray(Rational[]::new),
                    adjustable);
            List<List<Term>> rows = new ArrayList<>();
            for (int i = random.nextInt(size + 3); i >= 0; i--) {
                rows.add(IntStream.range(0, size)
                        .filter(j -> random.nextInt(3) > 0)
                        .mapToObj(j -> new Term(size - 1 - j, Rational.of((random.nextInt(41) - 20) / 10.0)))
                        .toList());
            }
            rows.forEach(row -> system.require(row, ExactProgram.dot(row, truth)));
            ExactSystem.Vector solved = system.solve();
            Rational denominator = Rational.of(solved.denominator());
            assertEquals(1, denominator.signum());
            rows.forEach(row -> assertEquals(
                    ExactProgram.dot(row, truth).times(denominator), ExactProgram.dot(row, solved.numerators())));
            IntStream.range(0, size)
                    .filter(j -> !adjustable[j])
                    .forEach(j -> assertEquals(truth[j].times(denominator), solved.numerators()[j]));
        }
    }

    @Test
    void eliminationKeepsAnArrowSparse() {
        int size = 30;
        int[][] columns = new int[size][];
        int[][] values = new int[size][];
        for (int i = 0; i < size; i++) {
            columns[i] = i == 0 ? IntStream.range(0, size).toArray() : new int[] {0, i};
            values[i] = Arrays.stream(columns[i]).map(j -> j + 2).toArray();
        }
        ModularLu lu = new ModularLu(columns, values, size);
        assertEquals(size, lu.pivotRows.size());
        assertEquals(3 * size - 2, lu.size());
    }

    private static void assertOutcome(Inquiry inquiry, String words, boolean expected, boolean proved) {
        assertEquals(expected, proved, inquiry.findings.lastDetail());
        assertEquals(expected, inquiry.findings.holds("exact-proof"));
        assertTrue(inquiry.findings.lastDetail().contains(words), inquiry.findings.lastDetail());
    }

    private static Rational fraction(String text) {
        return new Rational(new BigInteger(text.split(" ")[0]), new BigInteger(text.split(" ")[1]));
    }
}
