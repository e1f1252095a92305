package org.karush.verification.cone;

import java.util.Arrays;
import java.util.Random;
import org.karush.ad.Expr;
import org.karush.core.Sense;
import org.karush.linalg.SparseMatrix;
import org.karush.nlp.cone.ConeProgram;
import org.karush.nlp.cone.ConeSolution;
import org.karush.nlp.problem.conic.Block;
import org.karush.nlp.problem.conic.Cone;
import org.karush.nlp.problem.conic.ConeProblem;

/**
 * A cone program in other units: for each variable, linear row and cone, each side of a rotated cone, each row and
 * column of a matrix, and the objective.
 */
final class RestatedCones {
    final ConeProgram program = new ConeProgram("restated");

    private final Random random;
    private final int decades;
    private final double[] units;

    /**
     * With a price above zero, adds a constant, a variable that rests at a bound, and one slack or many, each at that
     * price.
     */
    RestatedCones(ConeProgram original, Random random, int decades, double price, boolean withSlack) {
        this.random = random;
        this.decades = decades;
        ConeProblem problem = ConeProblem.of(original);
        units = new double[problem.variableCount()];
        Arrays.setAll(units, j -> factor());
        Expr[] x = program.variables("x", units.length);
        Expr[] rows = new Expr[problem.rowCount()];
        Arrays.setAll(rows, i -> Expr.constant(problem.offsets[i]));
        SparseMatrix matrix = problem.matrix;
        for (int j = 0; j < x.length; j++) {
            for (int p = matrix.start(j); p < matrix.end(j); p++) {
                rows[matrix.row(p)] = rows[matrix.row(p)].plus(x[j].times(units[j] * matrix.value(p)));
            }
        }
        Expr objective = Expr.sum(x.length, j -> x[j].times(units[j] * problem.costs[j]));
        if (price > 0) {
            Expr resting = program.variable("resting").times(factor());
            program.nonnegative("range", resting.minus(1), resting.unaryMinus().plus(2));
            Expr penalties = resting.times(random.nextBoolean() ? 1 : -1).plus(1);
            for (int k = random.nextInt(4) == 0 ? 60 : 1; k > 0; k--) {
                Expr shed = program.variable("shed" + k).times(factor());
                program.nonnegative("floor" + k, shed);
                penalties = penalties.plus(shed);
                int row = random.nextInt(rows.length);
                rows[row] = withSlack ? rows[row].plus(shed) : rows[row];
            }
            objective = objective.plus(penalties.times(price * problem.sense.sign()));
        }
        if (problem.sense == Sense.MINIMIZE) {
            program.minimize(objective.times(factor()));
        } else {
            program.maximize(objective.times(factor()));
        }
        problem.blocks.forEach(block -> state(block, Arrays.copyOfRange(rows, block.start(), block.end())));
    }

    double[] originalValues(ConeSolution solution) {
        double[] values = Arrays.copyOf(solution.values(), units.length);
        Arrays.setAll(values, j -> values[j] * units[j]);
        return values;
    }

    private void state(Block block, Expr[] rows) {
        String name = block.name();
        double first = factor();
        double second = block.cone() == Cone.ROTATED ? factor() : first;
        Expr[] scaled = new Expr[rows.length];
        Arrays.setAll(scaled, k -> rows[k].times(k == 0 ? first : k == 1 ? second : Math.sqrt(first * second)));
        switch (block.cone()) {
            case ZERO -> program.subjectTo(name, scaled[0].eq(0));
            case NONNEGATIVE -> program.nonnegative(name, scaled);
            case NONPOSITIVE -> program.subjectTo(name, scaled[0].le(0));
            case SECOND_ORDER -> program.secondOrder(name, scaled[0], Arrays.copyOfRange(scaled, 1, rows.length));
            case ROTATED -> program.rotated(name, scaled[0], scaled[1], Arrays.copyOfRange(scaled, 2, rows.length));
            case SEMIDEFINITE -> program.semidefinite(name, congruent(rows, block.order()));
        }
    }

    private Expr[][] congruent(Expr[] rows, int order) {
        double[] roots = new double[order];
        Arrays.setAll(roots, i -> Math.sqrt(factor()));
        Expr[][] triangle = new Expr[order][];
        for (int i = 0; i < order; i++) {
            triangle[i] = new Expr[i + 1];
            for (int j = 0; j <= i; j++) {
                triangle[i][j] = rows[Block.packed(i, j)].times(roots[i] * roots[j]);
            }
        }
        return triangle;
    }

    private double factor() {
        return Math.pow(10, random.nextInt(-decades, decades + 1));
    }
}
