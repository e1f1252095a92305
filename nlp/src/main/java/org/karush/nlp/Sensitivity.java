package org.karush.nlp;

import java.util.List;
import org.karush.ad.Expr;
import org.karush.ad.graph.Interpreter;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.sensitivity.Rates;

/**
 * The derivatives of an optimal {@link Solution} by one parameter, with the active constraints staying active.
 *
 * <p>They exist when no constraint is weakly active, the active gradients are independent, and the reduced Hessian is
 * positive definite. Where one of these fails, {@link #warnings} says so, and a derivative that is then not determined
 * is NaN.
 */
public final class Sensitivity {
    private final Solution solution;
    private final Problem problem;
    private final int parameter;
    private final Rates rates;

    Sensitivity(Solution solution, int parameter, Rates rates) {
        this.solution = solution;
        this.parameter = parameter;
        this.rates = rates;
        problem = solution.problem;
    }

    /** Returns the derivative of a variable, or the total derivative of any expression. */
    public double of(Expr expression) {
        if (expression instanceof Variable variable) {
            return rates.x[solution.indexOf(variable)];
        }
        Interpreter interpreter = solution.interpreterOf(expression);
        if (interpreter == null) {
            return 0;
        }
        interpreter.evaluate(solution.values(), problem.parameters);
        return interpreter.directional(rates.x, rates.parameters)[0];
    }

    /** Returns the derivative of the variable of that name. */
    public double of(String variable) {
        return rates.x[problem.variableNames.require(variable, "variable")];
    }

    /** Returns the derivative of the optimal objective. */
    public double ofObjective() {
        return rates.objective;
    }

    /** Returns the derivative of a constraint's dual. */
    public double ofDual(Constraint constraint) {
        return rates.duals[solution.indexOf(constraint)];
    }

    /** Returns the derivative of the dual of the constraint of that name. */
    public double ofDual(String constraint) {
        return rates.duals[problem.constraintNames.require(constraint, "constraint")];
    }

    /** Returns the parameter's value below which the active set changes, to first order; it may be infinite. */
    public double lowerLimit() {
        return problem.parameters[parameter] - rates.backward.distance();
    }

    /** Returns the parameter's value above which the active set changes, to first order; it may be infinite. */
    public double upperLimit() {
        return problem.parameters[parameter] + rates.forward.distance();
    }

    /** Returns a sentence for each condition that fails; none if the derivatives can be relied on. */
    public List<String> warnings() {
        return rates.warnings;
    }

    /** Returns a report with a line for each derivative, limit and warning. */
    @Override
    public String toString() {
        StringBuilder report = new StringBuilder("sensitivity to ");
        report.append(problem.parameterNames.get(parameter)).append(" = ").append(problem.parameters[parameter]);
        report.append("\n  objective: ").append(rates.objective);
        for (int j = 0; j < problem.variableCount(); j++) {
            report.append("\n  ")
                    .append(problem.variableNames.get(j))
                    .append(": ")
                    .append(rates.x[j]);
        }
        for (int i = 0; i < problem.constraintCount(); i++) {
            report.append("\n  dual of ")
                    .append(problem.constraintNames.get(i))
                    .append(": ")
                    .append(rates.duals[i]);
        }
        if (Double.isFinite(lowerLimit())) {
            report.append("\n  below ").append(lowerLimit()).append(", ").append(rates.backward.event());
        }
        if (Double.isFinite(upperLimit())) {
            report.append("\n  above ").append(upperLimit()).append(", ").append(rates.forward.event());
        }
        for (String warning : rates.warnings) {
            report.append("\n  warning: ").append(warning);
        }
        return report.toString();
    }
}
