package org.karush.verification.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.proof.Codes;
import org.karush.nlp.problem.proof.InvalidProof;
import org.karush.nlp.problem.proof.ProofInput;
import org.karush.nlp.problem.proof.Term;

/**
 * What a proof starts from: the columns, the box that the variables' bounds give them, and the numbered rows.
 *
 * <p>Each feasible point whose cost is at most the proof's bound gives all the columns values that lie in the box and
 * meet the rows. (In 0 · log 0, which is 0, the logarithm counts as a number below every double.)
 */
final class Root {
    /** The proof says that every feasible point costs more. The cost is the objective, negated if that is maximised. */
    final double bound;

    final Columns columns;
    final Box box;

    /** The box before any step of the proof. */
    final Interval[] declared;

    /** The constraints, the bound on the cost, the definitions of the sums, and the identities. */
    final List<Row> rows = new ArrayList<>();

    final Affine cost;

    private final Problem problem;

    Root(Problem problem, ProofInput in) {
        this.problem = problem;
        int version = in.whole();
        if (version != Codes.VERSION) {
            throw new InvalidProof("it is of version " + version + ", and this Karush reads version " + Codes.VERSION);
        }
        bound = in.bound();
        columns = new Columns(problem, in);
        box = new Box(columns.count);
        Reading reading = new Reading(problem, columns);
        for (int i = 0; i < problem.constraintCount(); i++) {
            double lower = problem.constraintBounds.lower[i];
            double upper = problem.constraintBounds.upper[i];
            rows.add(Row.of(reading.form(problem.functions[i]).blurred(), blurred(lower, upper), lower == upper));
        }
        cost = new Affine()
                .add(reading.form(problem.functions[problem.constraintCount()]), Interval.of(problem.sense.sign()));
        declareVariables();
        declareTerms(reading);
        declared = box.copy();
        rows.add(Row.of(cost, new Interval(Double.NEGATIVE_INFINITY, cutoff()), false));
        for (int j = columns.variables; j < columns.count; j++) {
            if (columns.is(j, Op.SUM)) {
                rows.add(Row.zero(Affine.of(j).add(columns.opened(j), Interval.of(-1))));
            }
        }
        Identities identities = new Identities(columns, declared);
        for (int k = in.count(); k > 0; k--) {
            rows.add(identities.read(in, rows));
        }
    }

    /** Returns the least cost that the proof and the variables' bounds leave possible. */
    double leastCost() {
        Interval range = cost.constant;
        for (Map.Entry<Integer, Interval> part : cost.weights.entrySet()) {
            range = range.plus(declared[part.getKey()].times(part.getValue()));
        }
        return Math.max(range.lower(), nextCost());
    }

    /** Returns the bound, or if costs move in steps of 1 the next above it. */
    private double nextCost() {
        return hasWholeTerms(cost) && Double.isFinite(bound)
                ? Math.max(
                        bound,
                        cost.constant
                                .plus(Interval.of(wholePart()))
                                .plus(Interval.ONE)
                                .lower())
                : bound;
    }

    private double cutoff() {
        return hasWholeTerms(cost) && Double.isFinite(bound)
                ? cost.constant.plus(Interval.of(wholePart())).upper()
                : bound;
    }

    private double wholePart() {
        return Math.floor(Interval.of(bound).minus(cost.constant).upper());
    }

    private void declareVariables() {
        for (int j = 0; j < columns.variables; j++) {
            double lower = problem.variableBounds.lower[j];
            double upper = problem.variableBounds.upper[j];
            double[] choices = problem.choices(j);
            if (choices != null) {
                box.setChoices(j, choices);
            }
            if (problem.integer.get(j)) {
                box.setWhole(j);
            }
            box.narrow(j, problem.integer.get(j) || lower > upper ? blurred(lower, upper) : new Interval(lower, upper));
        }
    }

    private void declareTerms(Reading reading) {
        Narrowing narrowing = new Narrowing(columns, box);
        for (int j = columns.variables; j < columns.count; j++) {
            if (isWhole(j)) {
                box.setWhole(j);
            }
            narrowing.forwards(j);
            if (!isDefined(j, reading)) {
                throw new InvalidProof("its term '" + columns.term(j).op() + "' may be undefined at a feasible point");
            }
        }
        if (reading.assumedPositive.stream().anyMatch(j -> box.get(j).lower() <= 0)) {
            throw new InvalidProof("it takes the logarithm of a base that need not be positive");
        }
    }

    private boolean isDefined(int column, Reading reading) {
        Term term = columns.term(column);
        if (term.op() == Op.SUM || reading.evaluated.get(column)) {
            return true;
        }
        return columns.function(column).isDefined(box.get(term.operands()))
                || (term.isPower()
                        && Term.isRepetition(term.number())
                        && columns.monomial(term.first()).powers().keySet().stream()
                                .allMatch(j ->
                                        reading.divisors.get(j) || !box.get(j).contains(0)));
    }

    private boolean isWhole(int column) {
        Term term = columns.term(column);
        if (term.op() == Op.SUM) {
            return hasWholeTerms(columns.opened(column)) && isWhole(columns.opened(column).constant);
        }
        boolean closed = term.op() == Op.MULTIPLY || (term.isPower() && term.number() > 0 && term.number() % 1 == 0);
        return term.op().isStep() || (closed && Arrays.stream(term.operands()).allMatch(box::isWhole));
    }

    private boolean hasWholeTerms(Affine form) {
        return form.weights.entrySet().stream()
                .allMatch(part -> box.isWhole(part.getKey()) && isWhole(part.getValue()));
    }

    private static boolean isWhole(Interval number) {
        return number.isPoint() && number.lower() % 1 == 0;
    }

    /** Bounds may cross by rounding. */
    private static Interval blurred(double lower, double upper) {
        return new Interval(
                Affine.blurred(Interval.of(Math.min(lower, upper))).lower(),
                Affine.blurred(Interval.of(Math.max(lower, upper))).upper());
    }
}
