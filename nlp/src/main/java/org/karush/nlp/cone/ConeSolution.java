package org.karush.nlp.cone;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.karush.ad.Expr;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Locations;
import org.karush.core.Status;
import org.karush.core.internal.Handle;
import org.karush.nlp.method.conic.ConeAnswer;
import org.karush.nlp.problem.conic.Block;
import org.karush.nlp.problem.conic.Cone;
import org.karush.nlp.problem.conic.ConeProblem;

/**
 * The answer to a {@link ConeProgram}. It is immutable: later changes to the program do not reach it.
 *
 * <p>A dual is the rate at which the optimal objective changes as a constant is taken from an entry of a constraint, or
 * added to a right-hand side. So the duals of a cone lie in that cone when minimising, and in its negative when
 * maximising. If the status is {@code infeasible}, they are instead the proof: weights in the cones, whatever the
 * sense, under which the constraints' entries add up to a negative constant.
 */
@SuppressWarnings("exports") // The superclass gives access to Karush's own modules only.
public final class ConeSolution extends Handle<Supplier<ConeProblem>> {
    private final Graph graph;
    private final ConeProblem problem;
    private final ConeAnswer answer;
    private final Map<String, Integer> variables = new HashMap<>();
    private final Map<String, Block> blocks = new HashMap<>();

    ConeSolution(Graph graph, ConeProblem problem, ConeAnswer answer) {
        super(() -> problem);
        this.graph = graph;
        this.problem = problem;
        this.answer = answer;
        for (String name : problem.variableNames) {
            variables.put(name, variables.size());
        }
        for (Block block : problem.blocks) {
            blocks.put(block.name(), block);
        }
    }

    /** Returns why the solver stopped. */
    public Status status() {
        return answer.status();
    }

    /** Returns more about the status, for people, or an empty string. */
    public String message() {
        return answer.message();
    }

    /** Returns the objective at the point. Without an optimum, that is the nearest to one that was reached. */
    public double objective() {
        return problem.objective(answer.x());
    }

    /** Returns the number of iterations. */
    public int iterations() {
        return answer.iterations();
    }

    /** Returns the value of a variable, or of a linear expression in the variables. */
    public double value(Expr expression) {
        if (Locations.owner(new Expr[] {expression}) == null) {
            return Locations.numberOf(expression);
        }
        Affine affine = new Affine(graph, expression, "the expression");
        double sum = affine.constant;
        for (Map.Entry<Integer, Double> term : affine.coefficients.entrySet()) {
            if (term.getKey() >= problem.variableCount()) {
                throw new IllegalArgumentException("the expression has a variable that was added after the solve");
            }
            sum += term.getValue() * answer.x()[term.getKey()];
        }
        return sum;
    }

    /** Returns the value of the variable of that name. */
    public double value(String variable) {
        return answer.x()[named(variables, "variable", variable)];
    }

    /** Returns the values of all the variables, in the program's order. If it is unbounded, they are feasible. */
    public double[] values() {
        return answer.x().clone();
    }

    /** Returns the dual of an equation or inequality. */
    public double dual(String constraint) {
        double[] duals = duals(constraint);
        if (duals.length != 1) {
            throw new IllegalArgumentException(
                    "constraint '" + constraint + "' has " + duals.length + " duals; ask for duals or dualMatrix");
        }
        return duals[0];
    }

    /** Returns a dual for each entry of a constraint, in the order given; for a matrix, its lower triangle by rows. */
    public double[] duals(String constraint) {
        Block block = named(blocks, "constraint", constraint);
        return Arrays.copyOfRange(answer.duals(), block.start(), block.end());
    }

    /** Returns the {@linkplain #duals(String) duals of each constraint}, end to end in the program's order. */
    public double[] duals() {
        return answer.duals().clone();
    }

    /** Returns the dual of a semidefinite constraint. It weighs the constraint's matrix entry by entry. */
    public double[][] dualMatrix(String constraint) {
        Block block = named(blocks, "constraint", constraint);
        if (block.cone() != Cone.SEMIDEFINITE) {
            throw new IllegalArgumentException("constraint '" + constraint + "' is not a matrix; ask for duals");
        }
        return block.matrix(answer.duals());
    }

    /**
     * Returns a direction that stays feasible and improves the objective.
     *
     * @throws IllegalStateException unless the status is unbounded
     */
    public double[] ray() {
        double[] ray = answer.ray();
        if (ray == null) {
            throw new IllegalStateException("a ray needs the status unbounded, but it is " + status());
        }
        return ray.clone();
    }

    @Override
    public String toString() {
        return problem.name + ": " + status() + (status() == Status.OPTIMAL ? ", objective " + objective() : "");
    }

    private static <T> T named(Map<String, T> known, String kind, String name) {
        T found = known.get(name);
        if (found == null) {
            throw new IllegalArgumentException("the program has no " + kind + " named '" + name + "'");
        }
        return found;
    }
}
