package org.karush.verification.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.karush.core.Status;
import org.karush.nlp.Model;
import org.karush.verification.Claim;
import org.karush.verification.evidence.Vectors;

/**
 * A small problem built around a known answer, as a {@link Model} and as dense arrays for other solvers:
 *
 * <pre>
 * minimise    cᵀx + ½ xᵀQx
 * subject to  rowLower[i] ≤ Σⱼ (A[i][j] xⱼ + S[i][j] xⱼ²) ≤ rowUpper[i],   lower ≤ x ≤ upper
 * </pre>
 *
 * <p>Q is zero in a linear program, and S is zero unless the problem is nonconvex. Every number is a small integer or
 * an infinite bound, so the answer is exact. Each accessor returns a copy.
 */
public final class PlantedProblem {
    /** A function's linear and squared coefficients, with its bounds. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Row(double[] linear, double[] squared, double lower, double upper) {}

    private final double[] costs;
    private final double[][] hessian;
    private final List<Row> rows;
    private final double[] lower;
    private final double[] upper;
    private final Claim answer;

    PlantedProblem(double[] costs, double[][] hessian, List<Row> rows, double[] lower, double[] upper, Claim answer) {
        this.costs = costs;
        this.hessian = hessian;
        this.rows = rows;
        this.lower = lower;
        this.upper = upper;
        this.answer = answer;
    }

    /** Returns a new model, with variables x0, x1, … and constraints c0, c1, … */
    public Model model() {
        Model model = new Model("planted");
        for (int j = 0; j < costs.length; j++) {
            model.variable("x" + j).between(lower[j], upper[j]);
        }
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            model.subjectTo("c" + i, row.lower, model.expression(body(row)), row.upper);
        }
        model.minimize(objectiveFormula());
        return model;
    }

    /** Returns the planted answer: a KKT point with its duals, a Farkas vector, or a feasible point with a ray. */
    public Claim answer() {
        return answer;
    }

    /** Returns the planted outcome: optimal, infeasible or unbounded. */
    public Status status() {
        return answer.status().orElseThrow();
    }

    /** Returns the objective at the planted KKT point, +∞ if infeasible, and −∞ if unbounded. */
    public double objective() {
        if (status() != Status.OPTIMAL) {
            return status() == Status.INFEASIBLE ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
        double[] x = answer.point().orElseThrow();
        return IntStream.range(0, x.length)
                .mapToDouble(j -> x[j] * (costs[j] + Vectors.dot(hessian[j], x) / 2))
                .sum();
    }

    /** Returns c. */
    public double[] costs() {
        return costs.clone();
    }

    /** Returns the symmetric matrix Q. */
    public double[][] hessian() {
        return Arrays.stream(hessian).map(double[]::clone).toArray(double[][]::new);
    }

    /** Returns A, by rows. */
    public double[][] coefficients() {
        return rows.stream().map(row -> row.linear.clone()).toArray(double[][]::new);
    }

    /** Returns S, by rows. */
    public double[][] squaredCoefficients() {
        return rows.stream().map(row -> row.squared.clone()).toArray(double[][]::new);
    }

    /** Returns the constraints' lower bounds. */
    public double[] rowLower() {
        return rows.stream().mapToDouble(Row::lower).toArray();
    }

    /** Returns the constraints' upper bounds. */
    public double[] rowUpper() {
        return rows.stream().mapToDouble(Row::upper).toArray();
    }

    /** Returns the variables' lower bounds. */
    public double[] lower() {
        return lower.clone();
    }

    /** Returns the variables' upper bounds. */
    public double[] upper() {
        return upper.clone();
    }

    /** Returns the problem as the text of a .mod file, so that a shrunk failure can be saved and run again. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder("# planted: " + status());
        answer.point().ifPresent(x -> text.append(" at ").append(Arrays.toString(x)));
        for (int j = 0; j < costs.length; j++) {
            text.append("\nvar x" + j + " >= " + number(lower[j]) + ", <= " + number(upper[j]) + ";");
        }
        text.append("\nminimize objective: " + objectiveFormula() + ";");
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            text.append("\nsubject to c" + i + ": " + number(row.lower) + " <= " + body(row));
            text.append(" <= " + number(row.upper) + ";");
        }
        return text.toString();
    }

    private String objectiveFormula() {
        List<String> terms = new ArrayList<>();
        for (int j = 0; j < costs.length; j++) {
            addTerm(terms, costs[j], "x" + j);
            for (int k = 0; k <= j; k++) {
                addTerm(terms, k == j ? hessian[j][k] / 2 : hessian[j][k], "x" + k + "*x" + j);
            }
        }
        return joined(terms);
    }

    private static String body(Row row) {
        List<String> terms = new ArrayList<>();
        for (int j = 0; j < row.linear.length; j++) {
            addTerm(terms, row.linear[j], "x" + j);
            addTerm(terms, row.squared[j], "x" + j + "^2");
        }
        return joined(terms);
    }

    private static void addTerm(List<String> terms, double coefficient, String factor) {
        if (coefficient != 0) {
            terms.add(number(coefficient) + "*" + factor);
        }
    }

    private static String joined(List<String> terms) {
        return terms.isEmpty() ? "0*x0" : String.join(" + ", terms).replace("+ -", "- ");
    }

    private static String number(double value) {
        return value == (long) value ? Long.toString((long) value) : Double.toString(value);
    }
}
