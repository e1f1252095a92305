package org.karush.nlp.format;

import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.lp.format.ProgramFile;
import org.karush.lp.format.QuadraticTerms;
import org.karush.lp.problem.Matrix;
import org.karush.lp.problem.ProgramData;
import org.karush.nlp.problem.ProblemBuilder;

/** Turns the content of an MPS, QPS or LP file into a model. Each function is one weighted sum. */
final class ProgramModels {
    private final ProblemBuilder model;
    private int[] terms = {};
    private double[] coefficients = {};
    private int size;

    private ProgramModels(ProblemBuilder model) {
        this.model = model;
    }

    static ProblemBuilder of(ProgramFile file, String name) {
        ProgramData program = file.linearPart();
        int nodes = program.variableCount()
                + program.rowCount()
                + file.objectiveTerms().size();
        ProblemBuilder model = new ProblemBuilder(name, new Graph(nodes + 16));
        for (int j = 0; j < program.variableCount(); j++) {
            model.addVariable(program.variableName(j));
            model.variableLower.set(j, program.lower(j));
            model.variableUpper.set(j, program.upper(j));
            model.integer.set(j, program.isInteger(j));
        }
        Matrix byRows = program.byRows();
        ProgramModels sums = new ProgramModels(model);
        for (int i = 0; i < program.rowCount(); i++) {
            model.addConstraint(program.rowName(i), sums.row(byRows, i, file.rowTerms(i)));
            model.constraintLower.set(i, program.rowLower(i));
            model.constraintUpper.set(i, program.rowUpper(i));
        }
        model.setObjective("objective", program.sense(), sums.objective(program, file.objectiveTerms()));
        return model;
    }

    private int row(Matrix byRows, int row, QuadraticTerms quadratic) {
        begin(byRows.start[row + 1] - byRows.start[row] + quadratic.size());
        for (int at = byRows.start[row]; at < byRows.start[row + 1]; at++) {
            add(byRows.value[at], model.variableNode(byRows.index[at]));
        }
        return finish(quadratic);
    }

    private int objective(ProgramData program, QuadraticTerms quadratic) {
        begin(1 + program.variableCount() + quadratic.size());
        add(program.constant(), model.graph.constant(1));
        for (int j = 0; j < program.variableCount(); j++) {
            add(program.cost(j), model.variableNode(j));
        }
        return finish(quadratic);
    }

    private void begin(int most) {
        if (most > terms.length) {
            terms = new int[2 * most];
            coefficients = new double[terms.length];
        }
        size = 0;
    }

    private void add(double coefficient, int node) {
        if (coefficient != 0) {
            terms[size] = node;
            coefficients[size++] = coefficient;
        }
    }

    private int finish(QuadraticTerms quadratic) {
        for (int k = 0; k < quadratic.size(); k++) {
            int first = model.variableNode(quadratic.first(k));
            int second = model.variableNode(quadratic.second(k));
            add(quadratic.coefficient(k), model.graph.binary(Op.MULTIPLY, first, second));
        }
        return model.graph.weightedSum(terms, coefficients, 0, size);
    }
}
