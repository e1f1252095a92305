package org.karush.verification.convex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.nlp.Model;
import org.karush.nlp.access.Problems;
import org.karush.verification.Models;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Ruling;
import org.karush.verification.firstorder.Balance;

/** The edges of each rule. The parameters a, b, one and zero are 2, -2, 1 and 0, and x is free. */
class RulesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # The formula; whether the composition rules alone show it convex; and whether they show it concave.
            x^2*a | true | false
            x^2*b | false | true
            b*x^2 | false | true
            x^2/b | false | true
            x*(0.1*a*a*a - 0.8*one + 1e-17) | true | true
            x^2*sin(3.141592653589793*one*a/a + 0*a) | true | false
            x^2*(exp(one) - exp(one)) | false | false
            (x^2)^one | true | false
            exp(x)^zero | true | true
            x^(exp(one)/exp(one)) | false | false
            if one then x^2 else -x^2 | true | false
            if zero then x^2 else -x^2 | false | true
            if x > 0 then x^2 else x | false | false
            log(b + exp(p + 1)) | false | false
            one^x | true | false
            zero^x | false | false
            p*log(p/sqrt(q)) | true | false
            p*log(q/sqrt(p)) | false | false
            p*log(p/q^2) | false | false
            p*log(b*p) | false | false
            sqrt(x^2 + p^2) | true | false
            (x^2 + p^2)^0.49 | false | false
            sqrt((x^2 + p^2)^0.75) | false | false
            sqrt((x^2 + p^2)^1.5) | true | false
            (exp(one) - exp(one))/p | false | false
            one^(x^2) | true | false
            p*log((exp(one) - exp(one))*p) | false | false
            lgamma(max(x, 1.4617)) | true | false
            lgamma(min(x, 1.4616)) | true | false
            log1p(x) | false | true
            log1p(exp(x) + exp(p)) | true | false
            log1p(x^2) | false | false
            log1p(exp(-x^2)) | false | false
            expm1(x^2) | true | false
            expm1(-x^2) | false | false
            erf(sqrt(p)) | false | true
            erf(-p) | true | false
            erf(x) | false | false
            erf(p^2) | false | false
            normal_cdf(p) | false | true
            normal_cdf(-sqrt(p)) | true | false
            normal_cdf(x) | false | false
            log(normal_cdf(x - p^2)) | false | true
            log(normal_cdf(x^2)) | false | false
            lgamma(x) | true | false
            lgamma(1.47 + x^2) | true | false
            lgamma(1.46 + x^2) | false | false
            lgamma(1.46 - x^2) | true | false
            lgamma(1.47 - x^2) | false | false
            hypot(x, p - q) | true | false
            hypot(exp(x), -x^2) | true | false
            hypot(x^2 - 1, p) | false | false
            hypot(p, sqrt(q)) | false | false
            """)
    void theCompositionRules(String formula, boolean convex, boolean concave) {
        Inquiry inquiry = inquiry(formula);
        assertEquals(convex, Convexity.isProvedTermByTerm(inquiry, new double[] {1}), "convex");
        assertEquals(concave, Convexity.isProvedTermByTerm(inquiry, new double[] {-1}), "concave");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exp(x)*(1 + 0*p) + x^2 + p^2 + q^2 + x*p*q/1e9 | false
            exp(x^2 + p^2 + q^2)*0 + p^2*p^0.5 + x^2/(q + 1) | true
            (x^2 + p^2 + q^2 + 1.9*(x*p + p*q - x*q))*(1 + 0*exp(x)) | false
            (x^2 + p^2 + q^2 + 0.9*(x*p + p*q - x*q))*(1 + 0*exp(x)) | true
            (x^4 - 4*x^3 + 6*x^2 - 1e-9*x^2)*(1 + 0*exp(x)) | false
            (x^4 - 4*x^3 + 7*x^2)*(1 + 0*exp(x)) | true
            ((1e-12*x)^4 - 4*(1e-12*x)^3 + 7*(1e-12*x)^2)*(1 + 0*x) | true
            ((1e12*x)^4 - 4*(1e12*x)^3 + 7*(1e12*x)^2)*(1 + 0*x) | true
            x^2*(1 + 0*x) + 3*sin(x)*exp(0*x) | false
            (3 - 2*p)*log(3 - 2*p)*(1 + 0*p) | true
            (2*p - 3)*log(2*p - 3)*(1 + 0*p) | true
            p^3*(1 + 0*p) - 4.4*p^2*(1 + 0*p) - 1e-9*sqrt(2*p - 3) | true
            p^3*(1 + 0*p) - 4.6*p^2*(1 + 0*p) - 1e-9*sqrt(2*p - 3) | false
            (x + p + q + r)*exp(x + p + q + r)^0*(x + p + q + r)*cosh(x + p + q + r) | true
            (x^2 + x*p + p^2 + q^2 + r^2)^0.6 | true
            (x^2 + x*p + p^2 + q^2 + r^2)^1.5/(p + q + r + 1)^2 | true
            p*exp(p) + q*exp(q) + r*exp(r) + x*atan(x) - x^2/2 | false
            (x^4 + p^4 + q^4 + r^4 + a)^0.25 | true
            (x^4 + p^4 + q^4 + r^4 + zero)^0.25 | true
            (x^4 + p^4 + q^4 + r^4 + b)^0.25 | false
            -(p^0.5 + q^0.5 + r^0.5 + (x + 1)^0.5 + zero)^2 | true
            sin(q + p + x) + 4*x^2 + 4*p^2 + 4*q^2 | true
            sin(q + p + x) + 1.4*x^2 + 1.4*p^2 + 1.4*q^2 | false
            exp(p) - p^2/2 - q*p + q^2 + x + r | false
            exp(p) + exp(q) - p*q + x + r | true
            (2*x + 2*p + 2*q + 2*r)*(x + p + q + r)*cosh(x + p + q + r) | true
            p*log1p(p) | true
            -q*log1p(p/q) | true
            p*expm1(p) | true
            x*expm1(x) | false
            p*hypot(p, 1) | true
            x*hypot(x, 1) | false
            hypot(x^2 + x*p + p^2, q) | true
            expm1(x^2 + x*p + p^2 + q^2 + r^2) | true
            """)
    void theSecondDerivatives(String formula, boolean convex) {
        assertEquals(convex, new Convexity(inquiry(formula)).isConvex(new double[] {1}));
    }

    @Test
    void aRefusalIsNotRemembered() {
        Convexity convexity = new Convexity(inquiry("x^2"));
        assertFalse(convexity.isConvex(new double[] {-1}));
        assertFalse(convexity.isConvex(new double[] {-1}));
    }

    @ParameterizedTest
    @CsvSource({"4*x + 8 >= 8, true", "4*x + 8 >= 7.9, false", "8 - 4*x <= 8, true", "8 - 4*x <= 8.1, false"})
    void aRowInOneVariableIsABound(String row, boolean convex) {
        Inquiry inquiry = Models.inquiry("var x; minimize f: x^3; s.t. c: " + row + ";", 5);
        assertEquals(convex, new Convexity(inquiry).isConvex(new double[] {0, 1}));
    }

    @Test
    void aGapIsJudgedByTheObjectivesOwnScale() {
        Inquiry inquiry = Models.inquiry("var x; var y; minimize f: 1e-3*x + 1e-5*y;", 2, 3);
        DualBound bound = new DualBound(inquiry, new Balance(inquiry.point, new double[0]));
        assertTrue(bound.isSmall(2e-9) && !bound.isSmall(2.1e-9));
        assertTrue(bound.isSlight(2.9e-11) && !bound.isSlight(3.1e-11));
    }

    @Test
    void aSampleOfManyTermsNamesTheRowAtFault() {
        String model =
                "var x{1..400}; minimize f: sum{i in 1..400} cosh(x[i]); s.t. good: sum{i in 1..400} exp(x[i]) <= 400;"
                        + "s.t. bad: sum{i in 1..400} sin(x[i]) <= 0;";
        Inquiry inquiry = Models.inquiry(model, new double[400]);
        assertFalse(new DualBound(inquiry, new Balance(inquiry.point, new double[] {-1, -1})).reportConvexity());
        assertEquals(
                List.of("bad"),
                inquiry.findings.conclude(Ruling.FEASIBLE, "").checks().get(0).subjects());
    }

    private static Inquiry inquiry(String formula) {
        Model model = new Model("rule");
        model.variable("x");
        Stream.of("p", "q", "r").forEach(name -> model.variable(name).atLeast(0));
        Map.of("a", 2, "b", -2, "one", 1, "zero", 0).forEach(model::parameter);
        model.minimize(formula);
        return new Inquiry(
                new Point(Problems.builder(model).build(), new double[] {0.3, 0.7, 1.1, 0.4}),
                new Findings(1e-6),
                false);
    }
}
