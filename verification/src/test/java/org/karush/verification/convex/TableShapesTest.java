package org.karush.verification.convex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.karush.verification.Models.numbers;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.ad.LookupTable;
import org.karush.nlp.Model;
import org.karush.nlp.access.Problems;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Point;

/** Tables on the grid 0, 1, 2, 3, whose curvature can be read from their numbers. */
class TableShapesTest {
    private static final double[] GRID = {0, 1, 2, 3};

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # Whether a spline; the values; the argument; the range of x; convex; concave.
            false | 0 1 3 6             | x       | 0 3     | true  | false
            false | 0 3 5 6             | x       | 0 3     | false | true
            false | 0 0.1 0.2 0.3       | x       | 0 3     | true  | true
            false | 0 1 3 4             | x       | 0 3     | false | false
            false | 0 1e-20 3e-20 4e-20 | x       | 0 3     | false | false
            false | 0 1 3 4             | x       | 0 1.9   | true  | false
            false | 0 1 3 4             | x       | 1 3     | false | true
            false | 0 1 3 4             | x       | 0 2     | false | false
            false | 0 1 3 6             | x^2     | -1 1.5  | true  | false
            false | 0 0 3 7             | x^2     | -1 1.5  | true  | false
            false | 6 3 1 0             | x^2     | -1 1.5  | false | false
            false | 6 3 1 1             | sqrt(x) | 0 9     | true  | false
            false | 3 1 2 6             | x^2     | -1 1.5  | false | false
            false | 3 1 2 6             | sqrt(x) | 0 9     | false | false
            true  | 0 1 4 9             | x       | 0 3     | true  | false
            true  | 0 -1 -4 -9          | x       | 0 3     | false | true
            true  | 0 1 0 1             | x       | 0 3     | false | false
            true  | 0 1e-20 0 1e-20     | x       | 0 3     | false | false
            """)
    void inOneArgument(boolean spline, String values, String argument, String range, boolean convex, boolean concave) {
        Model model = new Model("table");
        model.variable("x").between(numbers(range)[0], numbers(range)[1]);
        LookupTable table =
                spline ? LookupTable.spline(GRID, numbers(values)) : LookupTable.linear(GRID, numbers(values));
        model.minimize(table.at(model.expression(argument)));
        assertShape(model, convex, concave, 1.25);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # Whether a spline; a(x), b(y) and c of the values a + b + c x y; the second argument, y's range; as above.
            false | 0 1 3 6 | 0 1 3 6    | 0   | y   | 0 3    | true  | false
            false | 0 3 5 6 | 0 3 5 6    | 0   | y   | 0 3    | false | true
            false | 0 1 3 6 | 0 1 3 4    | 0   | y   | 0 3    | false | false
            false | 0 1 3 4 | 0 1 3 6    | 0   | y   | 0 3    | false | false
            false | 0 1 2 3 | 0 1 3 4    | 0   | y   | 1 3    | false | true
            false | 0 1 3 6 | 0 1 3 4    | 0   | y   | 0 2    | false | false
            false | 0 1 3 6 | 0 1 3 6    | 1   | y   | 0 3    | false | false
            false | 6 3 1 0 | 0 1 3 6    | 0   | y^2 | -1 1.5 | true  | false
            false | 0 1 3 6 | 6 3 1 0    | 0   | y^2 | -1 1.5 | false | false
            true  | 0 1 4 9 | 0 1 4 9    | 0.1 | y   | 1 1.9  | true  | false
            true  | 0 1 4 9 | 0 1 4 9    | 5   | y   | 1 1.9  | false | false
            true  | 0 1 4 9 | 0 -1 -4 -9 | 0   | y   | 1 1.9  | false | false
            """)
    void inTwoArguments(
            boolean spline,
            String a,
            String b,
            double c,
            String argument,
            String range,
            boolean convex,
            boolean concave) {
        double[][] values = new double[4][4];
        for (int i = 0; i < 4; i++) {
            int row = i;
            Arrays.setAll(values[i], j -> numbers(a)[row] + numbers(b)[j] + c * row * j);
        }
        Model model = new Model("table");
        model.variable("x").between(spline ? 1 : 0, spline ? 1.9 : 3);
        model.variable("y").between(numbers(range)[0], numbers(range)[1]);
        LookupTable table = spline ? LookupTable.spline(GRID, GRID, values) : LookupTable.linear(GRID, GRID, values);
        model.minimize(table.at(model.expression("x"), model.expression(argument)));
        assertShape(model, convex, concave, 1.25, 1.25);
    }

    private static void assertShape(Model model, boolean convex, boolean concave, double... x) {
        Inquiry inquiry = new Inquiry(new Point(Problems.builder(model).build(), x), new Findings(1e-6), false);
        assertEquals(convex, new Convexity(inquiry).isConvex(new double[] {1}), "convex");
        assertEquals(concave, new Convexity(inquiry).isConvex(new double[] {-1}), "concave");
        assertFalse(Convexity.isProvedTermByTerm(inquiry, new double[] {1}), "rounded data prove nothing");
    }
}
