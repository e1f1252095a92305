package org.karush.ad;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.karush.ad.difference.Callbacks;
import org.karush.ad.difference.ConfinedRoutine;
import org.karush.ad.difference.Sparsity;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Location;
import org.karush.ad.graph.Locations;
import org.karush.ad.graph.Output;
import org.karush.ad.graph.Routine;

/**
 * Java code with many outputs, such as a simulation, for use inside expressions. One run gives all the outputs.
 *
 * <pre>{@code
 * UserVectorFunction furnace = UserVectorFunction.of("furnace", 2, a -> simulate(a[0], a[1]));
 * Expr[] out = furnace.apply(fuel, air);
 * model.subjectTo("hot", out[0].ge(900));
 * model.minimize(out[1]);
 * }</pre>
 *
 * <p>A Jacobian that is not supplied comes from finite differences, and a solver learns a Hessian that is not supplied
 * as it goes. The code must keep the rules that {@link UserFunction} gives. All indices count from 0.
 */
public final class UserVectorFunction {
    private final String name;
    private final int outputCount;
    private final UnaryOperator<double[]> values;
    private final Routine.@Nullable Entries sparsity;

    /** Gives the entries that the sparsity lists, or without one all of them, row by row. */
    private final @Nullable UnaryOperator<double[]> jacobian;

    private final Callbacks.@Nullable Hessian hessian;

    private UserVectorFunction(
            String name,
            int outputCount,
            UnaryOperator<double[]> values,
            Routine.@Nullable Entries sparsity,
            @Nullable UnaryOperator<double[]> jacobian,
            Callbacks.@Nullable Hessian hessian) {
        this.name = name;
        this.outputCount = outputCount;
        this.values = values;
        this.sparsity = sparsity;
        this.jacobian = jacobian;
        this.hessian = hessian;
    }

    /** Wraps code that maps arguments to so many outputs. The name appears in messages. */
    public static UserVectorFunction of(String name, int outputCount, UnaryOperator<double[]> values) {
        if (outputCount < 1) {
            throw new IllegalArgumentException("'" + name + "' must have an output, but has " + outputCount);
        }
        return new UserVectorFunction(name, outputCount, values, null, null, null);
    }

    /**
     * Returns this function with the promise that output {@code rows[k]} depends on argument {@code columns[k]}, and on
     * no argument that is not listed so. Differences then take fewer runs. It replaces any Jacobian given before.
     */
    public UserVectorFunction withSparsity(int[] rows, int[] columns) {
        return new UserVectorFunction(name, outputCount, values, entries("Jacobian", rows, columns), null, hessian);
    }

    /** Returns this function with code for its whole Jacobian, which has a row for each output. */
    public UserVectorFunction withJacobian(Function<double[], double[][]> code) {
        if (sparsity != null) {
            throw new IllegalStateException("'" + name + "' is sparse, so give its Jacobian with rows and columns");
        }
        return new UserVectorFunction(name, outputCount, values, null, a -> rowByRow(code.apply(a), a.length), hessian);
    }

    /**
     * Returns this function with code for a sparse Jacobian. Element k of its result is the derivative of output
     * {@code rows[k]} by argument {@code columns[k]}. Entries that repeat are summed.
     */
    public UserVectorFunction withJacobian(int[] rows, int[] columns, UnaryOperator<double[]> code) {
        return new UserVectorFunction(name, outputCount, values, entries("Jacobian", rows, columns), code, hessian);
    }

    /**
     * Returns this function with code for the Hessian of a weighted sum of its outputs. The code gets the arguments and
     * the weights. Element k of its result is the derivative by arguments {@code rows[k]} and {@code columns[k]}. List
     * each pair once, in either order: entries that repeat are summed. A Jacobian must be given too.
     */
    public UserVectorFunction withHessian(int[] rows, int[] columns, BinaryOperator<double[]> code) {
        Callbacks.Hessian given = new Callbacks.Hessian(entries("Hessian", rows, columns), code);
        return new UserVectorFunction(name, outputCount, values, sparsity, jacobian, given);
    }

    /** Returns an expression for each output of one call on the arguments. */
    public Expr[] apply(Expr... arguments) {
        Routine routine = routine(arguments.length);
        Graph graph = Locations.owner(arguments);
        if (graph == null) {
            double[] numbers =
                    Arrays.stream(arguments).mapToDouble(Locations::numberOf).toArray();
            return Arrays.stream(routine.at(numbers).values())
                    .mapToObj(Expr::constant)
                    .toArray(Expr[]::new);
        }
        return Arrays.stream(Output.addAll(graph, routine, Locations.nodes(graph, arguments)))
                .mapToObj(node -> new PlainExpr(new Location(graph, node)))
                .toArray(Expr[]::new);
    }

    /** Compares the supplied derivatives and sparsity with finite differences at a point. */
    public DerivativeCheck checkDerivatives(double... point) {
        return new DerivativeCheck(name, routine(point.length), point.clone());
    }

    /** Returns the name given. */
    @Override
    public String toString() {
        return name;
    }

    private ConfinedRoutine routine(int arity) {
        Sparsity pattern;
        if (sparsity != null) {
            requireWithin("Jacobian", sparsity, outputCount, arity);
            pattern = Sparsity.of(outputCount, arity, sparsity.rows(), sparsity.columns());
        } else {
            pattern = Sparsity.dense(outputCount, arity);
        }
        Callbacks.Hessian checked = null;
        if (hessian != null) {
            if (jacobian == null) {
                throw new IllegalStateException("'" + name + "' has a Hessian, and so needs a Jacobian too");
            }
            requireWithin("Hessian", hessian.entries(), arity, arity);
            BinaryOperator<double[]> code = hessian.code();
            int size = hessian.entries().rows().length;
            checked = new Callbacks.Hessian(
                    hessian.entries(),
                    (a, w) -> call("the Hessian of", a, size, () -> code.apply(a.clone(), w.clone())));
        }
        UnaryOperator<double[]> outputs = a -> call("the function", a, outputCount, () -> values.apply(a.clone()));
        return ConfinedRoutine.of(
                new Callbacks(name, outputs, jacobian == null ? null : byOutput(jacobian, pattern, arity), checked),
                pattern);
    }

    /** Wraps the code of a Jacobian so that it gives each output's derivatives in the order of its arguments. */
    private Function<double[], double[][]> byOutput(UnaryOperator<double[]> code, Sparsity pattern, int arity) {
        int size = sparsity == null ? Math.multiplyExact(outputCount, arity) : sparsity.rows().length;
        int[] rows = new int[size];
        int[] places = new int[size];
        Arrays.setAll(rows, e -> sparsity == null ? e / arity : sparsity.rows()[e]);
        Arrays.setAll(places, e -> sparsity == null ? e % arity : pattern.place(rows[e], sparsity.columns()[e]));
        return a -> {
            double[] entries = call("the Jacobian of", a, size, () -> code.apply(a.clone()));
            double[][] result = pattern.newJacobian();
            for (int e = 0; e < size; e++) {
                result[rows[e]][places[e]] += entries[e];
            }
            return result;
        };
    }

    private double[] call(String role, double[] point, int size, Supplier<double[]> code) {
        double[] result;
        try {
            result = Objects.requireNonNull(code.get(), "the result is null");
        } catch (RuntimeException e) {
            throw EvaluationException.ofCode(role, name, point, e);
        }
        if (result.length != size) {
            throw new EvaluationException(
                    role + " '" + name + "' gave " + result.length + " numbers, but must give " + size, null);
        }
        return result.clone();
    }

    private double[] rowByRow(double[][] matrix, int arity) {
        if (matrix.length != outputCount || Arrays.stream(matrix).anyMatch(row -> row.length != arity)) {
            throw new IllegalArgumentException("it must have " + outputCount + " rows of " + arity + " numbers");
        }
        return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray();
    }

    private Routine.Entries entries(String matrix, int[] rows, int[] columns) {
        if (rows.length != columns.length) {
            throw new IllegalArgumentException("the " + matrix + " of '" + name + "' lists " + rows.length
                    + " rows, but " + columns.length + " columns");
        }
        return new Routine.Entries(rows.clone(), columns.clone());
    }

    private void requireWithin(String matrix, Routine.Entries entries, int rowCount, int columnCount) {
        for (int e = 0; e < entries.rows().length; e++) {
            int row = entries.rows()[e];
            int column = entries.columns()[e];
            if (row < 0 || row >= rowCount || column < 0 || column >= columnCount) {
                throw new IllegalArgumentException("the " + matrix + " of '" + name + "' is " + rowCount + " by "
                        + columnCount + ", counted from 0, and has no entry [" + row + "][" + column + "]");
            }
        }
    }
}
