package org.karush.nlp;

import java.util.ArrayList;
import java.util.List;
import org.karush.ad.Expr;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Locations;
import org.karush.nlp.sensitivity.Rates;

/**
 * A first-order estimate of the solution for changed parameters, from {@link Solution#predict}. Its error grows with
 * the square of the change, as long as there are no {@link #warnings}.
 */
public final class Prediction {
    private final Solution solution;
    private final Rates change;
    private final double[] x;
    private final double[] parameters;

    Prediction(Solution solution, Rates change) {
        this.solution = solution;
        this.change = change;
        x = sum(solution.values(), change.x);
        parameters = sum(solution.problem.parameters, change.parameters);
    }

    /** Returns the value of a variable, or of any expression, at the predicted point and the new parameters. */
    public double value(Expr expression) {
        if (expression instanceof Variable variable) {
            return x[solution.indexOf(variable)];
        }
        Interpreter interpreter = solution.interpreterOf(expression);
        return interpreter == null
                ? Locations.numberOf(expression)
                : interpreter.evaluate(x, parameters)[0];
    }

    /** Returns the predicted optimal objective. */
    public double objective() {
        return solution.objective() + change.objective;
    }

    /** Returns a constraint's predicted dual. */
    public double dual(Constraint constraint) {
        return solution.dual(constraint) + change.duals[solution.indexOf(constraint)];
    }

    /**
     * Returns a sentence for each reason to doubt the prediction: those of {@link Sensitivity#warnings}, and the first
     * constraint or bound that becomes active or inactive on the way.
     */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(change.warnings);
        if (change.forward.distance() < 1) {
            warnings.add("the active set changes " + (int) (100 * change.forward.distance()) + "% of the way there: "
                    + change.forward.event());
        }
        return List.copyOf(warnings);
    }

    private static double[] sum(double[] a, double[] b) {
        double[] sum = new double[a.length];
        for (int k = 0; k < sum.length; k++) {
            sum[k] = a[k] + b[k];
        }
        return sum;
    }
}
