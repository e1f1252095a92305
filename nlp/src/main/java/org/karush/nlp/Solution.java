package org.karush.nlp;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.karush.ad.Expr;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Locations;
import org.karush.core.Status;
import org.karush.core.internal.Handle;
import org.karush.core.internal.Handles;
import org.karush.lp.LpSolution;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Discrete;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.problem.Search;
import org.karush.nlp.problem.SmoothForm;
import org.karush.nlp.problem.Solved;
import org.karush.nlp.sensitivity.Differentiability;
import org.karush.nlp.sensitivity.ErrorEstimate;
import org.karush.nlp.sensitivity.KktPoint;
import org.karush.nlp.sensitivity.Rates;

/**
 * What a solve found. It holds a snapshot of the model, so later changes to the model do not affect it. Whatever the
 * status, the point is the best that the solver reached.
 *
 * <p>A dual is the rate of change of the optimal objective, in the model's own sense, with the constraint's right-hand
 * side. For minimise and maximise alike, ∇f = Jᵀy + z, where y are the duals and z the bound duals.
 */
@SuppressWarnings("exports") // The superclass holds state that only Karush's own modules may see.
public final class Solution extends Handle.Renewable<Solved, Solution> {
    final Problem problem;
    final Answer answer;
    private final ProblemBuilder origin;
    private final int iterations;
    private final @Nullable LpSolution linear;

    /** The factors that every sensitivity shares; made when first needed. */
    private @Nullable KktPoint kktPoint;

    private double @Nullable [] errors;

    Solution(Solved solved) {
        super(solved);
        origin = solved.origin();
        problem = solved.problem();
        answer = solved.answer();
        iterations = solved.iterations();
        linear = solved.linear();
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
        Interpreter interpreter = interpreterOf(expression);
        return interpreter == null
                ? Locations.numberOf(expression)
                : interpreter.evaluate(answer.x, problem.parameters)[0];
    }

    /** Returns the value of each expression. For many that are not variables, this is much quicker than one by one. */
    public double[] value(Expr[] expressions) {
        if (Arrays.stream(expressions).allMatch(Variable.class::isInstance) || Locations.owner(expressions) == null) {
            return Arrays.stream(expressions).mapToDouble(this::value).toArray();
        }
        return interpreterOf(expressions).evaluate(answer.x, problem.parameters).clone();
    }

    /** Returns the values of a grid of expressions, in its shape. */
    public double[][] value(Expr[][] expressions) {
        return Arrays.stream(expressions).map(this::value).toArray(double[][]::new);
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

    /**
     * Returns an estimate of how far a variable's value is from that of the exact optimum, in the variable's own unit.
     * It is NaN unless the status is optimal. The first call costs about as much as a few iterations.
     */
    public double error(Variable variable) {
        return estimatedErrors()[indexOf(variable)];
    }

    /** Returns the {@linkplain #error errors} of all the variables, in the model's order. */
    public double[] errors() {
        return estimatedErrors().clone();
    }

    /** Returns a constraint's dual, or shadow price. */
    public double dual(Constraint constraint) {
        return answer.duals[indexOf(constraint)];
    }

    /** Returns the dual of each constraint. */
    public double[] dual(Constraint[] constraints) {
        return Arrays.stream(constraints).mapToDouble(this::dual).toArray();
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

    /** Returns the bound duals of all the variables, in the model's order. */
    public double[] boundDuals() {
        return answer.boundDuals.clone();
    }

    /**
     * Returns a direction from {@link #values} in which the objective improves without limit, in the model's order.
     * Where the constraints are curved, it is the way that the solver was heading, and may not stay feasible.
     *
     * @throws IllegalStateException unless the status is unbounded
     */
    public double[] ray() {
        if (answer.ray == null) {
            throw new IllegalStateException("only an unbounded solution has a ray, and this one is " + status());
        }
        return answer.ray.clone();
    }

    /**
     * Returns a value that no feasible point's objective is better than, if a search of {@link Method#GLOBAL} or of an
     * integer program solved the model. It holds whatever the status, and is infinite if nothing is known.
     */
    public OptionalDouble bound() {
        Search search = Handles.state(this).search();
        if (search != null) {
            return OptionalDouble.of(search.bound());
        }
        return linear != null && linear.program().hasIntegers()
                ? OptionalDouble.of(linear.bound())
                : OptionalDouble.empty();
    }

    /** Returns the relative gap between the objective and the {@link #bound}, if there is one. */
    public OptionalDouble gap() {
        Search search = Handles.state(this).search();
        if (search != null) {
            return OptionalDouble.of(search.gap());
        }
        return linear != null && linear.program().hasIntegers()
                ? OptionalDouble.of(linear.gap())
                : OptionalDouble.empty();
    }

    /**
     * Returns the tree by which {@link Method#GLOBAL} reached its bound, to keep and give to a verifier later. Every
     * later release reads these bytes.
     */
    public Optional<byte[]> proof() {
        Search search = Handles.state(this).search();
        return search == null || search.proof().length == 0
                ? Optional.empty()
                : Optional.of(search.proof().clone());
    }

    /**
     * Returns the simplex method's own answer, if that is what solved the model. It has the basis, the ranging, and the
     * Farkas vector or the ray, under the model's names and indices. A constant in a constraint's body is moved into
     * its bounds there.
     */
    public Optional<LpSolution> linear() {
        return Optional.ofNullable(linear);
    }

    /**
     * Returns how this solution moves with a parameter. The first call factors the KKT equations, and each one after
     * that costs a back-solve.
     *
     * @throws IllegalStateException unless the status is optimal and no variable is an integer
     */
    public Sensitivity sensitivity(Parameter parameter) {
        return sensitivity(indexOf(parameter));
    }

    /** Returns how this solution moves with the parameter of that name. */
    public Sensitivity sensitivity(String parameter) {
        return sensitivity(problem.parameterNames.require(parameter, "parameter"));
    }

    /**
     * Estimates, to first order and without solving again, the solution for new values of some parameters.
     *
     * @throws IllegalStateException unless the status is optimal and no variable is an integer
     */
    public Prediction predict(Map<Parameter, Double> newValues) {
        double[] change = new double[problem.parameters.length];
        for (Map.Entry<Parameter, Double> entry : newValues.entrySet()) {
            int index = indexOf(entry.getKey());
            change[index] = Parameter.defined(entry.getKey().name(), entry.getValue()) - problem.parameters[index];
        }
        return new Prediction(this, rates(change));
    }

    @Override
    protected Solution renew(Solved other) {
        return new Solution(other);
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

    /** Returns an interpreter of an expression in the solved model, or null if it is a plain number. */
    @Nullable
    Interpreter interpreterOf(Expr expression) {
        Expr[] one = {expression};
        return Locations.owner(one) == null ? null : interpreterOf(one);
    }

    private Interpreter interpreterOf(Expr[] expressions) {
        Graph graph = origin.graph;
        int[] roots = Locations.nodes(graph, expressions);
        for (int node : graph.nodesUnder(roots)) {
            boolean late =
                    switch (graph.op(node)) {
                        case VARIABLE -> graph.index(node) >= answer.x.length;
                        case PARAMETER -> graph.index(node) >= problem.parameters.length;
                        default -> false;
                    };
            if (late) {
                throw addedLater(ModelText.formula(graph, node));
            }
        }
        return new Interpreter(graph, roots, answer.x.length);
    }

    private synchronized double[] estimatedErrors() {
        if (errors == null && status() == Status.OPTIMAL) {
            SmoothForm form = Differentiability.formFor(problem, answer);
            errors = Arrays.copyOf(
                    ErrorEstimate.of(
                            form.problem(),
                            form.answer(),
                            Handles.state(this).hint().threads()),
                    answer.x.length);
        } else if (errors == null) {
            errors = new double[answer.x.length];
            Arrays.fill(errors, Double.NaN);
        }
        return errors;
    }

    private Sensitivity sensitivity(int parameter) {
        double[] change = new double[problem.parameters.length];
        change[parameter] = 1;
        return new Sensitivity(this, parameter, rates(change));
    }

    private synchronized Rates rates(double[] parameterChange) {
        if (status() != Status.OPTIMAL) {
            throw new IllegalStateException("only an optimal solution has sensitivities, and this one is " + status());
        }
        String discrete = Discrete.describe(problem);
        if (discrete != null && Discrete.settled(problem, answer.x) == null) {
            throw new IllegalStateException("the solution has no sensitivities, since " + discrete);
        }
        if (kktPoint == null) {
            SmoothForm form = Differentiability.formFor(problem, answer);
            kktPoint = new KktPoint(form.problem(), form.answer());
        }
        return new Rates(kktPoint, parameterChange);
    }

    private int indexOf(Parameter parameter) {
        return solved(parameter.owner, parameter.index(), problem.parameters.length, parameter);
    }

    private int solved(ProblemBuilder owner, int index, int count, Object asked) {
        if (owner != origin) {
            throw new IllegalArgumentException("'" + asked + "' belongs to another model");
        }
        if (index >= count) {
            throw addedLater(asked);
        }
        return index;
    }

    private static IllegalArgumentException addedLater(Object asked) {
        return new IllegalArgumentException("'" + asked + "' was added to the model after this solve");
    }
}
