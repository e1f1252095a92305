package org.karush.verification.kink;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.karush.ad.DifferentiableVector;
import org.karush.ad.Expr;
import org.karush.ad.LookupTable;
import org.karush.nlp.Model;
import org.karush.nlp.Variable;

/**
 * A random model in which kinks of every kind, bending either way, all pass through one point. Its data are small whole
 * numbers, so that slopes often cancel exactly, and whether the point is an optimum can be told by looking around it.
 */
final class PlantedKinks {
    private static final double[] GRID = {-2, 0, 3};

    final Model model = new Model("planted");
    final double[] point;

    private final long seed;
    private final int count;
    private final boolean[] bounded;

    /** The objective and then the rows, which are at most 0, of the offsets from the point in plain units. */
    private final DifferentiableVector plain;

    PlantedKinks(long seed) {
        this.seed = seed;
        Random random = new Random(~seed);
        count = 1 + random.nextInt(3);
        point = new double[count];
        bounded = new boolean[count];
        Expr[] offsets = new Expr[count];
        for (int j = 0; j < count; j++) {
            double unit = Math.scalb(1.0, 10 * (random.nextInt(7) - 3));
            point[j] = unit * random.nextInt(3);
            bounded[j] = random.nextInt(5) == 0;
            Variable x = model.variable("x" + j).between(point[j] - (bounded[j] ? 0 : 4 * unit), point[j] + 4 * unit);
            offsets[j] = x.minus(point[j]).div(unit);
        }
        Expr[] functions = functions(offsets);
        double unit = Math.pow(10, 4 * (random.nextInt(5) - 2));
        if (random.nextBoolean()) {
            model.minimize(functions[0].times(unit));
        } else {
            model.maximize(functions[0].times(-unit));
        }
        for (int i = 1; i < functions.length; i++) {
            model.subjectTo(functions[i]
                    .times(Math.pow(10, 4 * (random.nextInt(5) - 2)))
                    .le(0));
        }
        plain = DifferentiableVector.of(count, this::functions);
    }

    /** Returns the least rise of the objective among feasible points at about this distance; infinite if none is. */
    double leastRise(double distance) {
        Random random = new Random(seed);
        double here = plain.values(new double[count])[0];
        double least = Double.POSITIVE_INFINITY;
        for (int sample = 0; sample < 600; sample++) {
            double[] move = new double[count];
            for (int j = 0; j < count; j++) {
                double step = sample % 2 == 0 ? (random.nextInt(9) - 4) / 4.0 : 2 * random.nextDouble() - 1;
                move[j] = distance * (bounded[j] ? Math.abs(step) : step);
            }
            double[] values = plain.values(move);
            if (Arrays.stream(move).anyMatch(step -> Math.abs(step) > distance / 5)
                    && Arrays.stream(values).skip(1).allMatch(value -> value <= 0)) {
                least = Math.min(least, values[0] - here);
            }
        }
        return least;
    }

    private Expr[] functions(Expr[] x) {
        Random random = new Random(seed);
        List<Expr> functions = new ArrayList<>();
        Expr objective = affine(random, x).times(random.nextInt(2));
        for (int k = random.nextInt(4); k >= 0; k--) {
            objective = objective.plus(kink(random, x, 2).times(random.nextInt(5) == 0 ? -1 : 1 + random.nextInt(3)));
        }
        for (int j = 0; j < count; j++) {
            objective = objective.plus(x[j].squared().times(random.nextInt(4) - 1));
        }
        functions.add(objective);
        for (int i = random.nextInt(4) - 1; i > 0; i--) {
            functions.add(affine(random, x).plus(kink(random, x, 1).times(random.nextInt(3) - 1)));
        }
        return functions.toArray(new Expr[0]);
    }

    private Expr kink(Random random, Expr[] x, int depth) {
        Expr a = depth > 1 && random.nextInt(4) == 0 ? kink(random, x, depth - 1) : affine(random, x);
        Expr b = random.nextInt(4) == 0 ? affine(random, x).plus(curved(random, x)) : affine(random, x);
        return switch (random.nextInt(11)) {
            case 0, 1 -> a.abs();
            case 2 -> a.max(b);
            case 3 -> a.min(b);
            case 4 ->
                random.nextBoolean()
                        ? Expr.hypot(a, b)
                        : Expr.sum(a.squared(), b.squared().times(4)).sqrt();
            case 5 -> Expr.ifThenElse(a.le(0), a.times(small(random)), a.times(small(random)));
            case 6 ->
                Expr.ifThenElse(
                        a.lt(0), a.squared().times(small(random)), a.squared().times(small(random)));
            case 7 ->
                Expr.ifThenElse(a.ge(0), a.plus(curved(random, x)), a.times(-1).plus(curved(random, x)));
            case 8 -> Expr.ifThenElse(a.gt(0), b.plus(small(random)), a.times(small(random)));
            case 9 -> LookupTable.linear(GRID, row(random, 0)).at(a);
            default ->
                LookupTable.linear(GRID, GRID, new double[][] {row(random, 2), row(random, 0), row(random, 3)})
                        .at(a, b);
        };
    }

    private static double[] row(Random random, double middle) {
        return new double[] {2 * random.nextInt(4) - 2, middle * small(random), 3 * random.nextInt(4) - 3};
    }

    private Expr affine(Random random, Expr[] x) {
        Expr sum = x[random.nextInt(count)].times(random.nextBoolean() ? 1 : -1);
        return random.nextBoolean() ? sum : sum.plus(x[random.nextInt(count)].times(2 * small(random)));
    }

    private Expr curved(Random random, Expr[] x) {
        return x[random.nextInt(count)].times(x[random.nextInt(count)]).times(small(random));
    }

    private static int small(Random random) {
        return random.nextInt(5) - 2;
    }
}
