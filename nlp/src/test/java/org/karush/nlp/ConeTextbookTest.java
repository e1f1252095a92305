package org.karush.nlp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.karush.ad.Expr;
import org.karush.core.Status;
import org.karush.nlp.cone.ConeProgram;
import org.karush.nlp.cone.ConeSolution;
import org.karush.nlp.cone.SumOfSquares;

/** The textbook's answers that are about cones. */
class ConeTextbookTest {
    @Test
    void theSemidefiniteProgramHasItsPointAndDualMatrix() {
        Map<String, Object> known = Worked.example("sdp");
        double[] cost = Worked.vector(known.get("cost"));
        ConeProgram program = new ConeProgram("sdp");
        Expr[] p = program.variables("p", 4);
        Expr zero = Expr.constant(0);
        program.semidefinite("matrix", new Expr[][] {{p[0], p[1], p[2]}, {p[1], p[3].minus(1), zero}, {p[2], zero, p[3]}
        });
        program.minimize(Expr.sum(4, j -> p[j].times(cost[j])));

        ConeSolution best = program.solve();
        assertEquals((Double) known.get("objective"), best.objective(), 1e-7);
        assertArrayEquals(Worked.vector(known.get("p")), best.values(), 1e-7);
        assertMatrix(known.get("dual_matrix"), best.dualMatrix("matrix"), 1e-7);
    }

    @ParameterizedTest
    @EnumSource
    void eachFormOfSquaresHasItsBoundAndGramMatrix(SumOfSquares.Form form) {
        Map<String, Object> example = Worked.example("sum_of_squares");
        Map<String, Object> known = Casebook.object(example.get(form.name().toLowerCase(Locale.ROOT)));
        Model model = new Model("quartic");
        model.variable("x");
        model.minimize((String) example.get("polynomial"));

        SumOfSquares squares = SumOfSquares.of(model, form);
        assertEquals(List.of("1", "x", "x^2"), squares.monomials());
        assertEquals((Double) known.get("rho"), squares.bound(), 1e-7);
        assertMatrix(known.get("gram"), squares.gram(), 1e-5);
    }

    @Test
    void theQuickestRouteHasItsConicDual() {
        ConeProgram route = new ConeProgram("run then swim");
        Expr run = route.variable("run");
        Expr swim = route.variable("swim");
        Expr z = route.variable("z");
        route.secondOrder("land", run, z, Expr.constant(50));
        route.secondOrder("water", swim, Expr.constant(100).minus(z), Expr.constant(50));
        route.minimize(run.div(5).plus(swim.div(2.778)));
        Map<String, Object> known = Worked.example("conic_dual");

        ConeSolution primal = route.solve();
        assertEquals((Double) known.get("objective"), primal.objective(), 1e-6);
        assertArrayEquals(Worked.vector(known.get("rst1")), primal.duals("land"), 1e-6);
        assertArrayEquals(Worked.vector(known.get("rst2")), primal.duals("water"), 1e-6);
        assertEquals(74.0620795196432, primal.value(z), 1e-4);

        ConeSolution dual = route.dual().solve();
        assertEquals((Double) known.get("objective"), dual.objective(), 1e-6);
        assertArrayEquals(primal.duals(), dual.values(), 1e-6);
        assertEquals(Worked.vector(known.get("rst2"))[2], dual.value("water[2]"), 1e-6);
        assertEquals(74.0620795196432, dual.dual("z"), 1e-4);
    }

    @Test
    void theRotatedConeIsSolvedOnItsEdge() {
        ConeProgram program = new ConeProgram("rotated cone tip");
        Expr[] v = program.variables("v", 3);
        program.subjectTo("trace", v[0].plus(v[1]).eq(1));
        program.rotated("minor", v[0], v[1].div(2), v[2]);
        program.maximize(v[0]);

        ConeSolution best = program.solve();
        assertEquals(Status.OPTIMAL, best.status());
        assertArrayEquals(new double[] {1, 0, 0}, best.values(), 1e-8);
        assertEquals(1, best.dual("trace"), 1e-7);
    }

    private static void assertMatrix(Object expected, double[][] actual, double within) {
        List<?> rows = (List<?>) expected;
        assertEquals(rows.size(), actual.length);
        for (int i = 0; i < actual.length; i++) {
            assertArrayEquals(Worked.vector(rows.get(i)), actual[i], within);
        }
    }
}
