package org.karush.nlp.cone;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.karush.ad.Expr;
import org.karush.ad.Relation;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Location;
import org.karush.core.Sense;
import org.karush.core.internal.Handle;
import org.karush.nlp.Options;
import org.karush.nlp.access.Problems;
import org.karush.nlp.format.sdpa.SdpaReader;
import org.karush.nlp.method.conic.ConeSolver;
import org.karush.nlp.problem.conic.Block;
import org.karush.nlp.problem.conic.Cone;
import org.karush.nlp.problem.conic.ConeProblem;
import org.karush.nlp.problem.conic.ConeProblemBuilder;

/**
 * A linear objective, with linear expressions held in cones. It is convex, needs no start, and is solved accurately at
 * the tip of a cone, where a norm has no derivative.
 *
 * <pre>{@code
 * ConeProgram program = new ConeProgram("nearest");
 * Expr x = program.variable("x"), y = program.variable("y"), d = program.variable("d");
 * program.subjectTo("line", x.plus(y).eq(1));
 * program.secondOrder("distance", d, x.minus(3), y.minus(4));
 * program.minimize(d);
 * double least = program.solve().objective();
 * }</pre>
 *
 * <p>Every expression must be linear in this program's variables, with or without a constant; any other is refused at
 * once by {@link IllegalArgumentException}, as is a name used twice. One thread at a time may change a program. While
 * none does, any number may solve it.
 */
@SuppressWarnings("exports") // The superclass gives access to Karush's own modules only.
public final class ConeProgram extends Handle<Supplier<ConeProblem>> {
    private final Graph graph = new Graph();
    private final ConeProblemBuilder builder;
    private final List<Expr> variables = new ArrayList<>();

    /** Creates an empty program. Without an objective, it asks for a feasible point. */
    public ConeProgram(String name) {
        this(new ConeProblemBuilder(name, 0));
    }

    private ConeProgram(ConeProblemBuilder builder) {
        super(builder::build);
        this.builder = builder;
        while (variables.size() < builder.variableCount()) {
            expose(variables.size());
        }
    }

    /**
     * Reads a semidefinite program from a .dat-s file in SDPA's sparse format, which may be gzipped. Its variables are
     * {@code x[1]} onwards, and its constraints {@code block1} onwards.
     *
     * @throws org.karush.core.InvalidInputException if that fails, with the file, the line and the cause
     */
    public static ConeProgram read(Path file) {
        return new ConeProgram(SdpaReader.read(file));
    }

    /** Adds a free variable. */
    public Expr variable(String name) {
        return expose(builder.addVariable(name));
    }

    /** Adds free variables named {@code name[0]} to {@code name[count - 1]}. */
    public Expr[] variables(String name, int count) {
        Expr[] added = new Expr[requireCount(name, count)];
        for (int i = 0; i < count; i++) {
            added[i] = variable(name + "[" + i + "]");
        }
        return added;
    }

    /** Adds a symmetric matrix of free variables, named {@code name[i,j]} for j ≤ i. Both triangles are filled in. */
    public Expr[][] symmetric(String name, int order) {
        Expr[][] added = new Expr[requireCount(name, order)][order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                added[i][j] = variable(name + "[" + i + "," + j + "]");
                added[j][i] = added[i][j];
            }
        }
        return added;
    }

    /** Returns the variables in the order that they were added. */
    public List<Expr> variables() {
        return List.copyOf(variables);
    }

    /** Adds a linear equation or inequality. */
    public void subjectTo(String name, Relation relation) {
        Cone cone =
                switch (relation.kind()) {
                    case EQUAL -> Cone.ZERO;
                    case AT_LEAST -> Cone.NONNEGATIVE;
                    case AT_MOST -> Cone.NONPOSITIVE;
                    case LESS, GREATER ->
                        throw new IllegalArgumentException(subject(name) + " is a strict inequality; use le or ge");
                };
        addVector(name, cone, List.of(relation.left().minus(relation.right())));
    }

    /** Requires each entry to be at least 0. */
    public void nonnegative(String name, Expr... entries) {
        addVector(name, Cone.NONNEGATIVE, List.of(), entries);
    }

    /** Requires the Euclidean norm of the entries to be at most the bound. */
    public void secondOrder(String name, Expr bound, Expr... entries) {
        addVector(name, Cone.SECOND_ORDER, List.of(bound), entries);
    }

    /** Requires the sum of the squares of the entries to be at most 2ab, with a and b at least 0. */
    public void rotated(String name, Expr a, Expr b, Expr... entries) {
        addVector(name, Cone.ROTATED, List.of(a, b), entries);
    }

    /**
     * Requires a symmetric matrix to have no negative eigenvalue.
     *
     * @param matrix either square, with the same expression at mirror positions, or just the lower triangle
     */
    public void semidefinite(String name, Expr[][] matrix) {
        int order = matrix.length;
        boolean square = order > 0 && matrix[0].length == order;
        List<Affine> rows = new ArrayList<>();
        for (int i = 0; i < order; i++) {
            if (matrix[i].length != (square ? order : i + 1)) {
                throw new IllegalArgumentException(subject(name) + " is neither square nor a lower triangle: row " + i
                        + " of " + order + " has length " + matrix[i].length);
            }
            for (int j = 0; j <= i; j++) {
                rows.add(new Affine(graph, matrix[i][j], subject(name)));
            }
        }
        if (square) {
            requireSymmetric(name, matrix, rows);
        }
        add(name, Cone.SEMIDEFINITE, order, rows);
    }

    /** Sets the objective, in place of any earlier one. */
    public void minimize(Expr objective) {
        setObjective(Sense.MINIMIZE, objective);
    }

    /** Sets the objective, in place of any earlier one. */
    public void maximize(Expr objective) {
        setObjective(Sense.MAXIMIZE, objective);
    }

    /**
     * Returns the dual, as a new program with the opposite sense. Its variables are this program's
     * {@linkplain ConeSolution#duals() duals}, in their order, and are named after the constraints. It has an equation
     * named after each variable, whose dual is that variable's value, and a cone named after each constraint that is no
     * equation.
     */
    public ConeProgram dual() {
        return new ConeProgram(ConeProblemBuilder.dualOf(builder.build()));
    }

    /** Returns the program's name. */
    public String name() {
        return builder.name;
    }

    /** Solves with the default options. */
    public ConeSolution solve() {
        return solve(Options.defaults());
    }

    /**
     * Solves with the tolerance, limits, threads and listener of these options.
     *
     * @throws IllegalArgumentException if they name a method other than {@code auto} or {@code barrier}
     */
    public ConeSolution solve(Options options) {
        ConeProblem problem = builder.build();
        return new ConeSolution(graph, problem, ConeSolver.solve(problem, Problems.settings(options)));
    }

    @Override
    public String toString() {
        return name();
    }

    private void requireSymmetric(String name, Expr[][] matrix, List<Affine> lowerTriangle) {
        Map<Integer, Double> sizes = new HashMap<>();
        lowerTriangle.forEach(entry -> entry.noteSizes(sizes));
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < i; j++) {
                if (!new Affine(graph, matrix[j][i], subject(name))
                        .matches(lowerTriangle.get(Block.packed(i, j)), sizes)) {
                    throw new IllegalArgumentException(subject(name) + " is not symmetric: the entries at [" + i + ","
                            + j + "] and [" + j + "," + i + "] differ");
                }
            }
        }
    }

    private Expr expose(int index) {
        variables.add(new Expr(new Location(graph, graph.variable(index))) {});
        return variables.get(index);
    }

    private void setObjective(Sense sense, Expr objective) {
        Affine affine = new Affine(graph, objective, "the objective");
        builder.resetObjective(sense, affine.constant);
        affine.coefficients.forEach(builder::setCost);
    }

    private void addVector(String name, Cone cone, List<Expr> leading, Expr... others) {
        List<Expr> entries = new ArrayList<>(leading);
        entries.addAll(List.of(others));
        List<Affine> rows = new ArrayList<>();
        for (Expr entry : entries) {
            rows.add(new Affine(graph, entry, subject(name)));
        }
        add(name, cone, rows.size(), rows);
    }

    private void add(String name, Cone cone, int order, List<Affine> rows) {
        int row = builder.addBlock(name, cone, order);
        for (Affine affine : rows) {
            for (Map.Entry<Integer, Double> term : affine.coefficients.entrySet()) {
                builder.addEntry(row, term.getKey(), term.getValue());
            }
            builder.setOffset(row++, affine.constant);
        }
    }

    private static String subject(String constraint) {
        return "constraint '" + constraint + "'";
    }

    private static int requireCount(String name, int count) {
        if (count < 0) {
            throw new IllegalArgumentException("the size of '" + name + "' is " + count);
        }
        return count;
    }
}
