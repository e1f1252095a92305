package org.karush.nlp.method.global;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.karush.core.internal.Deadline;
import org.karush.nlp.Model;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.proof.ProofOutput;

/** Whatever the search derives must hold at every feasible point, in any units. */
class RelaxationTest {
    private static final String[] SHAPES = {
        "A * B",
        "A^2",
        "A^3",
        "A * B * A",
        "exp(A)",
        "log(3.5 + A)",
        "sqrt(3 + A)",
        "A / (3.5 + B)",
        "sin(2 * A)",
        "abs(A - B)",
        "max(A, B)",
        "min(A, 0.3)",
        "(A + 2 * B - 1)^2",
        "(A - 0.7) * (A + B)",
        "atan(A)",
        "1 / (4 + A)^2",
        "(3.5 + A)^0.3 * (3.5 + B)^-1.2",
        "2^A",
        "(3.5 + A)^B",
        "floor(A)",
        "(if A <= B then A else 1 - B)",
        "(2 * A^2 + A * B + B^2)",
        "tanh(A * B)",
        "hypot(A, B)",
        "(3.5 + A) * log(3.5 + A)",
        "(3.5 + A) * (1 + log((3.5 + A) / (3.5 + B)))",
        "log10(3.5 + A)"
    };

    @Property(tries = 300, seed = "1")
    void everyRowAndEveryBoundHoldsAtSampledPoints(@ForAll long seed) {
        Random random = new Random(seed);
        Problem problem = randomProblem(random);
        Formulation model = new Formulation(problem, Deadline.never());
        Box box = Box.of(model);
        List<double[]> samples = new ArrayList<>();
        for (int k = 0; k < 60; k++) {
            samples.add(sample(model, box, random));
        }
        boolean open = new Propagation(model).all(box, new ProofOutput());
        List<double[]> feasible = samples.stream()
                .filter(point -> model.constraints.stream().allMatch(row -> row.violation(point) <= 0))
                .toList();
        assertTrue(open || feasible.isEmpty(), "a box with a feasible point was emptied");
        if (open) {
            List<Row> rows = rowsAround(model, box, samples, random);
            for (double[] point : feasible) {
                model.live.stream().forEach(j -> assertHolds(box.lower[j], point[j], box.upper[j], Math.abs(point[j])));
                for (Row row : rows) {
                    double terms = IntStream.range(0, row.columns.length)
                            .mapToDouble(k -> Math.abs(row.weights[k] * point[row.columns[k]]))
                            .sum();
                    assertHolds(row.lower - row.slack, row.activity(point), row.upper + row.slack, terms);
                }
            }
        }
    }

    /** The sample itself is rounded, by a few units in the last place of its terms. */
    private static void assertHolds(double lower, double value, double upper, double terms) {
        assertTrue(
                value >= lower - 1e-12 * terms && value <= upper + 1e-12 * terms,
                value + " is outside " + lower + " .. " + upper);
    }

    /** Returns the model's rows, and the cuts for points whose terms are off their definitions. */
    private static List<Row> rowsAround(Formulation model, Box box, List<double[]> samples, Random random) {
        Sizes sizes = new Sizes(model, Arrays.copyOf(samples.get(0), model.variables));
        Separation separation = new Separation(model, new LinearRelaxation(model, sizes, Deadline.never()));
        List<Row> rows = separation.initial(box, samples.get(0), 0, 0.5);
        for (double[] sample : samples.subList(0, 10)) {
            double[] point = new double[model.columns];
            Arrays.setAll(point, j -> box.clamp(j, sample[j] + random.nextGaussian() * sizes.of(j)));
            rows.addAll(separation.ofTerms(box, point));
        }
        return rows;
    }

    private static double[] sample(Formulation model, Box box, Random random) {
        double[] x = new double[model.variables];
        for (int j = 0; j < x.length; j++) {
            double share = random.nextInt(4) == 0 ? random.nextInt(2) : random.nextDouble();
            double value = box.clamp(j, box.lower[j] + share * box.width(j));
            x[j] = model.isDiscrete(j) ? Math.rint(value) : value;
        }
        return model.lift(x);
    }

    private static Problem randomProblem(Random random) {
        Model model = new Model("random");
        String[] scaled = new String[3];
        for (int j = 0; j < scaled.length; j++) {
            boolean whole = random.nextInt(3) == 0;
            double unit = whole ? 1 : Math.pow(10, random.nextInt(17) - 8);
            var variable =
                    model.variable("x" + j).between(unit * random.nextDouble(-3, 0.5), unit * random.nextDouble(1, 3));
            if (whole) {
                variable.integer();
            }
            scaled[j] = "(x" + j + " / " + unit + ")";
        }
        model.minimize(function(scaled, random));
        model.subjectTo(function(scaled, random) + " <= 0");
        model.subjectTo(scaled[0] + " + " + scaled[1] + " <= " + random.nextDouble(0, 3));
        return Problems.builder(model).build();
    }

    private static String function(String[] variables, Random random) {
        StringBuilder sum = new StringBuilder("-1");
        for (int k = 0; k < 4; k++) {
            String shape = SHAPES[random.nextInt(SHAPES.length)];
            sum.append(" + ").append(random.nextGaussian()).append(" * ");
            sum.append(shape.replace("A", variables[random.nextInt(3)]).replace("B", variables[random.nextInt(3)]));
        }
        return Math.pow(10, random.nextInt(17) - 8) + " * (" + sum + ")";
    }
}
