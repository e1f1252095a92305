package org.karush.verification.convex;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.ad.interval.Interval;
import org.karush.verification.Models;
import org.karush.verification.convex.Expansion.Terms;
import org.karush.verification.convex.Formula.Intractable;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Ruling;
import org.karush.verification.firstorder.Balance;

/** Each means of showing convexity by itself, where no other can cover for it. One that runs out of work says no. */
class PartsTest {
    private static final Interval[] BOX = {Interval.WHOLE, new Interval(0, Double.POSITIVE_INFINITY)};

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            max(3*x - 6, 0)                                   | true
            -max(3*x - 6, 0)                                  | false
            min(3*x - 6, 0)                                   | false
            -min(3*x - 6, 0)                                  | true
            if 4*x > 8 then 4*x - 4 else x^2                  | true
            if x > 0 then x^2 + 2 else x^2 + 1                | false
            1e-20*(if x > 0 then x^2 + 2 else x^2 + 1)        | false
            1e-20*(if x > 0 then x else 2*x)                  | false
            if x = 1 then x^2 else -x^2                       | false
            if x = 1 then 2*x - 1 else x^2                    | true
            if x = 1 then x^2 else 2*x - 1 - (x - 1)^2        | false
            p*log10(p) - 0.43*p*log(p)                        | true
            p*log10(p) - 0.44*p*log(p)                        | false
            p^p                                               | false
            p*(sum{k in 1..3} exp(k*p))                       | true
            sum{k in 1..10} abs(x - k)                        | true
            sum{k in 1..20} abs(x - k)                        | false
            (sum{k in 1..20} abs(x - k)) - 3*abs(x - 30)      | false
            """)
    void theSecondDerivativeAlone(String formula, boolean convex) {
        Inquiry inquiry = inquiry(formula);
        assertEquals(convex, new SmallTerms(inquiry, expansion(inquiry), BOX).isConvex(terms(inquiry)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # The sign and threshold of the last of many Huber losses, and the slope of its tails.
            1  | 1 | 2 | true
            -1 | 1 | 2 | false
            1  | 2 | 2 | false
            1  | 1 | 3 | false
            """)
    void aLossThatIsRememberedIsTheSameLoss(int sign, int threshold, int slope, boolean convex) {
        String loss = "(if abs(r[#]) <= %d then r[#]^2 else %d*abs(r[#]) - 1)";
        Inquiry inquiry = Models.inquiry(
                "var x; var p >= 0; var r{i in 1..9000} = x - i*p; minimize f: sum{i in 1..8999} "
                        + loss.formatted(1, 2).replace("#", "i") + " + (" + sign + ")*"
                        + loss.formatted(threshold, slope).replace("#", "9000") + ";",
                0.3,
                0.7);
        SmallTerms small = new SmallTerms(inquiry, expansion(inquiry), BOX);
        Terms all = terms(inquiry); // From the last to the first.
        for (int k = all.nodes().length - 1; k >= 0; k--) {
            assertEquals(
                    k > 0 || convex,
                    small.isConvex(new Terms(new int[] {all.nodes()[k]}, new double[] {all.weights()[k]})));
        }
    }

    @Test
    void argumentsThatDifferAreNotTakenForOne() {
        for (String formula : List.of(
                "(x + p)*(x + 1.000001*p)", "(x + p)*x", "(x + 1e-20*p)*(x + 2e-20*p)", "if x > 0 then p^2 else x^2")) {
            Inquiry inquiry = inquiry(formula);
            assertFalse(new SmallTerms(inquiry, expansion(inquiry), BOX).isConvex(terms(inquiry)), formula);
        }
    }

    @Test
    void theWorkOnSmallTermsIsLimited() {
        Inquiry inquiry = inquiry("sum{k in 1..99} exp(k*x)");
        SmallTerms small = new SmallTerms(inquiry, expansion(inquiry), BOX);
        Terms all = terms(inquiry);
        Terms one = new Terms(new int[] {all.nodes()[0]}, new double[] {1});
        assertTrue(small.isConvex(one));
        IntStream.range(0, 1000).forEach(k -> assertFalse(small.isConvex(all)));
        assertFalse(small.isConvex(one));
    }

    @ParameterizedTest
    @CsvSource({"0.9, true", "1.9, false"})
    void threeArgumentsNeedTheDeterminant(double coupling, boolean convex) {
        Formula[] v = IntStream.range(0, 3)
                .mapToObj(k -> Formula.power(k, Formula.WHOLE))
                .toArray(Formula[]::new);
        Formula form =
                v[0].times(v[1]).plus(v[1].times(v[2])).minus(v[0].times(v[2])).times(coupling);
        for (Formula argument : v) {
            form = form.plus(argument.times(argument));
        }
        Algebra algebra = new Algebra(new Interval[] {Interval.WHOLE, Interval.WHOLE, Interval.WHOLE});
        assertEquals(convex, new Signs(algebra).isConvex(form));
    }

    @Test
    void aFormulaRefusesWhatItCannotHold() {
        assertThrows(Intractable.class, () -> Formula.constant(1e-200).times(1e-200));
        assertThrows(Intractable.class, () -> Formula.constant(1e200).times(1e200));
        assertEquals(1, Formula.constant(0x1p-600).times(0x1p600).constantTerm());
        assertEquals(1, Formula.constant(0x1p600).times(0x1p-600).constantTerm());
        assertEquals(129, powers(50).times(powers(80)).terms.size());
        assertThrows(Intractable.class, () -> powers(50).times(powers(81)));

        Algebra algebra = new Algebra(BOX);
        assertEquals(9, algebra.power(powers(2), 8).terms.size());
        assertThrows(Intractable.class, () -> algebra.power(powers(2), 9));
        assertEquals(
                1, algebra.power(Formula.power(1, Formula.WHOLE), 1000).terms.size());
    }

    @Test
    void theSizeOfAFormulaIsThatOfItsTerms() {
        Interval[] box = {new Interval(-2, 1)};
        Formula formula = Formula.power(0, Formula.WHOLE).times(-3).plus(Formula.constant(5));
        assertEquals(11, new Ranges(new Algebra(box), box).sizeOf(formula), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (x + 2*p)*(3*x + 6*p) | true  | true
            (x + 2*p)*(3*x + 7*p) | false | false
            (x + 3)*(x + 3)       | true  | true
            (x + 3)*(x + 4)       | true  | false
            """)
    void aQuadraticFormAlone(String formula, boolean convex, boolean squares) {
        Inquiry inquiry = inquiry(formula);
        QuadraticForms forms = new QuadraticForms(inquiry, expansion(inquiry));
        assertEquals(convex, forms.isConvex(terms(inquiry)));
        assertEquals(squares, forms.isSumOfSquares(terms(inquiry)));
    }

    @Test
    void aFormThatIsTooLargeIsNotCalledConvex() {
        Inquiry inquiry = Models.inquiry("var x{1..2001}; minimize f: -(sum{i in 1..2001} x[i])^2;", new double[2001]);
        QuadraticForms forms = new QuadraticForms(inquiry, expansion(inquiry));
        assertFalse(forms.isConvex(terms(inquiry)));
        assertFalse(forms.isAffordable());
    }

    @Test
    void eachFormCostsSomethingHoweverSmall() {
        Inquiry inquiry = inquiry("x^2");
        QuadraticForms forms = new QuadraticForms(inquiry, expansion(inquiry));
        Terms none = new Terms(new int[0], new double[0]);
        IntStream.range(1, 8000).forEach(k -> forms.isConvex(none));
        assertTrue(forms.isAffordable());
        forms.isConvex(none);
        assertFalse(forms.isAffordable());
    }

    @Test
    void anExpansionVisitsEachNodeOnce() {
        Inquiry inquiry = inquiry("exp(x) - exp(p)");
        Expansion expansion = expansion(inquiry);
        for (int time = 1; time <= 2; time++) {
            assertArrayEquals(
                    new double[] {-2, 2},
                    expansion.of(inquiry.problem.functions[0], 2).weights());
            assertEquals(3 * time, expansion.visits());
        }
    }

    /** A sample stops at the first term at fault, and otherwise the first three functions at fault are named. */
    @ParameterizedTest
    @CsvSource({"63, 3", "64, 1"})
    void manyTermsAreSampled(int terms, int named) {
        String model = "var x{1..5, 1..#}; s.t. c{i in 1..5}: sum{j in 1..#} sin(x[i, j]) <= 0; minimize f: x[1, 1];";
        Inquiry inquiry = Models.inquiry(model.replace("#", "" + terms), new double[5 * terms]);
        assertEquals(named, doubts(inquiry, -1, -1, -1, -1, -1).size());
    }

    @Test
    void theObjectiveIsNamedAndIsNoRow() {
        Inquiry inquiry = Models.inquiry("var x >= -1, <= 1; minimize f: sin(x); s.t. c: x^2 <= 4;", 0);
        assertEquals(List.of("f"), doubts(inquiry, 0));
        assertTrue(new Convexity(inquiry).hasConvexRows());
    }

    @Test
    void aMultiplierIsNoiseBesideTheObjectivesOwnScale() {
        // The row is 100 of the objective's 10,000.
        Inquiry inquiry = Models.inquiry("var x; var y; minimize f: 1e4*x; s.t. c: y^2 <= 100;", 1, 10);
        DualBound bound = new DualBound(inquiry, new Balance(inquiry.point, new double[1]));
        assertArrayEquals(new double[] {0}, bound.withoutNoise(new double[] {-1e-5}));
        assertArrayEquals(new double[] {-1e-3}, bound.withoutNoise(new double[] {-1e-3}));
        double whole = 1e-6 * inquiry.point.scales().objective().whole();
        double least = 1e-6 * inquiry.point.scales().objective().least();
        assertTrue(bound.isSmall(whole) && bound.isSlight(least));
    }

    @Test
    void aSlightMultiplierIsKeptIfThePlaneNeedsIt() {

        double[] slight = {-1e-9};
        Inquiry inquiry = Models.inquiry(
                "var x; var y; minimize f: (x - 1)^2 + 1e3*x^2 + 2e-9*y; s.t. c: y^2 <= 1;", 1 / 1001.0, -1);
        assertEquals(0, new DualBound(inquiry, new Balance(inquiry.point, slight)).gap(inquiry.point, slight), 1e-12);
    }

    private static List<String> doubts(Inquiry inquiry, double... multipliers) {
        assertFalse(new DualBound(inquiry, new Balance(inquiry.point, multipliers)).reportConvexity());
        return inquiry.findings.conclude(Ruling.FEASIBLE, "").checks().get(0).subjects();
    }

    /** Returns 1 + x + x² and so on, to this many terms. */
    private static Formula powers(int count) {
        return IntStream.range(0, count)
                .mapToObj(k -> Formula.power(0, k * Formula.WHOLE))
                .reduce(Formula.ZERO, Formula::plus);
    }

    private static Inquiry inquiry(String formula) {
        return Models.inquiry("var x; var p >= 0; minimize f: " + formula + ";", 0.3, 0.7);
    }

    private static Expansion expansion(Inquiry inquiry) {
        return new Expansion(inquiry.problem.graph, inquiry.degrees);
    }

    private static Terms terms(Inquiry inquiry) {
        return expansion(inquiry).of(inquiry.problem.functions[0], 1);
    }
}
