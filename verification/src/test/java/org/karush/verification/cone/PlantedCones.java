package org.karush.verification.cone;

import static org.karush.verification.evidence.Vectors.dot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.karush.ad.Expr;
import org.karush.core.Status;
import org.karush.nlp.cone.ConeProgram;
import org.karush.nlp.problem.conic.Block;
import org.karush.nlp.problem.conic.Cone;

/**
 * A random program built around a known answer: a complementary pair, weights that contradict, or a ray. Pairs lie at
 * tips, on faces and in interiors, need not be strictly complementary, and equations may be redundant.
 */
final class PlantedCones {
    final ConeProgram program = new ConeProgram("planted");

    /** The optimal objective, where there is one. */
    final double optimum;

    private final Random random;
    private final List<Block> blocks = new ArrayList<>();
    private final double[] weights;
    private final double[] slack;
    private final double[] dual;
    private final double[] inside;

    /** Plants an outcome. Constraints and variables get units that differ by up to so many decades each way. */
    PlantedCones(long seed, Status outcome, double decades) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        int n = 1 + random.nextInt(12);
        int m = 0;
        for (int count = 1 + random.nextInt(8); blocks.size() < count; ) {
            Cone cone = Cone.values()[random.nextInt(Cone.values().length)];
            blocks.add(new Block("c" + blocks.size(), cone, m, cone.isLinear() ? 1 : 2 + random.nextInt(4)));
            m = blocks.get(blocks.size() - 1).end();
        }
        weights = new double[m];
        slack = new double[m];
        dual = new double[m];
        inside = new double[m];
        Arrays.fill(weights, 1);
        blocks.forEach(this::plantPair);

        double[][] a = new double[m][n];
        for (double[] row : a) {
            Arrays.setAll(row, j -> random.nextInt(3) == 0 ? 0 : random.nextGaussian());
        }
        double[] x = gaussian(n);
        double[] b = new double[m];
        double[] c = gaussian(n);
        if (outcome == Status.INFEASIBLE) {
            plantContradiction(a, b);
        } else {
            if (outcome == Status.UNBOUNDED) {
                plantRay(a, c);
            } else {
                Arrays.setAll(c, j -> weighColumn(a, j, dual));
            }
            double[] rows = outcome == Status.UNBOUNDED ? interiorSlack() : slack;
            Arrays.setAll(b, i -> rows[i] - dot(a[i], x));
        }
        int sign = random.nextBoolean() ? 1 : -1;
        optimum = sign * dot(c, x) + 1;
        Expr[] variables = program.variables("x", n);
        Arrays.setAll(variables, j -> variables[j].times(unit(decades)));
        Expr objective = affine(c, variables, 0).times(sign).plus(1);
        if (sign > 0) {
            program.minimize(objective);
        } else {
            program.maximize(objective);
        }
        for (Block block : blocks) {
            double unit = unit(decades);
            Expr[] rows = new Expr[block.size()];
            Arrays.setAll(
                    rows,
                    k -> affine(a[block.start() + k], variables, b[block.start() + k])
                            .times(unit));
            state(block, rows);
        }
    }

    /** Makes the interior point a set of weights under which the rows add up to −1. */
    private void plantContradiction(double[][] a, double[] b) {
        double length = weigh(inside, inside);
        for (int j = 0; j < a[0].length; j++) {
            double excess = weighColumn(a, j, inside) / length;
            for (int i = 0; i < a.length; i++) {
                a[i][j] = withoutResidue(a[i][j] - excess * inside[i]);
            }
        }
        double[] start = gaussian(b.length);
        double excess = (weigh(start, inside) + 1) / length;
        Arrays.setAll(b, i -> start[i] - excess * inside[i]);
    }

    /** Makes a direction move the rows into their cones while it lowers the cost. */
    private void plantRay(double[][] a, double[] c) {
        double[] ray = gaussian(c.length);
        double[] change = interiorSlack();
        for (int i = 0; i <= a.length; i++) {
            double[] row = i < a.length ? a[i] : c;
            double excess = (dot(row, ray) - (i < a.length ? change[i] : -1)) / dot(ray, ray);
            Arrays.setAll(row, j -> withoutResidue(row[j] - excess * ray[j]));
        }
    }

    private double[] interiorSlack() {
        double[] rows = inside.clone();
        blocks.stream().filter(block -> block.cone() == Cone.ZERO).forEach(block -> rows[block.start()] = 0);
        return rows;
    }

    /** Gives each member of an orthogonal frame of the cone to the slack, to the dual, or seldom to neither. */
    private void plantPair(Block block) {
        for (double[] member : frame(block)) {
            int choice = random.nextInt(9);
            double[] owner = block.cone() == Cone.ZERO || choice < 4 ? dual : slack;
            double amount = choice == 8 ? 0 : 0.5 + random.nextDouble();
            for (int k = 0; k < member.length; k++) {
                owner[block.start() + k] += amount * member[k];
                inside[block.start() + k] += member[k];
            }
        }
    }

    private double[][] frame(Block block) {
        int order = block.order();
        if (block.cone().isLinear()) {
            boolean negative = block.cone() == Cone.ZERO ? random.nextBoolean() : block.cone() == Cone.NONPOSITIVE;
            return new double[][] {{negative ? -1 : 1}};
        }
        double[] u = gaussian(block.cone() == Cone.SEMIDEFINITE ? order : order - 1);
        double[][] frame = new double[block.cone() == Cone.SEMIDEFINITE ? order : 2][block.size()];
        for (int k = 0; k < frame.length; k++) {
            double[] member = frame[k];
            for (int i = 0; i < order && block.cone() == Cone.SEMIDEFINITE; i++) {
                for (int j = 0; j <= i; j++) {
                    member[Block.packed(i, j)] = reflection(u, i, k) * reflection(u, j, k);
                    weights[block.start() + Block.packed(i, j)] = i == j ? 1 : 2;
                }
            }
            for (int i = 0; i < order && block.cone() != Cone.SEMIDEFINITE; i++) {
                member[i] = i == 0 ? 1 : (1 - 2 * k) * u[i - 1] / Math.sqrt(dot(u, u));
            }
            if (block.cone() == Cone.ROTATED) {
                member[0] = (1 + member[1]) / Math.sqrt(2);
                member[1] = (1 - member[1]) / Math.sqrt(2);
            }
        }
        return frame;
    }

    private void state(Block block, Expr[] rows) {
        String name = block.name();
        switch (block.cone()) {
            case ZERO -> program.subjectTo(name, rows[0].eq(0));
            case NONNEGATIVE -> program.nonnegative(name, rows);
            case NONPOSITIVE -> program.subjectTo(name, rows[0].le(0));
            case SECOND_ORDER -> program.secondOrder(name, rows[0], Arrays.copyOfRange(rows, 1, rows.length));
            case ROTATED -> program.rotated(name, rows[0], rows[1], Arrays.copyOfRange(rows, 2, rows.length));
            case SEMIDEFINITE -> {
                Expr[][] triangle = new Expr[block.order()][];
                Arrays.setAll(triangle, i -> Arrays.copyOfRange(rows, Block.packed(i, 0), Block.packed(i + 1, 0)));
                program.semidefinite(name, triangle);
            }
        }
        if (block.cone() == Cone.ZERO && random.nextBoolean()) {
            program.subjectTo(name + " again", rows[0].times(3).eq(0));
        }
    }

    private double unit(double decades) {
        return Math.pow(10, decades * (2 * random.nextDouble() - 1));
    }

    private double[] gaussian(int length) {
        double[] v = new double[length];
        Arrays.setAll(v, k -> random.nextGaussian());
        return v;
    }

    private double weighColumn(double[][] a, int column, double[] y) {
        return weigh(Arrays.stream(a).mapToDouble(row -> row[column]).toArray(), y);
    }

    private double weigh(double[] u, double[] v) {
        double sum = 0;
        for (int i = 0; i < u.length; i++) {
            sum += weights[i] * u[i] * v[i];
        }
        return sum;
    }

    /** A coefficient that should have cancelled would, as a tiny number, make another program. */
    private static double withoutResidue(double value) {
        return Math.abs(value) < 1e-13 ? 0 : value;
    }

    private static double reflection(double[] u, int i, int j) {
        return (i == j ? 1 : 0) - 2 * u[i] * u[j] / dot(u, u);
    }

    private static Expr affine(double[] coefficients, Expr[] variables, double constant) {
        return Expr.sum(variables.length, j -> variables[j].times(coefficients[j]))
                .plus(constant);
    }
}
