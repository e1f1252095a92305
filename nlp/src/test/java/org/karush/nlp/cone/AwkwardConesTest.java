package org.karush.nlp.cone;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.karush.nlp.cone.ConeProgramTest.assertRefused;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.ad.Expr;
import org.karush.core.Status;
import org.karush.nlp.Model;

/** Cone programs in the units of their trades. */
class AwkwardConesTest {
    private final ConeProgram program = new ConeProgram("test");
    private final Expr x = program.variable("x");
    private final Expr y = program.variable("y");

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e6, 1e12, 1e18})
    void anIdlePenaltyHidesNothingAndHasItsPriceAsDual(double price) {
        Expr shed = program.variable("shed");
        program.subjectTo("floor", shed.ge(0));
        program.secondOrder("disc", shed.plus(5), x, y);
        program.maximize(x.times(0.3).plus(y.times(0.4)).minus(shed.times(price)));
        ConeSolution best = optimum();
        assertArrayEquals(new double[] {3, 4, 0}, best.values(), 1e-6);
        assertEquals(0.5 - price, best.dual("floor"), 1e-6 * price);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e6, 1e12})
    void aPenaltyThatIsNeededIsPaid(double price) {
        Expr shed = program.variable("shed");
        program.subjectTo("floor", shed.ge(0));
        program.subjectTo("reach", x.ge(7));
        program.secondOrder("disc", shed.plus(5), x, y);
        program.minimize(x.plus(shed.times(price)));
        assertEquals(2, optimum().value(shed), 1e-6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e6, 1e9})
    void anIdlePenaltyOnANormHidesNothing(double price) {
        Expr miss = program.variable("miss");
        program.secondOrder("line", miss, x.times(4).minus(y.times(3)));
        program.secondOrder("disc", Expr.constant(5), x, y);
        program.minimize(miss.times(price).minus(x));
        assertEquals(3, optimum().value(x), 1e-5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 5e3, 5e6})
    void aDepotIsFoundInMapCoordinates(double northing) {
        double[][] towns = {{1, 2}, {6, 3}, {-4, 3}};
        Expr[] roads = program.variables("road", 3);
        for (int k = 0; k < 3; k++) {
            program.secondOrder(
                    "town" + k, roads[k], x.minus(northing / 10 + towns[k][0]), y.minus(northing + towns[k][1]));
        }
        program.minimize(Expr.sum(roads));
        ConeSolution best = optimum();
        assertEquals(2, best.value(y) - northing, 1e-4);
        assertEquals(2 * Math.sqrt(26), best.objective(), 1e-5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1, 1e12})
    void aConflictIsFoundAtAnySize(double size) {
        program.secondOrder("here", Expr.constant(size), x, y);
        program.secondOrder("there", Expr.constant(size), x.minus(2.001 * size), y);
        program.minimize(y);
        assertEquals(Status.INFEASIBLE, program.solve().status());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e7, 1e8})
    void largeTermsExcuseNoConflict(double size) {
        program.subjectTo("most", x.plus(y).le(size));
        program.subjectTo("least", x.plus(y).ge(size + 5));
        assertEquals(Status.INFEASIBLE, program.solve().status());
    }

    /** The greatest ω² with K − ω²M semidefinite, for a microgram on a spring beside a tonne on another. */
    @Test
    void aMatrixMayMixUnits() {
        Expr[][] pencil = {
            {Expr.constant(2e-3).minus(x.times(1e-9))},
            {Expr.constant(1e3), Expr.constant(2e9).minus(x.times(1e3))}
        };
        program.semidefinite("pencil", pencil);
        program.maximize(x);
        assertEquals(1e6, optimum().objective(), 1);
    }

    @Test
    void aTraceKeepsItsOwnDigits() {
        program.subjectTo("bulk", x.eq(55.5));
        program.rotated("product", x, y, Expr.constant(1e-7));
        program.minimize(y);
        assertEquals(1, optimum().value(y) / (1e-14 / 111), 1e-6);
    }

    @Test
    void aTinyMatrixMustStillBeSymmetric() {
        assertRefused(
                "differ", () -> program.semidefinite("m", new Expr[][] {{y, x.times(1e-13)}, {x.times(2e-13), y}}));
        program.semidefinite("m", new Expr[][] {{x, x.times(0.1 + 0.2 - 0.3)}, {Expr.constant(0), y}});
    }

    @Property(seed = "1", tries = 30)
    void aSumOfSquaresGivesOneBoundInAllUnits(@ForAll long seed) {
        Random random = new Random(seed);
        Model camel = new Model("camel");
        Expr u = camel.variable("u").times(Math.pow(10, random.nextInt(-9, 10)));
        Expr v = camel.variable("v").times(Math.pow(10, random.nextInt(-9, 10)));
        double factor = Math.pow(10, random.nextInt(-9, 10));
        double constant = random.nextBoolean() ? 0 : 1e8;
        Expr inU = u.pow(2).times(4).minus(u.pow(4).times(2.1)).plus(u.pow(6).div(3));
        Expr inV = v.pow(4).minus(v.pow(2)).times(4);
        camel.minimize(Expr.sum(inU, u.times(v), inV).plus(constant).times(factor));
        SumOfSquares squares = SumOfSquares.of(camel);
        assertEquals(Status.OPTIMAL, squares.status());
        assertEquals(-1.0316284535, squares.bound() / factor - constant, 1e-6);
    }

    private ConeSolution optimum() {
        ConeSolution best = program.solve();
        assertEquals(Status.OPTIMAL, best.status(), best::message);
        return best;
    }
}
