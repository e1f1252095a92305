package org.karush.verification.global;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.nlp.problem.proof.Codes;
import org.karush.nlp.problem.proof.InvalidProof;
import org.karush.nlp.problem.proof.ProofInput;
import org.karush.nlp.problem.proof.Term;

/** Rows that follow from the definitions of the terms and from other rows by algebra, and so hold on every box. */
final class Identities {
    /** Squares stand for a quadratic form if they differ from it by this share of its diagonal. */
    private static final double ROUNDING = 1e-12;

    private final Columns columns;
    private final Interval[] ranges;

    /** The ranges hold at every feasible point. */
    Identities(Columns columns, Interval[] ranges) {
        this.columns = columns;
        this.ranges = ranges;
    }

    Row read(ProofInput in, List<Row> earlier) {
        return switch (in.whole()) {
            case Codes.EXPANSION -> Row.zero(expansion(in.index(columns.count)));
            case Codes.MULTIPLE -> multiple(earlier.get(in.index(earlier.size())), in.index(columns.count));
            case Codes.SQUARES -> squares(earlier.get(in.index(earlier.size())), in);
            case Codes.LOGARITHM -> logarithm(in.index(columns.count));
            case Codes.SUBSTITUTION -> substitution(earlier.get(in.index(earlier.size())), in);
            default -> throw in.malformed();
        };
    }

    static Affine product(Columns columns, Affine left, Affine right) {
        Affine product = new Affine();
        Map<Integer, Interval> others = right.withConstant();
        left.withConstant().forEach((a, p) -> others.forEach((b, q) -> product.add(columns.product(a, b), p.times(q))));
        return product;
    }

    /** Returns a product or a square of sums multiplied out, less the term itself. */
    private Affine expansion(int column) {
        Term term = columns.term(column);
        if (term.op() != Op.MULTIPLY && !(term.isPower() && term.number() == 2)) {
            throw new InvalidProof("it multiplies out a term that is no product");
        }
        return product(columns, columns.opened(term.first()), columns.opened(term.last()))
                .add(column, Interval.of(-1));
    }

    private Row multiple(Row row, int column) {
        if (!row.equation()) {
            throw new InvalidProof("it takes an inequality for an equation");
        }
        return Row.zero(product(columns, row.sum().add(Columns.ONE, row.range().negate()), Affine.of(column)));
    }

    /** Multiplies out some of a row's terms. */
    private Row substitution(Row row, ProofInput in) {
        Affine sum = row.sum();
        for (int k = in.count(); k > 0; k--) {
            int column = in.index(columns.count);
            Affine expanded = expansion(column).add(column, Interval.ONE);
            Interval weight = sum.weights.remove(column);
            sum.add(expanded, weight == null ? Interval.ZERO : weight);
        }
        return Row.of(sum, row.range(), row.equation());
    }

    /** Replaces products in a row by a weighted sum of squares that equals them. */
    private Row squares(Row row, ProofInput in) {
        Affine original = row.sum();
        Affine restated = row.sum();
        BitSet replaced = new BitSet();
        for (int k = in.count(); k > 0; k--) {
            int square = in.index(columns.count);
            Affine expansion = expansion(square);
            restated.add(expansion, Interval.of(-in.real()));
            expansion.weights.keySet().stream().filter(j -> j != square).forEach(replaced::set);
        }
        replaced.stream().forEach(product -> {
            Interval left = restated.weights.remove(product);
            if (left != null && !(left.magnitude() <= ROUNDING * diagonal(original, product))) {
                throw new InvalidProof("its squares do not add up to the quadratic form that they replace");
            }
        });
        return Row.of(restated, row.range(), row.equation());
    }

    /** Returns the geometric mean of the weights of a² and b², given the column of a·b; for any other column, 0. */
    private double diagonal(Affine form, int product) {
        double mean = 1;
        long degree = 0;
        for (Map.Entry<Integer, Long> factor :
                columns.monomial(product).powers().entrySet()) {
            Interval weight = form.weights.get(columns.product(factor.getKey(), factor.getKey()));
            mean *= weight == null || factor.getValue() < 0
                    ? 0
                    : Math.pow(weight.abs().lower(), factor.getValue() / 2.0);
            degree += factor.getValue();
        }
        return degree == 2 ? mean : 0;
    }

    /** Takes the logarithm of a product of powers and exponentials apart. */
    private Row logarithm(int column) {
        if (!columns.is(column, Op.LOG)) {
            throw new InvalidProof("it takes apart a term that is no logarithm");
        }
        Affine sum = new Affine().add(column, Interval.of(-1));
        columns.monomial(columns.term(column).first()).powers().forEach((factor, power) -> {
            Interval weight = Interval.of(power.doubleValue());
            if (columns.is(factor, Op.EXP)) {
                sum.add(columns.term(factor).first(), weight);
            } else if (columns.is(factor, Op.POWER) && columns.term(factor).isPower()) {
                sum.add(
                        logarithmOf(columns.term(factor).first()),
                        weight.times(columns.term(factor).number()));
            } else {
                sum.add(logarithmOf(factor), weight);
            }
        });
        return Row.zero(sum);
    }

    private int logarithmOf(int column) {
        if (ranges[column].lower() <= 0) {
            throw new InvalidProof("it takes the logarithm of a factor that need not be positive");
        }
        return columns.find(Term.of(Op.LOG, column));
    }
}
