package org.karush.bench;

import java.util.Arrays;
import org.karush.ad.batch.CompiledFunctions;
import org.karush.ad.batch.Pattern;
import org.karush.linalg.SparseLdl;
import org.karush.nlp.problem.Problem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The stages of solving with [I, Jᵀ; J, 0], where J is a model's Jacobian at its start. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up method.
public class Factorisation extends Timed {
    @Param(Models.PLATE)
    public String model;

    @Param({"1", "2"})
    public int threads;

    private int[] rows;
    private int[] columns;
    private double[] values;
    private boolean[] zeroDiagonal;
    private double[] solution;
    private SparseLdl factors;

    @Setup
    public void assemble() {
        Problem problem = Models.load(model);
        int n = problem.variableCount();
        int m = problem.constraintCount();
        CompiledFunctions functions = new CompiledFunctions(problem.graph, problem.functions, n, problem.parameters);
        Pattern jacobian = functions.jacobianPattern();
        int count = jacobian.start[m];
        rows = new int[count + n];
        columns = Arrays.copyOf(jacobian.columns, count + n);
        values = new double[count + n]; // The objective's gradient passes through the room for the diagonal.
        functions.evaluate(problem.start, new double[m + 1]);
        functions.jacobian(values);
        for (int i = 0; i < m; i++) {
            Arrays.fill(rows, jacobian.start[i], jacobian.start[i + 1], n + i);
        }
        for (int j = 0; j < n; j++) {
            rows[count + j] = j;
            columns[count + j] = j;
            values[count + j] = 1;
        }
        zeroDiagonal = new boolean[n + m];
        Arrays.fill(zeroDiagonal, n, n + m, true);
        solution = new double[n + m];
        factors = analyse();
        factors.factor(values);
    }

    @Benchmark
    public SparseLdl analyse() {
        return SparseLdl.analyse(solution.length, rows, columns, zeroDiagonal, values, threads);
    }

    @Benchmark
    public int factor() {
        factors.factor(values);
        return factors.negativeCount();
    }

    @Benchmark
    @Fork(value = 1, jvmArgs = "-da")
    public int factorWithoutVectorApi() {
        return factor();
    }

    @Benchmark
    public double[] solve() {
        Arrays.fill(solution, 1);
        factors.solve(solution);
        return solution;
    }
}
