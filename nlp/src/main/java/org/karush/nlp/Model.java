package org.karush.nlp;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.karush.ad.Expr;
import org.karush.ad.Relation;
import org.karush.ad.graph.Location;
import org.karush.ad.graph.Locations;
import org.karush.core.Sense;
import org.karush.core.internal.Handle;
import org.karush.core.internal.Names;
import org.karush.nlp.format.ModelFiles;
import org.karush.nlp.format.ampl.Formulas;
import org.karush.nlp.format.nl.ModelFile;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.strategy.Dispatch;

/**
 * An optimisation problem: variables, constraints, and an objective to minimise or maximise. Without an objective, any
 * feasible point solves it.
 *
 * <pre>{@code
 * Model model = new Model("can");
 * Variable r = model.variable("radius").atLeast(0).start(1);
 * Variable h = model.variable("height").atLeast(0).start(1);
 * Constraint sheet = model.subjectTo("sheet", r.times(r.plus(h)).times(2 * Math.PI).eq(600));
 * model.maximize(r.squared().times(h).times(Math.PI));
 * Solution best = model.solve();
 * }</pre>
 *
 * <p>One thread at a time may change a model. While none does, any number may solve it.
 */
@SuppressWarnings("exports") // The superclass holds state that only Karush's own modules may see.
public final class Model extends Handle.Renewable<ProblemBuilder, Model> {
    private final ProblemBuilder builder;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private final List<Parameter> parameters = new ArrayList<>();

    /** Creates an empty model. The name appears in reports. */
    public Model(String name) {
        this(new ProblemBuilder(name));
    }

    private Model(ProblemBuilder builder) {
        super(builder);
        this.builder = builder;
    }

    /**
     * Reads a model from a .mod, .nl, .mps, .qps, .lp or DIMACS file, which may be gzipped. The ending decides the
     * format. The .row and .col files beside a .nl file are read with it.
     *
     * @param dataFiles the .dat files of a .mod file; with none, the one of the same name beside it is read if it
     *     exists
     * @throws org.karush.core.InvalidInputException if that fails, with the file, the line and the cause
     */
    public static Model read(Path file, Path... dataFiles) {
        return read(file, List.of(dataFiles), notice -> {});
    }

    /**
     * As {@link #read(Path, Path...)}, and tells of all that the reader passed over or had to guess, such as an option
     * that it ignores.
     *
     * @param notices is given each notice as a sentence, in the order of the files
     */
    public static Model read(Path file, List<Path> dataFiles, Consumer<? super String> notices) {
        ModelFile content = ModelFiles.open(file, dataFiles, Map.of());
        content.notices.forEach(notices);
        return new Model(content.model);
    }

    /**
     * Writes the model as a .nl file, which most nonlinear solvers read, with its names in .col and .row files beside
     * it. Parameters are written as their present values.
     *
     * @throws IllegalArgumentException if the file's name does not end in .nl, or the model calls a user's function
     */
    public void write(Path file) throws IOException {
        ModelFiles.write(builder, file);
    }

    /** Returns the model's name. */
    public String name() {
        return builder.name;
    }

    /** Adds a variable. */
    public Variable variable(String name) {
        requireUnusedSymbol(name);
        return variableAt(builder.addVariable(name));
    }

    /** Adds variables named {@code name[0]} to {@code name[count - 1]}. */
    public Variable[] variables(String name, int count) {
        Variable[] added = new Variable[requireCount(name, count)];
        Arrays.setAll(added, i -> variable(name + "[" + i + "]"));
        return added;
    }

    /** Adds a grid of variables, row by row, named {@code name[0,0]} to {@code name[rows - 1,columns - 1]}. */
    public Variable[][] variables(String name, int rows, int columns) {
        Variable[][] added = new Variable[requireCount(name, rows)][requireCount(name, columns)];
        for (int i = 0; i < rows; i++) {
            String row = name + "[" + i + ",";
            Arrays.setAll(added[i], j -> variable(row + j + "]"));
        }
        return added;
    }

    /** Adds a parameter. */
    public Parameter parameter(String name, double value) {
        requireUnusedSymbol(name);
        return parameterAt(builder.addParameter(name, Parameter.defined(name, value)));
    }

    /** Adds a parameter for each value, named {@code name[0]} and so on. */
    public Parameter[] parameters(String name, double[] values) {
        Parameter[] added = new Parameter[values.length];
        Arrays.setAll(added, i -> parameter(name + "[" + i + "]", values[i]));
        return added;
    }

    /** Adds an equation or an inequality, named after its place: the first constraint is {@code _scon[1]}. */
    public Constraint subjectTo(Relation relation) {
        return subjectTo(nextConstraintName(), relation);
    }

    /** Adds the range {@code lower ≤ body ≤ upper}, {@linkplain #subjectTo(Relation) named after its place}. */
    public Constraint subjectTo(double lower, Expr body, double upper) {
        return subjectTo(nextConstraintName(), lower, body, upper);
    }

    /** Adds a constraint written as in a .mod file, {@linkplain #subjectTo(Relation) named after its place}. */
    public Constraint subjectTo(String formula) {
        return subjectTo(nextConstraintName(), formula);
    }

    /** Adds an equation or an inequality. */
    public Constraint subjectTo(String name, Relation relation) {
        requireUnused(name, builder.constraintNames);
        Relation.Kind kind = relation.kind();
        if (kind == Relation.Kind.LESS || kind == Relation.Kind.GREATER) {
            throw new IllegalArgumentException(
                    "constraint '" + name + "' is a strict inequality, which no optimum can rest on; use le or ge");
        }
        boolean atLeast = kind != Relation.Kind.AT_MOST;
        boolean atMost = kind != Relation.Kind.AT_LEAST;
        return constraintAt(
                builder.addComparison(name, node(relation.left()), atLeast, atMost, node(relation.right())));
    }

    /** Adds the range {@code lower ≤ body ≤ upper}. */
    public Constraint subjectTo(String name, double lower, Expr body, double upper) {
        if (Double.isNaN(lower) || Double.isNaN(upper)) {
            throw new IllegalArgumentException("a bound of '" + name + "' is NaN");
        }
        return subjectTo(name, Expr.constant(lower), body, Expr.constant(upper));
    }

    /** Adds the range {@code lower ≤ body ≤ upper}, whose ends are expressions in the parameters. */
    public Constraint subjectTo(String name, Expr lower, Expr body, Expr upper) {
        requireUnused(name, builder.constraintNames);
        int lowerNode = node(lower);
        int upperNode = node(upper);
        if (builder.varies(lowerNode) || builder.varies(upperNode)) {
            throw new IllegalArgumentException(
                    "an end of the range '" + name + "' depends on a variable; state it as two constraints");
        }
        int index = builder.addConstraint(name, node(body));
        builder.constraintLower.setFormula(index, lowerNode);
        builder.constraintUpper.setFormula(index, upperNode);
        return constraintAt(index);
    }

    /** Sets the objective, in place of any earlier one. */
    public void minimize(Expr objective) {
        builder.setObjective("objective", Sense.MINIMIZE, node(objective));
    }

    /** Sets the objective, in place of any earlier one. */
    public void maximize(Expr objective) {
        builder.setObjective("objective", Sense.MAXIMIZE, node(objective));
    }

    /** Adds a constraint written as in a .mod file, such as {@code "x^2 + y^2 <= 1"} or {@code "0 <= x * y <= 5"}. */
    public Constraint subjectTo(String name, String formula) {
        requireUnused(name, builder.constraintNames);
        return constraintAt(Formulas.constraint(builder, name, formula));
    }

    /** Sets the objective from a {@linkplain #expression formula}, in place of any earlier one. */
    public void minimize(String formula) {
        minimize(expression(formula));
    }

    /** Sets the objective from a {@linkplain #expression formula}, in place of any earlier one. */
    public void maximize(String formula) {
        maximize(expression(formula));
    }

    /**
     * Reads a formula in the model's variables and parameters, written as in a .mod file: {@code "pi * radius^2"}.
     *
     * @throws org.karush.core.InvalidInputException if it is not one, with the place and the cause
     */
    public Expr expression(String formula) {
        return new Expr(new Location(builder.graph, Formulas.expression(builder, formula))) {};
    }

    /**
     * Starts each variable at its value in a solution. Variables are matched by name, so the solution may be that of a
     * copy, or of a smaller version of this model. Those that it lacks keep their starts.
     *
     * @throws IllegalArgumentException if the two have no variable in common
     */
    public void startFrom(Solution solution) {
        Names solved = solution.problem.variableNames;
        boolean matched = false;
        for (int k = 0; k < solved.size(); k++) {
            int index = builder.variableNames.indexOf(solved.get(k));
            if (index >= 0) {
                variableAt(index).start(solution.answer.x[k]);
                matched = true;
            }
        }
        if (!matched) {
            throw new IllegalArgumentException(
                    "the solution of '" + solution.problem.name + "' has no variable of '" + name() + "'");
        }
    }

    /**
     * Starts each variable of a horizon at the value that the next one has in a solution, and the last at its own. That
     * is the plan as it looks one period later.
     */
    public void startShifted(Solution solution, Variable[] horizon) {
        for (int k = 0; k < horizon.length; k++) {
            startAt(horizon[k], solution, horizon[Math.min(k + 1, horizon.length - 1)]);
        }
    }

    /**
     * As {@link #startShifted(Solution, Variable[])}, for a grid with a row for each period.
     *
     * @throws IllegalArgumentException if the rows differ in length
     */
    public void startShifted(Solution solution, Variable[][] horizon) {
        for (int k = 0; k < horizon.length; k++) {
            Variable[] next = horizon[Math.min(k + 1, horizon.length - 1)];
            if (next.length != horizon[k].length) {
                throw new IllegalArgumentException(
                        "rows " + k + " and " + (k + 1) + " of the horizon differ in length");
            }
            for (int j = 0; j < next.length; j++) {
                startAt(horizon[k][j], solution, next[j]);
            }
        }
    }

    /** Solves the model with the default options. */
    public Solution solve() {
        return solve(Options.defaults());
    }

    /**
     * Solves the model. Failing to find an optimum is not an exception: see {@link Solution#status}.
     *
     * @throws IllegalArgumentException if the model is of a kind that the method cannot handle
     * @throws org.karush.ad.EvaluationException if a user's function throws
     */
    public Solution solve(Options options) {
        return new Solution(new Dispatch(builder, options.settings()).solve(false));
    }

    /** Returns the variables in the order that they were added. */
    public List<Variable> variables() {
        int count = builder.variableNames.size();
        Variable[] all = new Variable[count];
        for (int j = 0; j < count; j++) {
            all[j] = variableAt(j);
        }
        return List.of(all);
    }

    /** Returns the constraints in the order that they were added. */
    public List<Constraint> constraints() {
        int count = builder.constraintNames.size();
        Constraint[] all = new Constraint[count];
        for (int i = 0; i < count; i++) {
            all[i] = constraintAt(i);
        }
        return List.of(all);
    }

    /** Returns the parameters in the order that they were added. */
    public List<Parameter> parameters() {
        int count = builder.parameterNames.size();
        Parameter[] all = new Parameter[count];
        for (int p = 0; p < count; p++) {
            all[p] = parameterAt(p);
        }
        return List.of(all);
    }

    /** Returns the variable of that name, which must exist. */
    public Variable getVariable(String name) {
        return variableAt(builder.variableNames.require(name, "variable"));
    }

    /** Returns the constraint of that name, which must exist. */
    public Constraint getConstraint(String name) {
        return constraintAt(builder.constraintNames.require(name, "constraint"));
    }

    /** Returns the parameter of that name, which must exist. */
    public Parameter getParameter(String name) {
        return parameterAt(builder.parameterNames.require(name, "parameter"));
    }

    /** Returns a model with the same content, and its own variables, that changes apart from this one. */
    public Model copy() {
        return new Model(builder.copy());
    }

    @Override
    protected Model renew(ProblemBuilder other) {
        return new Model(other);
    }

    /** Returns the model's size, and then its declarations much as in a .mod file. Long lists are cut short. */
    @Override
    public String toString() {
        return ModelText.of(builder);
    }

    // A model read from a file makes these objects only if they are asked for.

    private synchronized Variable variableAt(int index) {
        while (variables.size() <= index) {
            variables.add(new Variable(builder, variables.size()));
        }
        return variables.get(index);
    }

    private synchronized Constraint constraintAt(int index) {
        while (constraints.size() <= index) {
            constraints.add(new Constraint(builder, constraints.size()));
        }
        return constraints.get(index);
    }

    private synchronized Parameter parameterAt(int index) {
        while (parameters.size() <= index) {
            parameters.add(new Parameter(builder, parameters.size()));
        }
        return parameters.get(index);
    }

    private int node(Expr expression) {
        return Locations.node(builder.graph, expression);
    }

    private void startAt(Variable variable, Solution solution, Variable source) {
        if (variable.owner != builder) {
            throw new IllegalArgumentException("'" + variable + "' belongs to another model");
        }
        variable.start(solution.value(source.name()));
    }

    private String nextConstraintName() {
        return builder.constraintNames.unused(builder.constraintNames.get(builder.constraintNames.size()));
    }

    private static int requireCount(String name, int count) {
        if (count < 0) {
            throw new IllegalArgumentException("the number of variables '" + name + "' is " + count);
        }
        return count;
    }

    private void requireUnusedSymbol(String name) {
        requireUnused(name, builder.variableNames);
        requireUnused(name, builder.parameterNames);
    }

    private static void requireUnused(String name, Names names) {
        if (name.isBlank()) {
            throw new IllegalArgumentException("a name must not be blank");
        }
        if (names.indexOf(name) >= 0) {
            throw new IllegalArgumentException("the name '" + name + "' is already in use");
        }
    }
}
