package org.karush.nlp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.karush.ad.Expr;
import org.karush.core.Status;
import org.karush.nlp.access.Problems;

class ArraysTest {
    private final Model model = new Model("plan");

    private static void assertRefused(String message, Executable action) {
        assertEquals(
                message, assertThrows(IllegalArgumentException.class, action).getMessage());
    }

    private double[] starts() {
        return Problems.builder(model).build().start;
    }

    /** Solves for a grid whose entry in row i and column j is 10 i + j. */
    private Solution solveGrid(Variable[][] grid) {
        model.minimize(Expr.sum(
                grid.length,
                i -> Expr.sum(grid[i].length, j -> grid[i][j].minus(10 * i + j).squared())));
        return model.solve();
    }

    @Test
    void aGridHasValuesInItsShapeAndNamesThatFormulasSee() {
        Variable[][] grid = model.variables("g", 3, 2);
        Solution best = solveGrid(grid);
        assertArrayEquals(new double[] {20, 21}, best.value(grid)[2], 1e-9);
        assertEquals(3, best.value(grid).length);
        assertEquals(33, best.value(model.expression("sum {i in 0..2} g[i,1]")), 1e-9);
        assertRefused("the number of variables 'h' is -2", () -> model.variables("h", 1, -2));
    }

    @Test
    void anArrayMayMixVariablesParametersFormulasAndNumbers() {
        Variable[] x = model.variables("x", 2);
        Parameter[] target = model.parameters("target", new double[] {3, 4});
        model.minimize("sum {i in 0..1} (x[i] - target[i])^2");
        target[1].set(5);
        Solution best = model.solve();
        Expr[] mixed = {x[0], target[1], x[0].times(x[1]), Expr.constant(7)};
        assertArrayEquals(new double[] {3, 5, 15, 7}, best.value(mixed), 1e-9);
        assertArrayEquals(new double[] {7}, best.value(new Expr[] {Expr.constant(7)}));
        assertArrayEquals(new double[0], best.value(new Expr[0]));
        Expr[] late = {x[0].plus(model.variable("later"))};
        assertRefused("'later' was added to the model after this solve", () -> best.value(late));
    }

    @Test
    void constraintsWithoutNamesAreNamedAfterTheirPlace() {
        Variable[] x = model.variables("x", 3);
        model.subjectTo("_scon[2]", x[0].le(100));
        Constraint[] floors = {model.subjectTo(x[0].ge(1)), model.subjectTo("x[1] >= 2"), model.subjectTo(3, x[2], 9)};
        model.minimize("sum {i in 0..2} x[i]^2");
        assertEquals(
                "[_scon[2], _scon[2]', _scon[3], _scon[4]]", model.constraints().toString());
        assertArrayEquals(new double[] {2, 4, 6}, model.solve().dual(floors), 1e-6);
    }

    @Test
    void aStartIsTakenFromASolutionByName() {
        Model small = new Model("small");
        small.variable("b");
        small.variable("dropped").fix(1);
        small.minimize("(b - 4)^2");
        Solution solved = small.solve();
        model.variable("a").start(7);
        assertRefused("the solution of 'small' has no variable of 'plan'", () -> model.startFrom(solved));
        model.variable("b");
        model.startFrom(solved);
        assertArrayEquals(new double[] {7, 4}, starts(), 1e-9);
    }

    @Test
    void aStartIsShiftedOnePeriod() {
        Variable[][] grid = model.variables("g", 3, 2);
        Solution best = solveGrid(grid);
        model.startShifted(best, grid);
        assertArrayEquals(new double[] {10, 11, 20, 21, 20, 21}, starts(), 1e-9);
        model.startShifted(best, grid[0]);
        assertArrayEquals(new double[] {1, 1, 20, 21, 20, 21}, starts(), 1e-9);
        assertRefused("'g[0,0]' belongs to another model", () -> model.copy().startShifted(best, grid));
        assertRefused(
                "rows 0 and 1 of the horizon differ in length",
                () -> model.startShifted(best, new Variable[][] {grid[0], {}}));
    }

    @Test
    void onlyAnUnboundedSolutionHasARay() {
        model.variable("x");
        model.variable("y");
        model.subjectTo("x = 2 * y");
        model.minimize("-y");
        Solution endless = model.solve();
        assertEquals(Status.UNBOUNDED, endless.status());
        assertTrue(endless.ray()[1] > 0);
        assertEquals(2, endless.ray()[0] / endless.ray()[1], 1e-6);
        model.getVariable("y").atMost(1);
        assertThrows(IllegalStateException.class, model.solve()::ray);
    }

    @Test
    void aListOfValuesPrints() {
        model.variable("size").oneOf(2, 4.5);
        assertTrue(
                model.toString().startsWith("plan (1 variable, 0 constraints)\nvar size in {2, 4.5}"), model::toString);
    }

    @Test
    void aModelPrintsAsFormulas() {
        Parameter area = model.parameter("area", 600);
        model.variable("r").atLeast(0).atMost(area.sqrt()).start(1.5);
        model.variable("n").integer();
        model.maximize("r^2 * n");
        model.subjectTo("sheet", "r * (r + n) = area");
        model.subjectTo("1 <= n / r <= 3");
        model.subjectTo("low", "r >= n");
        model.subjectTo("high", "exp(r) <= 8");
        assertEquals("""
                plan (2 variables, 4 constraints)
                param area := 600;
                var r >= 0 <= sqrt(area) := 1.5;
                var n integer;
                maximize r^2 * n;
                subject to sheet: r * (r + n) = area;
                subject to _scon[2]: 1 <= n / r <= 3;
                subject to low: r - n >= 0;
                subject to high: exp(r) <= 8;""", model.toString());
        model.variables("x", 1000);
        assertTrue(model.toString().contains("var x[27];\n... and 972 more variables\nmaximize"), model::toString);
    }
}
