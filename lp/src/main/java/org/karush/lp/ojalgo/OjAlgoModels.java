package org.karush.lp.ojalgo;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.karush.core.Sense;
import org.karush.lp.LinearProgram;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.structure.Access1D;
import org.ojalgo.structure.Structure1D.IntIndex;

/** Converts ojAlgo's models, so that they can have duals, rays, ranging and certificates. */
public final class OjAlgoModels {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private OjAlgoModels() {}

    /**
     * Returns a model as a linear program, leaving the model as it is. The variables keep their order and integer
     * marks, and a repeated name gets the variable's index added. Each expression with a limit becomes a row, in order
     * of name.
     *
     * @param sense whether the model is meant for {@code minimise()} or {@code maximise()}
     * @throws IllegalArgumentException if an expression in use is quadratic
     */
    @SuppressWarnings("exports") // A caller who has such a model reads ojAlgo already; no other user should have to.
    public static LinearProgram toProgram(ExpressionsBasedModel model, Sense sense) {
        LinearProgram program = new LinearProgram();
        program.setSense(sense);
        Set<String> names = new HashSet<>();
        for (Variable variable : model.getVariables()) {
            String name = variable.getName();
            while (name.isEmpty() || !names.add(name)) {
                name += "#" + program.variableCount();
            }
            double lower = valueOr(variable.getLowerLimit(), -INFINITY);
            double upper = valueOr(variable.getUpperLimit(), INFINITY);
            program.setInteger(program.addVariable(name, lower, upper, 0), variable.isInteger());
        }
        List<Expression> expressions = new ArrayList<>(model.getExpressions());
        expressions.sort(Comparator.comparing(Expression::getName));
        for (Expression expression : expressions) {
            if (expression.isAnyQuadraticFactorNonZero() && (expression.isConstraint() || expression.isObjective())) {
                throw new IllegalArgumentException("expression '" + expression.getName() + "' is quadratic");
            }
            if (expression.isConstraint()) {
                addRow(program, expression);
            }
        }
        Expression objective = model.objective();
        for (Map.Entry<IntIndex, BigDecimal> term : objective.getLinearEntrySet()) {
            program.setCost(term.getKey().index, term.getValue().doubleValue());
        }
        List<BigDecimal> origin = Collections.nCopies(program.variableCount(), BigDecimal.ZERO);
        program.setConstant(objective.evaluate(Access1D.wrap(origin)).doubleValue());
        return program;
    }

    private static void addRow(LinearProgram program, Expression expression) {
        double lower = valueOr(expression.getLowerLimit(), -INFINITY);
        int row = program.addRow(expression.getName(), lower, valueOr(expression.getUpperLimit(), INFINITY));
        for (Map.Entry<IntIndex, BigDecimal> term : expression.getLinearEntrySet()) {
            program.setCoefficient(row, term.getKey().index, term.getValue().doubleValue());
        }
    }

    private static double valueOr(@Nullable BigDecimal limit, double absent) {
        return limit == null ? absent : limit.doubleValue();
    }
}
