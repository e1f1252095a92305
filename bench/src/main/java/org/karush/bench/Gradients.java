package org.karush.bench;

import java.util.Arrays;
import org.hipparchus.analysis.differentiation.Gradient;
import org.karush.ad.Differentiable;
import org.karush.ad.Expr;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The gradient of a small function, beside the forward mode of Hipparchus. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up method.
public class Gradients extends Timed {
    /** Rosenbrock's chain repeats one formula. The mixed function has three, with functions that cost more. */
    @Param({"chain", "mixed"})
    public String function;

    @Param({"3", "10", "100"})
    public int size;

    private Differentiable compiled;
    private boolean chain;
    private double[] point;
    private double[] gradient;

    @Setup
    public void compile() {
        chain = function.equals("chain");
        point = new double[size];
        Arrays.setAll(point, j -> 0.5 + 0.01 * j);
        gradient = new double[size];
        compiled = Differentiable.of(size, x -> Expr.sum(size - 1, j -> term(x[j], x[j + 1], j)));
    }

    @Benchmark
    public double[] karush() {
        return compiled.gradient(point);
    }

    @Benchmark
    public double karushInPlace() {
        return compiled.valueAndGradient(point, gradient);
    }

    @Benchmark
    public double[] hipparchus() {
        Gradient[] x = new Gradient[size];
        for (int j = 0; j < size; j++) {
            x[j] = Gradient.variable(size, j, point[j]);
        }
        Gradient total = term(x[0], x[1], 0);
        for (int j = 1; j < size - 1; j++) {
            total = total.add(term(x[j], x[j + 1], j));
        }
        return total.getGradient();
    }

    private Expr term(Expr a, Expr b, int j) {
        if (chain) {
            return b.minus(a.squared()).squared().times(100).plus(a.minus(1).squared());
        }
        return j % 3 == 0 ? a.sin().times(b) : j % 3 == 1 ? a.times(b).exp() : a.div(b.plus(1));
    }

    private Gradient term(Gradient a, Gradient b, int j) {
        if (chain) {
            return b.subtract(a.square())
                    .square()
                    .multiply(100)
                    .add(a.subtract(1).square());
        }
        return j % 3 == 0 ? a.sin().multiply(b) : j % 3 == 1 ? a.multiply(b).exp() : a.divide(b.add(1));
    }
}
