package org.karush.nlp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.karush.core.Status;

class ModelTest {
    private final Model model = new Model("can");
    private final Variable radius = model.variable("radius").atLeast(0).start(1);
    private final Variable height = model.variable("height").atLeast(0).start(1);
    private final Parameter area = model.parameter("area", 600);
    private final Constraint sheet = model.subjectTo(
            "sheet", radius.times(radius.plus(height)).times(2 * Math.PI).eq(area));

    ModelTest() {
        model.maximize("pi * radius^2 * height");
    }

    private static double bestVolume(double area) {
        return area / 3 * Math.sqrt(area / (6 * Math.PI));
    }

    private static void assertRefused(String message, Executable action) {
        assertEquals(
                message, assertThrows(IllegalArgumentException.class, action).getMessage());
    }

    @Test
    void solvesTheCan() {
        Solution best = model.solve();
        assertEquals(Status.OPTIMAL, best.status());
        assertEquals(1128.379, best.objective(), 1e-3);
        assertEquals(2, best.value(height.div(radius)), 1e-7);
        assertEquals(600, best.value(sheet), 1e-5);
        assertEquals(1.5 * bestVolume(600) / 600, best.dual(sheet), 1e-6);
    }

    @Test
    void pricesBoundsAndFindsAConstraintByName() {
        Model box = new Model("box");
        box.variable("x").atLeast(1);
        box.variable("y");
        box.subjectTo("floor", "y >= 3");
        box.minimize("x^2 + y^2");
        Solution best = box.solve();
        assertArrayEquals(new double[] {2, 0}, best.boundDuals(), 1e-6);
        assertEquals(6, best.dual(box.getConstraint("floor")), 1e-6);
    }

    @Test
    void aSolutionIsASnapshot() {
        Solution first = model.solve();
        area.set(150);
        Variable later = model.variable("later").between(0, 1);
        assertEquals(bestVolume(150), model.solve().objective(), 1e-5);
        assertEquals(bestVolume(600), first.objective(), 1e-4);
        assertEquals(600, first.value(area));
        assertRefused("'later' was added to the model after this solve", () -> first.value(later));
    }

    @Test
    void aCopyChangesApart() {
        Model copy = model.copy();
        copy.getParameter("area").set(150);
        copy.subjectTo("flat", "height <= 100");
        assertEquals(bestVolume(150), copy.solve().objective(), 1e-5);
        assertEquals(bestVolume(600), model.solve().objective(), 1e-4);
        assertEquals(1, model.constraints().size());
        assertRefused("'radius' belongs to another model", () -> copy.solve().value(radius));
    }

    @Test
    void aBoundFollowsItsParameterAndHasAShadowPrice() {
        Parameter shelf = model.parameter("shelf", 4);
        height.atMost(shelf.times(2));
        Solution before = model.solve();
        shelf.set(4.0005);
        Solution after = model.solve();
        assertEquals(8.001, after.value(height), 1e-6);
        assertEquals((after.objective() - before.objective()) / 1e-3, before.boundDual(height), 0.02);
    }

    @Test
    void aConstantOnTheLeftIsStillTheBoundThatIsPriced() {
        Constraint wide = model.subjectTo("wide", model.parameter("least", 7).le(radius));
        Solution best = model.solve();
        assertEquals(7, best.value(wide), 1e-6);
        assertEquals(300 - 3 * Math.PI * 49, best.dual(wide), 1e-4);
    }

    @Test
    void aRangeCanBindAtEitherEnd() {
        Constraint shape = model.subjectTo("shape", 3, height.div(radius), 5);
        assertEquals(3, model.solve().value(shape), 1e-6);
        shape.between(0.5, 1);
        assertEquals(1, model.solve().value(shape), 1e-6);
    }

    @Test
    void lookUpsGiveTheSameObjects() {
        assertSame(height, model.getVariable("height"));
        assertSame(sheet, model.constraints().get(0));
    }

    @Test
    void mistakesAreNamed() {
        assertRefused("the name 'area' is already in use", () -> model.variable("area"));
        assertRefused("the model has no variable named 'width'", () -> model.getVariable("width"));
        assertRefused("the lower bound of 'radius' is NaN", () -> radius.atLeast(Double.NaN));
        assertRefused(
                "the upper bound of 'radius' depends on a variable; state it as a constraint",
                () -> radius.atMost(height));
        assertRefused(
                "constraint 'c' is a strict inequality, which no optimum can rest on; use le or ge",
                () -> model.subjectTo("c", radius.lt(1)));
        assertRefused("'radius' belongs to another model or function", () -> new Model("other").minimize(radius));
        radius.integer();
        assertRefused(
                "variable 'radius' is an integer, which the method barrier cannot handle; use auto",
                () -> model.solve(Options.builder().method(Method.BARRIER).build()));
    }
}
