package org.karush.bench;

import java.nio.file.Path;
import org.karush.ad.Expr;
import org.karush.nlp.Model;
import org.karush.nlp.Variable;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.Problem;

/** The models that the benchmarks run on. */
final class Models {
    /** The built-in model; any other value of a benchmark's {@code model} parameter is a file's path. */
    static final String PLATE = "plate";

    private static final int SIDE = 100;

    private Models() {}

    static Problem load(String model) {
        return Problems.builder(model.equals(PLATE) ? plate() : Model.read(Path.of(model)))
                .build();
    }

    /** Heats a square plate with a nonlinear source towards a set temperature. */
    private static Model plate() {
        Model model = new Model(PLATE);
        Variable[] temperature = model.variables("t", SIDE * SIDE);
        Variable[] heat = model.variables("q", SIDE * SIDE);
        for (int row = 1; row < SIDE - 1; row++) {
            for (int k = row * SIDE + 1; k < (row + 1) * SIDE - 1; k++) {
                Expr around =
                        Expr.sum(temperature[k - 1], temperature[k + 1], temperature[k - SIDE], temperature[k + SIDE]);
                Expr source = temperature[k].exp().plus(heat[k]).div(SIDE * SIDE);
                model.subjectTo(
                        "balance" + k, temperature[k].times(4).minus(around).eq(source));
            }
        }
        model.minimize(
                Expr.sum(SIDE * SIDE, k -> temperature[k].minus(1).squared().plus(heat[k].squared())));
        return model;
    }
}
