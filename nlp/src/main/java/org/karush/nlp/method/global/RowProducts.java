package org.karush.nlp.method.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.nlp.problem.proof.Codes;
import org.karush.nlp.problem.proof.Term;

/**
 * Products of an inequality's slack with a column's distance from a bound, where all their products have columns
 * (Sherali and Adams 1990; Bestuzheva, Gleixner and Achterberg 2023).
 */
final class RowProducts {
    private final List<Pairing> pairings = new ArrayList<>();

    /** A row, a column, and the column for each of their products. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Pairing(Row row, int factor, int[] products) {}

    RowProducts(Formulation model) {
        Terms terms = model.terms;
        Map<Integer, List<Integer>> partners = new HashMap<>();
        for (int j : model.relaxed) {
            Term term = terms.term(j);
            if (term.op() == Op.MULTIPLY || terms.powers(j).isQuadratic()) {
                partners.computeIfAbsent(term.first(), unused -> new ArrayList<>())
                        .add(term.last());
                partners.computeIfAbsent(term.last(), unused -> new ArrayList<>())
                        .add(term.first());
            }
        }
        for (Row row : model.rows) {
            if (row.isEquation() || row.columns.length < 2) {
                continue;
            }
            for (int factor : new LinkedHashSet<>(partners.getOrDefault(row.columns[0], List.of()))) {
                int[] products = Arrays.stream(row.columns)
                        .map(j -> Objects.requireNonNullElse(terms.existing(terms.times(j, factor)), Form.ONE))
                        .takeWhile(j -> j != Form.ONE && model.live.get(j))
                        .toArray();
                if (products.length == row.columns.length) {
                    pairings.add(new Pairing(row, factor, products));
                }
            }
        }
    }

    /** Offers the products that a point violates. */
    void offer(Box box, double[] point, Consumer<Row> rows) {
        for (Pairing pairing : pairings) {
            Row row = pairing.row;
            double lifted = 0;
            for (int k = 0; k < row.columns.length; k++) {
                lifted += row.weights[k] * point[pairing.products[k]];
            }
            double activity = row.activity(point);
            for (int variant = 0; variant < 4; variant++) {
                double end = (variant & 1) == 0 ? row.lower : row.upper;
                double bound = (variant & 2) == 0 ? box.lower[pairing.factor] : box.upper[pairing.factor];
                double product = lifted - bound * activity - end * (point[pairing.factor] - bound);
                if (Double.isFinite(end * bound) && ((variant == 0 || variant == 3) ? product < 0 : product > 0)) {
                    rows.accept(product(pairing, variant, end, bound));
                }
            }
        }
    }

    private static Row product(Pairing pairing, int variant, double end, double bound) {
        Row row = pairing.row;
        Form form = new Form();
        Interval loose = new Interval(end - row.slack, end + row.slack);
        for (int k = 0; k < row.columns.length; k++) {
            Interval weight = new Interval(row.weights[k] - row.errors[k], row.weights[k] + row.errors[k]);
            form.add(pairing.products[k], weight).add(row.columns[k], weight.times(-bound));
        }
        form.add(pairing.factor, loose.negate()).add(Form.ONE, loose.times(bound));
        boolean positive = variant == 0 || variant == 3;
        return Row.of(
                new Row.Recipe(Codes.ROW_TIMES_BOUND, row.recipe.subject(), variant, pairing.factor, bound, 0),
                form,
                positive ? 0 : Double.NEGATIVE_INFINITY,
                positive ? Double.POSITIVE_INFINITY : 0);
    }
}
