package org.karush.nlp.method.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Lookup;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.IntList;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.proof.Codes;
import org.karush.nlp.problem.proof.ProofOutput;
import org.karush.nlp.problem.proof.Term;

/** The model as the search sees it: linear rows and a linear cost, in columns of which some are functions of others. */
final class Formulation {
    private static final double NEARLY_WHOLE = 1e-6;

    final Problem problem;
    final Terms terms;
    final int variables;
    final int columns;

    /** What keeps the model from being relaxed; null if nothing does. */
    final @Nullable String obstacle;

    /** The model's constraints as they are written. */
    final List<Row> constraints = new ArrayList<>();

    /** The rows that every box shares, without that of the cost. */
    final List<Row> rows = new ArrayList<>();

    /** The objective as it is written, negated if it is maximised. */
    final Form objective;

    /** The same without its constant, perhaps restated, as a row with no ends. */
    final Row cost;

    /** What the objective exceeds that row's sum by. */
    final Interval constant;

    /** What a point must meet to be feasible. */
    final Needs essential = new Needs();

    /** The same with what the identities can make use of. */
    final Needs useful = new Needs();

    /** The variables that are integers or come from a list. */
    final int[] discrete;

    /** The terms, other than sums, that have envelopes. */
    final int[] relaxed;

    /** The columns whose bounds are kept up. The rest are there only for the verifier to read the model by. */
    final BitSet live = new BitSet();

    private final Strengthening statements;
    private final Map<Statement, Integer> numbers = new HashMap<>();

    /** Throws {@link Deadline.Passed} if time runs out. */
    Formulation(Problem problem, Deadline deadline) {
        this.problem = problem;
        Lifting lifting = new Lifting(problem, deadline);
        terms = lifting.terms;
        terms.endOwn();
        obstacle = lifting.obstacle();
        statements = new Strengthening(problem, lifting);
        if (obstacle == null) {
            statements.run(deadline);
        }
        variables = terms.variables;
        columns = terms.count();
        discrete = IntStream.range(0, variables).filter(this::isDiscrete).toArray();
        List<Statement> all = new ArrayList<>(statements.given);
        all.addAll(statements.definitions.values());
        all.addAll(statements.identities);
        all.forEach(statement -> numbers.put(statement, numbers.size()));
        Statement bound = statements.given.get(problem.constraintCount());
        objective = bound.form();
        constant = statements.current(bound).form().constant();
        cost = row(statements.current(bound)).withUpper(Double.POSITIVE_INFINITY, 0);
        statements.given.subList(0, problem.constraintCount()).forEach(given -> constraints.add(row(given)));
        findNeeds();
        constraints.forEach(given -> rows.add(row(statements.current(all.get(given.recipe.subject())))));
        statements.definitions.forEach((sum, definition) -> {
            if (live.get(sum)) {
                rows.add(row(statements.current(definition)));
            }
        });
        statements.identities.stream()
                .filter(identity -> !identity.isRestatement())
                .forEach(identity -> rows.add(row(identity)));
        relaxed = IntStream.range(variables, columns)
                .filter(j -> useful.has(j) && !terms.is(j, Op.SUM) && !statements.logarithmic.get(j))
                .toArray();
    }

    /** Whether any two values of the cost differ by a whole number. */
    boolean hasWholeCost() {
        return Arrays.stream(objective.columns())
                .allMatch(j -> terms.whole.get(j) && Margin.isWhole(objective.weight(j)));
    }

    /** Whether a column takes separate values only. */
    boolean isDiscrete(int column) {
        return terms.whole.get(column) || (column < variables && problem.choices(column) != null);
    }

    boolean hasDiscreteVariables() {
        return discrete.length > 0;
    }

    /** Returns the discrete variables that lie between two of their values. */
    IntList fractional(double[] point) {
        IntList fractional = new IntList();
        for (int j : discrete) {
            if (Math.abs(Choices.fraction(this, j, point[j]) - 0.5) < 0.5 - NEARLY_WHOLE) {
                fractional.add(j);
            }
        }
        return fractional;
    }

    /** Returns all the columns' values at a point. */
    double[] lift(double[] x) {
        double[] values = Arrays.copyOf(x, columns);
        for (int j = variables; j < columns; j++) {
            values[j] = apply(j, values);
        }
        return values;
    }

    /** Returns what a term should be, given its operands' values. */
    double apply(int column, double[] values) {
        Term term = terms.term(column);
        int[] operands = term.operands();
        switch (term.op()) {
            case SUM -> {
                double sum = term.number();
                for (int k = 0; k < operands.length; k++) {
                    sum += term.weights()[k] * values[operands[k]];
                }
                return sum;
            }
            case MULTIPLY -> {
                return Margin.times(values[operands[0]], values[operands[1]]);
            }
            case IF -> {
                return Op.choose(values[operands[0]], values[operands[1]], values[operands[2]]);
            }
            case CALL -> {
                Lookup table = terms.table(column);
                return table == null
                        ? Double.NaN
                        : table.value(Arrays.stream(operands)
                                .mapToDouble(j -> values[j])
                                .toArray());
            }
            default -> {
                return term.op().apply(values[operands[0]], term.isPower() ? term.number() : values[term.last()]);
            }
        }
    }

    /** Writes the head of a proof that every feasible point costs more than a bound. */
    void write(ProofOutput out, double bound) {
        out.whole(Codes.VERSION).real(bound).whole(variables).whole(problem.constraintCount());
        out.whole(columns - variables);
        IntStream.range(variables, columns).forEach(j -> out.term(terms.term(j)));
        out.whole(statements.identities.size());
        for (Statement identity : statements.identities) {
            out.whole(identity.rule());
            if (identity.origin() != null) {
                out.whole(number(identity.origin()));
            }
            if (!identity.isRestatement()) {
                out.whole(identity.column());
                continue;
            }
            out.whole(identity.terms().columns().length);
            for (int term : identity.terms().columns()) {
                out.whole(term);
                if (identity.rule() == Codes.SQUARES) {
                    out.real(identity.terms().weight(term).midpoint());
                }
            }
        }
    }

    private void findNeeds() {
        for (Needs needs : List.of(essential, useful)) {
            for (Statement given : statements.given) {
                needs.add(
                        statements.current(given).form(),
                        Double.isFinite(given.lower()),
                        Double.isFinite(given.upper()));
            }
        }
        essential.spread(terms, statements);
        for (Statement identity : statements.identities) {
            if (identity.rule() == Codes.EXPANSION || identity.rule() == Codes.MULTIPLE) {
                useful.add(identity.form(), true, true);
            } else if (identity.rule() == Codes.LOGARITHM) {
                Arrays.stream(identity.form().columns()).forEach(live::set);
            }
        }
        useful.spread(terms, statements);
        live.or(useful.floor);
        live.or(useful.ceiling);
        live.set(0, variables);
        for (int j = columns - 1; j >= variables; j = live.previousSetBit(j - 1)) {
            Statement definition = statements.definitions.get(j);
            if (live.get(j)) {
                Arrays.stream(
                                definition == null
                                        ? terms.term(j).operands()
                                        : statements.current(definition).form().columns())
                        .forEach(live::set);
            }
        }
    }

    private Row row(Statement statement) {
        return Row.numbered(number(statement), statement.form(), statement.lower(), statement.upper());
    }

    private int number(Statement statement) {
        return Objects.requireNonNull(numbers.get(statement));
    }
}
