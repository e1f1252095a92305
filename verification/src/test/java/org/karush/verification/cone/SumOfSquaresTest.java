package org.karush.verification.cone;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.verification.testing.KarushAssertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.karush.core.Status;
import org.karush.nlp.Model;
import org.karush.nlp.cone.SumOfSquares;
import org.karush.nlp.cone.SumOfSquares.Form;
import org.karush.verification.Verdict;
import org.karush.verification.Verifier;

class SumOfSquaresTest {
    @Property(tries = 20, seed = "1")
    void cheaperFormsGiveWeakerBoundsAndNoneExceedsAMinimum(@ForAll int seed) {
        Random random = new Random(seed);
        StringBuilder formula = new StringBuilder("3*x^4 + 3*y^4 + 6*x^2 + 6*y^2");
        for (String term : List.of("x", "y", "x*y", "x^2*y", "y^3", "x*y^3")) {
            formula.append(" + (")
                    .append(2 * random.nextDouble() - 1)
                    .append(")*")
                    .append(term);
        }
        Model model = model(formula.toString());
        double above = model.solve().objective();
        for (Form form : Form.values()) {
            SumOfSquares squares = SumOfSquares.of(model, form);
            assertThat(Verifier.verify(model, squares)).hasVerdict(Verdict.FEASIBLE);
            assertTrue(squares.bound() <= above + 1e-7, squares::toString);
            above = squares.bound();
        }
    }

    @Example
    void theSixHumpCamelHasItsGlobalMinimumProved() {
        Model camel = model("4*x^2 - 2.1*x^4 + x^6/3 + x*y - 4*y^2 + 4*y^4");
        SumOfSquares squares = SumOfSquares.of(camel);
        assertEquals(-1.0316284535, squares.bound(), 1e-7);
        assertThat(Verifier.verify(camel, squares)).hasVerdict(Verdict.FEASIBLE);

        camel.minimize("4*x^2 - 2.1*x^4 + x^6/3 + 1.001*x*y - 4*y^2 + 4*y^4");
        assertThat(Verifier.verify(camel, squares)).hasVerdict(Verdict.REJECTED);
    }

    @Example
    void aSlightTermOfHighDegreeIsNotIgnored() {
        Model falling = model("x^2 - 1e-9*x^4");
        assertThat(Verifier.verify(falling, SumOfSquares.of(model("x^2")))).hasVerdict(Verdict.REJECTED);
        assertThat(Verifier.verify(falling, SumOfSquares.of(model("x^2 + 1e-9*x^4"))))
                .hasVerdict(Verdict.REJECTED);
        assertThat(Verifier.verify(falling, SumOfSquares.of(falling))).hasVerdict(Verdict.REJECTED);
        assertThat(Verifier.verify(model("1e-9*(x^2 - 1)"), SumOfSquares.of(model("1e-9*x^2"))))
                .hasVerdict(Verdict.REJECTED);
    }

    @Example
    void aMaximumGetsAnUpperBoundFromTheMonomialsItNeeds() {
        Model model = model("x");
        model.parameter("steep", 100);
        model.maximize("3 - steep*(y - x^2)^2 - (1 - x)^2");
        SumOfSquares squares = SumOfSquares.of(model);
        assertEquals(3, squares.bound(), 1e-6);
        assertEquals(List.of("1", "x", "y", "x^2"), squares.monomials());
        assertThat(Verifier.verify(model, squares)).hasVerdict(Verdict.FEASIBLE);
        assertEquals(5, SumOfSquares.of(model("5")).bound(), 1e-7);
    }

    /** Motzkin's polynomial is never negative, and yet no shift of it is a sum of squares. */
    @Example
    void somePolynomialsHaveNoCertificate() {
        for (String formula : List.of("x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1", "x^3 + y^2", "x^2 - y^2", "x")) {
            SumOfSquares squares = SumOfSquares.of(model(formula));
            assertEquals(Status.INFEASIBLE, squares.status(), formula);
            assertEquals(Double.NEGATIVE_INFINITY, squares.bound());
            assertThat(Verifier.verify(model(formula), squares)).hasVerdict(Verdict.REJECTED);
        }
    }

    @Example
    void whatIsNoPolynomialOrTooLargeIsRefused() {
        for (String formula : List.of("sin(x)", "x/y", "x^0.5", "x^-2", "x^1e12", "x^98*y^2 + y^98*x^2")) {
            assertThrows(IllegalArgumentException.class, () -> SumOfSquares.of(model(formula)), formula);
        }
    }

    private static Model model(String objective) {
        Model model = new Model("polynomial");
        model.variable("x");
        model.variable("y");
        model.minimize(objective);
        return model;
    }
}
