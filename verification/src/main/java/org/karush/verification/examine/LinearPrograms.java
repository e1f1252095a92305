package org.karush.verification.examine;

import org.karush.core.Status;
import org.karush.lp.BasisStatus;
import org.karush.lp.Entries;
import org.karush.lp.LinearProgram;
import org.karush.lp.LpSolution;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.verification.evidence.Offer;

/** Restates linear programs and their solutions in the terms that every check works on. No number is rounded. */
public final class LinearPrograms {
    private LinearPrograms() {}

    public static Problem problem(LinearProgram program) {
        ProblemBuilder model = new ProblemBuilder(program.name());
        int count = program.variableCount();
        int[] terms = new int[count + 1];
        double[] weights = new double[count + 1];
        for (int j = 0; j < count; j++) {
            model.addVariable(program.variableName(j));
            model.variableLower.set(j, program.lower(j));
            model.variableUpper.set(j, program.upper(j));
            model.integer.set(j, program.isInteger(j));
            terms[j] = model.variableNode(j);
            weights[j] = program.cost(j);
        }
        terms[count] = model.graph.constant(program.constant());
        weights[count] = 1;
        model.setObjective("objective", program.sense(), model.graph.weightedSum(terms, weights, 0, count + 1));
        for (int i = 0; i < program.rowCount(); i++) {
            Entries row = program.row(i);
            for (int k = 0; k < row.size(); k++) {
                terms[k] = model.variableNode(row.index(k));
                weights[k] = row.value(k);
            }
            model.addConstraint(program.rowName(i), model.graph.weightedSum(terms, weights, 0, row.size()));
            model.constraintLower.set(i, program.rowLower(i));
            model.constraintUpper.set(i, program.rowUpper(i));
        }
        return model.build();
    }

    public static Offer claim(LpSolution solution) {
        Status status = solution.status();
        double[] x = solution.values();
        return switch (status) {
            case OPTIMAL -> new Offer(status, x, solution.duals(), null);
            case INFEASIBLE -> new Offer(status, x, solution.farkas(), null);
            case UNBOUNDED -> new Offer(status, x, null, solution.ray());
            default -> new Offer(status, x, new double[solution.program().rowCount()], null);
        };
    }

    /** Returns for each condition 1 if it is nonbasic at its lower bound, -1 at its upper bound, and otherwise 0. */
    public static int[] basis(LpSolution solution) {
        int rows = solution.program().rowCount();
        int[] sides = new int[rows + solution.program().variableCount()];
        for (int k = 0; k < sides.length; k++) {
            BasisStatus status = k < rows ? solution.rowStatus(k) : solution.variableStatus(k - rows);
            sides[k] = status == BasisStatus.AT_LOWER ? 1 : status == BasisStatus.AT_UPPER ? -1 : 0;
        }
        return sides;
    }
}
