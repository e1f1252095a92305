package org.karush.ad;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Location;
import org.karush.ad.graph.Locations;

/**
 * Random functions with sharing, long sums, branches, parameters and calls, defined and of moderate size everywhere.
 */
final class RandomFunctions {
    private static final UserFunction BLEND = UserFunction.of("blend", a -> Math.sin(a[0]) * a[1])
            .withGradient(a -> new double[] {Math.cos(a[0]) * a[1], Math.sin(a[0])})
            .withHessian(a -> new double[][] {{-Math.sin(a[0]) * a[1]}, {Math.cos(a[0]), 0}});

    final Graph graph = new Graph();
    final int variableCount;
    final int[] roots;

    private final Random random;
    private final boolean smooth;
    private final List<Expr> pool = new ArrayList<>();

    RandomFunctions(long seed, int operations, boolean smooth) {
        random = new Random(seed);
        this.smooth = smooth;
        variableCount = 1 + random.nextInt(14);
        for (int j = 0; j < variableCount; j++) {
            pool.add(new PlainExpr(new Location(graph, graph.variable(j))));
        }
        pool.add(new PlainExpr(new Location(graph, graph.parameter(0))));
        pool.add(new PlainExpr(new Location(graph, graph.parameter(1))));
        for (int k = 0; k < operations; k++) {
            pool.add(random.nextBoolean() ? unary(pick()) : combination(pick(), pick()));
        }
        roots = new int[1 + random.nextInt(4)];
        for (int i = 0; i < roots.length; i++) {
            roots[i] = Locations.node(graph, i == 0 ? pool.get(pool.size() - 1) : pick());
        }
    }

    double[] vector(int size) {
        return random.doubles(size, -1, 1).toArray();
    }

    private Expr pick() {
        int reach = random.nextBoolean() ? pool.size() : Math.min(3, pool.size());
        return pool.get(pool.size() - 1 - random.nextInt(reach));
    }

    private static Expr small(Expr a) {
        return a.sin().times(0.8);
    }

    private static Expr positive(Expr a) {
        return a.cos().plus(2.5);
    }

    private Expr unary(Expr a) {
        return switch (random.nextInt(27)) {
            case 0 -> a.unaryMinus();
            case 1 -> positive(a).sqrt();
            case 2 -> positive(a).unaryMinus().cbrt();
            case 3 -> small(a).exp();
            case 4 -> positive(a).log();
            case 5 -> positive(a).log10();
            case 6 -> small(a).tan();
            case 7 -> small(a).asin();
            case 8 -> small(a).acos();
            case 9 -> a.atan();
            case 10 -> small(a).sinh();
            case 11 -> small(a).cosh();
            case 12 -> a.tanh();
            case 13 -> a.asinh();
            case 14 -> positive(a).acosh();
            case 15 -> small(a).atanh();
            case 16 -> a.tanh().pow(random.nextInt(5));
            case 17 -> positive(a).div(2).pow((random.nextInt(13) - 6) / 2.0);
            case 18 -> positive(a).pow(random.nextDouble());
            case 19 -> a.div(1 + random.nextDouble()).minus(random.nextDouble());
            case 20 -> small(a).log1p();
            case 21 -> small(a).expm1();
            case 22 -> a.erf();
            case 23 -> a.unaryMinus().normalCdf();
            case 24 -> positive(a).logGamma();
            case 25 -> Expr.hypot(a.tanh(), positive(pick()));
            default -> smooth ? a.unaryMinus().cos() : a.abs();
        };
    }

    private Expr combination(Expr a, Expr b) {
        return switch (random.nextInt(smooth ? 9 : 12)) {
            case 0 -> a.plus(b);
            case 1 -> a.minus(b);
            case 2 -> a.times(b).atan();
            case 3 -> a.div(positive(b));
            case 4 -> positive(a).pow(small(b));
            case 5 -> Expr.atan2(a, positive(b));
            case 6 -> weightedSum();
            case 7 -> BLEND.apply(a, b);
            case 8 -> a.times(pool.get(variableCount + random.nextInt(2)));
            case 9 -> a.min(b.plus(random.nextDouble()));
            case 10 -> a.max(b.plus(random.nextDouble()));
            default -> {
                Expr shifted = a.plus(random.nextDouble());
                yield Expr.ifThenElse(shifted.gt(0), shifted.sqrt(), b);
            }
        };
    }

    private Expr weightedSum() {
        int count = 2 + random.nextInt(16);
        int[] terms = new int[count];
        double[] weights = new double[count];
        for (int k = 0; k < count; k++) {
            terms[k] = Locations.node(graph, pick());
            weights[k] = k < 2 ? 1 - 2 * k : random.nextDouble() / count;
        }
        return new PlainExpr(new Location(graph, graph.weightedSum(terms, weights, 0, count)));
    }
}
