package org.karush.verification.global;

import java.util.Random;
import java.util.stream.IntStream;
import org.karush.ad.graph.Interpreter;
import org.karush.nlp.Model;
import org.karush.nlp.Variable;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.Problem;

/** A small boxed model with many local optima, in random units, and the means to search it by brute force. */
final class RandomModel {
    private static final String[] SHAPES = {
        "A * B",
        "A^2",
        "A^3",
        "A^4 / 4",
        "A * B * A",
        "exp(A)",
        "log(3.5 + A)",
        "sqrt(3.1 + A)",
        "A / (3.5 + B)",
        "sin(3 * A)",
        "abs(A - B)",
        "max(A, B)",
        "min(A, 0.3)",
        "(A + 2 * B - 1)^2",
        "(A - 0.7) * (A + B)",
        "cos(A + B)",
        "(3.5 + A)^0.3 * (3.5 + B)^-1.2",
        "2^A",
        "(2 * A^2 + A * B + B^2)",
        "(3.5 + A) * log(3.5 + A)",
        "hypot(A, B)",
        "(3.5 + A) * (1 + log((3.5 + A) / (3.5 + B)))",
        "log10(3.5 + A)",
        "(3.5 + A)^0.3 * (3.5 + B)^0.6"
    };

    final Model model = new Model("random");
    final boolean maximised;

    /** The unit of the objective, in which its terms are of order 1. */
    final double unit;

    private final Random random;
    private final String[] scaled = new String[3];

    /** The values of each variable that is discrete, and otherwise null. */
    private final double[][] values = new double[scaled.length][];

    RandomModel(long seed, boolean allDiscrete) {
        random = new Random(seed);
        for (int j = 0; j < scaled.length; j++) {
            int kind = random.nextInt(allDiscrete ? 2 : 5);
            double size = kind == 0 ? 1 : randomUnit();
            Variable variable =
                    model.variable("x" + j).between(size * random.nextDouble(-3, 0), size * random.nextDouble(1, 3));
            if (kind == 0) {
                variable.integer().between(-3, 3);
                values[j] = IntStream.rangeClosed(-3, 3).asDoubleStream().toArray();
            } else if (kind == 1) {
                values[j] = random.doubles(6, -3, 3).map(value -> size * value).toArray();
                variable.between(-3 * size, 3 * size).oneOf(values[j]);
            }
            scaled[j] = "(x" + j + " / " + size + ")";
        }
        unit = randomUnit();
        maximised = random.nextBoolean();
        String objective = unit + " * (" + sum(5) + " + " + 1000 * random.nextInt(2) + ")";
        if (maximised) {
            model.maximize(objective);
        } else {
            model.minimize(objective);
        }
        for (int i = random.nextInt(3); i > 0; i--) {
            model.subjectTo(randomUnit() + " * (" + sum(3) + " - 0.123) <= 0");
        }
    }

    /** Returns the least cost among random feasible points, or all of them if every variable is discrete. */
    double leastSampledCost() {
        Problem problem = Problems.builder(model).build();
        Interpreter interpreter = problem.interpreter();
        double least = Double.POSITIVE_INFINITY;
        double[] x = new double[scaled.length];
        for (int k = 0; k < 2000; k++) {
            for (int j = 0, rest = k; j < x.length; j++) {
                double lower = problem.variableBounds.lower[j];
                x[j] = values[j] == null
                        ? random.nextDouble(lower, problem.variableBounds.upper[j])
                        : values[j][rest % values[j].length];
                rest /= values[j] == null ? 1 : values[j].length;
            }
            double[] functions = interpreter.evaluate(x, problem.parameters);
            if (IntStream.range(0, problem.constraintCount()).allMatch(i -> functions[i] <= 0)) {
                least = Math.min(least, cost(functions[functions.length - 1]));
            }
        }
        return least;
    }

    double cost(double objective) {
        return maximised ? -objective : objective;
    }

    private double randomUnit() {
        return Math.pow(10, random.nextInt(13) - 6);
    }

    private String sum(int terms) {
        StringBuilder sum = new StringBuilder(random.nextGaussian() + " * " + scaled[0] + " * " + scaled[1]);
        for (int k = 1; k < terms; k++) {
            String shape = SHAPES[random.nextInt(SHAPES.length)];
            sum.append(" + ").append(random.nextGaussian()).append(" * ");
            sum.append(shape.replace("A", scaled[random.nextInt(3)]).replace("B", scaled[random.nextInt(3)]));
        }
        return sum.toString();
    }
}
