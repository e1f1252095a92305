package org.karush.verification.convex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.ad.Expr;
import org.karush.nlp.Model;
import org.karush.nlp.Variable;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.Problem;
import org.karush.verification.Certificate;
import org.karush.verification.Check;
import org.karush.verification.Claim;
import org.karush.verification.Models;
import org.karush.verification.Verdict;
import org.karush.verification.Verifier;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Point;

/** In these formulas x is free, p and q are not negative, and n is not positive. */
public class ConvexityTest {
    private static final double[] INSIDE = {0.3, 0.7, 1.1, -0.6};

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x^2 - 2*x*p + p^2",
                "sqrt(x^2 + p^2 + 1)",
                "sqrt(x^2 + x*p + p^2)",
                "log(exp(x) + 2*exp(p - q))",
                "p*log(p)",
                "p*(3 + log(p/(p + q)))",
                "x^2/p",
                "-sqrt(p*q)",
                "1/(p*q)",
                "p^3 - n^3",
                "p^-0.5",
                "-1/n",
                "max(abs(x), exp(p))^2",
                "exp(x^2 + x*q + q^2)",
                "-log(1 - x^2)",
                "2^x + 0.5^p",
                "(x - p)^4 + cosh(x)",
                "p*(log(p) - 1)",
                "2*p*log(p)",
                "p*log(p) - p*log(q)",
                "-p^0.3*q^0.6",
                "-p^0.2*q^0.3*(-n)^0.1*(p + q - n)^0.4",
                "-p/(1 + p)",
                "p*exp(p)",
                "p*p^2",
                "-q*log(1 + p/q)",
                "(abs(x)^3 + p^3 + q^3 + abs(n)^3)^(1/3)",
                "(x^4 + p^4 + q^4 + n^4)^0.25",
                "-(p^0.5 + 2*q^0.5 + (-n)^0.5 + (p + q)^0.5)^2",
                "log(cosh(x))",
                "log(cosh(3*x - 2*p + q - n + 1))",
                "if abs(x) <= 1.5 then x^2/2 else 1.5*(abs(x) - 0.75)",
                "if x - p > 0 then (x - p)^3 else 0",
                "q*exp(x/q)",
                "p^3/q^2",
                "x^4 - x^3 + x^2",
                "x^2 + sin(x)",
                "exp(p) - p^2/4",
                "x*atan(x)",
                "p^2/(1 + p)",
                "p*log(p) + (1 - p)*log(1 - p)",
                "-log(p/(1 + p))",
                "-p*q/(p + q)",
                "abs(x)*x^2",
                "sqrt(1 + x^2) - log(1 + sqrt(1 + x^2))",
                "max(0, 1 - x)^2",
                "x*sinh(x)",
                "(1 + p)^(1 + p)",
                "x^2 - 2*cos(x)",
                "x^2 - atan(x)",
                "p*log10(p) + p",
                "x^6 - x^4 + x^2",
                "n^4 + 2*n^3 + 2*n^2",
                "x^2/(p + q) + x^4",
                "p*log(p) + q*log(q) - (p + q)*log(p + q)",
                "if x < 1 then 1 - x else if x <= 2 then 0 else (x - 2)^2",
                "x*max(x, 0)",
                "-x*min(x, 0)*(-1)",
                "(x^2 + p^2)^1.5/(q + 1)",
                "x^2/(1 + abs(x))",
                "-n*log(-n)",
                "sqrt(4*x^2 + 4*x*p + 2*p^2 + 2*p + 1)",
                "sqrt(x^2 + p^2 + q^2 + n^2 + x*p + 2*x + 3)",
                "-sqrt(4 - x^2 - p^2 - q^2 - n^2 - x*p)"
            })
    void recognises(String formula) {
        assertTrue(isCalledConvex(problem(formula)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x^3",
                "1/x",
                "x^-2",
                "p*q",
                "(x^2 - 1)^2",
                "sqrt(abs(x))",
                "log(1 + x^2)",
                "sqrt(x^2 - 1)",
                "exp(-x^2)",
                "x^2 - 2.000001*x*p + p^2",
                "(x^2 - 0.01)^1.5",
                "min(x^2, p)",
                "abs(x^2 - 1)",
                "p^2/x",
                "q*log(p)",
                "sqrt(x^2 + x*p + p^2 + x)",
                "1e12*x^2 - 1e-12*p^2",
                "if x > 0 then x else 1 - x",
                "-p*q",
                "-1/(n - x^2)",
                "-abs(n)",
                "-p^0.5*q^0.6",
                "p/(1 + p)",
                "x*exp(x)",
                "p*log(p) - 1.001*p*log(q)",
                "(p^0.9 + q^0.9)^(1/0.9)",
                "p^2/q^1.001",
                "x^4 - 2*x^3 + x^2",
                "if abs(x) <= 1.5 then x^2/2 else 1.4*(abs(x) - 0.75) + 0.075",
                "if abs(x) <= 1.5 then x^2/2 else 1.5*(abs(x) - 0.74)",
                "if p > 0 then p^2 else -1",
                "if p > 0 then p^2 else p",
                "if x = 1 then 0 else x^2",
                "-log(x^2)",
                "x^2 + 2.01*sin(x)",
                "-x/(1 + x)",
                "p^q",
                "x^2 - 2.01*cos(x)",
                "x^2 - 4*atan(x)",
                "x^6 - 2*x^4 + x^2",
                "n^4 + 4*n^3 + 2*n^2",
                "x^2 + p^2 + q^2 + 1.9*(x*p + p*q - x*q) + p*exp(-0.001*p)*q*x*0.001",
                "-log(p*q*(-n))*p",
                "sqrt(x^2 + p^2 + q^2 + n^2 + x*p + 2*x + 1)",
                "if x <= 0 and x >= 0 then -1 else x^2",
                "exp(p)*(1 + q^2 + x^2) + 1.9*x*q*exp(p)"
            })
    void refuses(String formula) {
        assertFalse(isCalledConvex(problem(formula)));
    }

    @Property(seed = "6", tries = 100, edgeCases = EdgeCasesMode.NONE)
    void aPlantedNegativeDirectionIsNeverCalledConvex(
            @ForAll @IntRange(min = 2, max = 12) int size, @ForAll @IntRange(max = 8) int digits, @ForAll long seed) {
        Random random = new Random(seed);
        Model model = new Model("planted");
        Variable[] x = model.variables("x", size);
        // Fewer squares than variables leave a flat direction, which the last term bends down.
        Expr squares = Expr.sum(
                size - 1,
                i -> Expr.sum(size, j -> x[j].times(random.nextGaussian())).squared());
        model.minimize(squares.minus(Expr.sum(size, j -> x[j].squared()).times(Math.pow(10, -digits))));
        Inquiry inquiry = inquiry(Problems.builder(model).build(), new double[size]);
        assertFalse(new Convexity(inquiry).isConvex(new double[] {1}));
    }

    @Test
    void reportsTheDualBoundAndDoesNotTrustASmallSlopeOverALongWay() {
        Certificate disc = Models.at("var x; var y; maximize f: x + y; s.t. c: x^2 + y^2 <= 2;", 1, 1);
        assertEquals(2, Models.check(disc, "dual-bound").value().orElseThrow(), 1e-12);
        Certificate slope = Models.at("var x >= 0, <= 1e9; minimize f: -1e-7*x;", 0);
        assertEquals(Verdict.FEASIBLE, slope.verdict());
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e-7*x + y^2", "1e-14*(x - 1e6)^2 + y^2", "exp(1e-8*x) + y^2", "1e-9*x"})
    void aSlightSlopeThatGoesOnGivesNoOptimum(String objective) {
        assertEquals(
                Verdict.FEASIBLE,
                Models.at("var x; var y; minimize f: " + objective + ";", 0, 0).verdict());
    }

    @Test
    void manyTermsAreJudgedWithTheirCompanions() {
        for (double weight : new double[] {1, 1.001}) {
            String model = "var p{1..200} >= 0; var q{1..200} >= 0; minimize f: sum{i in 1..200} (p[i]*log(p[i]) - "
                    + weight + "*p[i]*log(q[i]));";
            double[] ones = new double[400];
            Arrays.fill(ones, 1);
            assertEquals(weight == 1, new Convexity(Models.inquiry(model, ones)).isConvex(new double[] {1}));
        }
    }

    @Test
    void oneBadTermAmongAThousandIsFoundAndItsFunctionNamed() {
        for (int bad : new int[] {0, 1, 999, 1000}) {
            Model model = new Model("many");
            Variable[] x = model.variables("x", 1000);
            model.minimize(Expr.sum(x.length, j -> j == bad ? x[j].cos().unaryMinus() : x[j].cosh()));
            Check convexity = Models.check(Verifier.verify(model, Claim.at(new double[1000])), "convexity");
            assertEquals(bad == 1000, convexity.holds());
            assertEquals(bad == 1000 ? 0 : 1, convexity.subjects().size());
        }
    }

    public static Problem problem(String formula) {
        Model model = new Model("shape");
        model.variable("x");
        model.variable("p").atLeast(0);
        model.variable("q").atLeast(0);
        model.variable("n").atMost(0);
        model.minimize(formula);
        return Problems.builder(model).build();
    }

    private static Inquiry inquiry(Problem problem, double[] x) {
        return new Inquiry(new Point(problem, x), new Findings(1e-6), false);
    }

    public static boolean isCalledConvex(Problem problem) {
        return new Convexity(inquiry(problem, INSIDE)).isConvex(new double[] {1});
    }
}
