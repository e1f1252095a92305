package org.karush.nlp;

import org.karush.ad.Expr;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Handles;
import org.karush.ad.graph.Interpreter;
import org.karush.core.Status;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.problem.SolutionState;

/**
 * What a solve found. It holds a snapshot of the model, so later changes to the model do not affect it. Whatever the
 * status, the point is the best that the solver reached.
 *
 * <p>A dual is the rate of change of the optimal objective, in the model's own sense, with the constraint's right-hand
 * side. For minimise and maximise alike, ∇f = Jᵀy + z, where y are the duals and z the bound duals.
 */
@SuppressWarnings("exports") // The superclass holds state that only Karush's own modules may see.
public final class Solution extends SolutionState {
    private final ProblemBuilder origin;
    private final int iterations;

    Solution(ProblemBuilder origin, Problem problem, Answer answer, int iterations) {
        super(problem, answer);
        this.origin = origin;
        this.iterations = iterations;
    }

    /** Returns why the solver stopped. */
    public Status status() {
        return answer.status;
    }

    /** Returns a sentence with more on why the solver stopped, or nothing where the status says all. */
    public String message() {
        return answer.message;
    }

    /** Returns the objective's value, or 0 if the model has none. */
    public double objective() {
        return answer.objective;
    }

    /** Returns the number of iterations over all attempts and phases. */
    public int iterations() {
        return iterations;
    }

    /** Returns the value of a variable, a parameter, or any expression in them. */
    public double value(Expr expression) {
        if (expression instanceof Variable variable) {
            return answer.x[indexOf(variable)];
        }
        Graph graph = Handles.owner(new Expr[] {expression});
        if (graph == null) {
            return Handles.numberOf(expression);
        }
        int[] root = {Handles.node(origin.graph, expression)};
        for (int node : graph.nodesUnder(root)) {
            switch (graph.op(node)) {
                case VARIABLE -> solved(origin, graph.index(node), answer.x.length, expression);
                case PARAMETER -> solved(origin, graph.index(node), problem.parameters.length, expression);
                default -> {}
            }
        }
        return new Interpreter(graph, root, answer.x.length).evaluate(answer.x, problem.parameters)[0];
    }

    /** Returns the value of the variable of that name. */
    public double value(String variable) {
        return answer.x[problem.variableNames.require(variable, "variable")];
    }

    /** Returns the value of a constraint's body. */
    public double value(Constraint constraint) {
        return answer.bodies[indexOf(constraint)];
    }

    /** Returns the values of all the variables, in the model's order. */
    public double[] values() {
        return answer.x.clone();
    }

    /** Returns a constraint's dual, or shadow price. */
    public double dual(Constraint constraint) {
        return answer.duals[indexOf(constraint)];
    }

    /** Returns the dual of the constraint of that name. */
    public double dual(String constraint) {
        return answer.duals[problem.constraintNames.require(constraint, "constraint")];
    }

    /** Returns the duals of all the constraints, in the model's order. */
    public double[] duals() {
        return answer.duals.clone();
    }

    /** Returns the rate of change of the optimal objective with the bound that a variable rests on. */
    public double boundDual(Variable variable) {
        return answer.boundDuals[indexOf(variable)];
    }

    @Override
    public String toString() {
        return problem.name + ": " + status() + ", objective " + objective() + " after " + iterations + " iterations"
                + (message().isEmpty() ? "" : "; " + message());
    }

    int indexOf(Variable variable) {
        return solved(variable.owner, variable.index(), answer.x.length, variable);
    }

    int indexOf(Constraint constraint) {
        return solved(constraint.owner, constraint.index(), answer.duals.length, constraint);
    }

    private int solved(ProblemBuilder owner, int index, int count, Object asked) {
        if (owner != origin) {
            throw new IllegalArgumentException("'" + asked + "' belongs to another model");
        }
        if (index >= count) {
            throw new IllegalArgumentException("'" + asked + "' was added to the model after this solve");
        }
        return index;
    }
}
