package org.karush.nlp.method.global;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Op;
import org.karush.nlp.problem.proof.Codes;
import org.karush.nlp.problem.proof.Term;

/** Finds the rows that cut off a point of the relaxation. */
final class Separation {
    /** A row must be violated by this much in its unit, which is above the simplex method's tolerance. */
    private static final double VIOLATED = 5e-7;

    private static final int MOST_PRODUCTS = 30;

    private final Formulation model;
    private final LinearRelaxation relaxation;
    private final Map<Integer, Curve> curves = new HashMap<>();

    /** For each term a · log(a / b), its b. */
    private final Map<Integer, Integer> entropies = new HashMap<>();

    private final RowProducts products;

    /** Keeps the most violated of the rows that it is offered. */
    private final class Deepest implements Consumer<@Nullable Row> {
        private final Box box;
        private final double[] point;
        private double depth = VIOLATED;
        private @Nullable Row best;

        Deepest(Box box, double[] point) {
            this.box = box;
            this.point = point;
        }

        @Override
        public void accept(@Nullable Row row) {
            double offered = row == null ? 0 : depth(row, box, point);
            if (offered > depth) {
                depth = offered;
                best = row;
            }
        }
    }

    Separation(Formulation model, LinearRelaxation relaxation) {
        this.model = model;
        this.relaxation = relaxation;
        products = new RowProducts(model);
        for (int j : model.relaxed) {
            Term term = model.terms.term(j);
            if (term.operands().length == 1 && term.op() != Op.ABS) {
                curves.put(j, new Curve(model.terms, j));
            }
            Integer divisor = term.op() == Op.MULTIPLY ? model.terms.entropyDivisor(term.first(), term.last()) : null;
            if (divisor != null && (divisor == Form.ONE || model.live.get(divisor))) {
                entropies.put(j, divisor);
            }
        }
    }

    /** Returns the rows to start from: the model's, and the envelopes of each term at a point or some sizes from it. */
    List<Row> initial(Box box, double[] point, double... offsets) {
        List<Row> rows = new ArrayList<>(model.rows);
        double[] at = point.clone();
        for (int j : model.relaxed) {
            int operand = model.terms.term(j).first();
            boolean curve = curves.containsKey(j);
            for (boolean below : new boolean[] {true, false}) {
                boolean needed = (below ? model.essential.floor : model.essential.ceiling).get(j);
                for (int k = 0; needed && k < (curve ? offsets.length : 1); k++) {
                    at[operand] = box.clamp(
                            operand,
                            point[operand] + offsets[k] * relaxation.sizes().of(operand));
                    offer(j, box, at, Double.NaN, below, row -> {
                        if (row != null) {
                            rows.add(row);
                        }
                    });
                }
            }
        }
        return rows;
    }

    /** Returns the model's own rows that a point violates. */
    List<Row> ofRows(Box box, double[] point) {
        List<Row> cuts = new ArrayList<>();
        for (Row row : model.rows) {
            if (!row.isEquation() && depth(row, box, point) > VIOLATED) {
                cuts.add(row);
            }
        }
        return cuts;
    }

    /** Returns the deepest cut for each term, and the deepest products of rows. */
    List<Row> ofTerms(Box box, double[] point) {
        List<Row> cuts = new ArrayList<>();
        for (int j : model.relaxed) {
            double exact = model.apply(j, point);
            boolean below = point[j] < exact || (Double.isNaN(exact) && model.useful.floor.get(j));
            if (!(Math.abs(exact - point[j]) <= VIOLATED * relaxation.unit(box, j))
                    && (below ? model.useful.floor : model.useful.ceiling).get(j)) {
                Deepest deepest = new Deepest(box, point);
                offer(j, box, point, point[j], below, deepest);
                if (deepest.best != null) {
                    cuts.add(deepest.best);
                }
            }
        }
        List<Row> multiplied = new ArrayList<>();
        products.offer(box, point, multiplied::add);
        multiplied.stream()
                .filter(row -> depth(row, box, point) > 100 * VIOLATED)
                .sorted(Comparator.comparingDouble(row -> -depth(row, box, point)))
                .limit(MOST_PRODUCTS)
                .forEach(cuts::add);
        return cuts;
    }

    /**
     * Whether a term is needed on a side where its envelope depends on the box, so that only a smaller box mends it.
     */
    boolean isNonconvex(int column, Box box) {
        Curve curve = curves.get(column);
        Op op = model.terms.term(column).op();
        boolean convex = curve != null
                ? curve.hasTangents(box, true)
                : op == Op.ABS || op == Op.MAX || op == Op.HYPOT || entropies.containsKey(column);
        boolean concave = curve != null ? curve.hasTangents(box, false) : op == Op.MIN;
        return (model.essential.floor.get(column) && !convex) || (model.essential.ceiling.get(column) && !concave);
    }

    /** Returns the row that plays the same part as this one in a smaller box. */
    Row renewed(Row row, Box box) {
        Row.Recipe recipe = row.recipe;
        Row renewed = null;
        if (recipe.rule() == Codes.PLANE && model.terms.is(recipe.subject(), Op.MULTIPLY)) {
            Term term = model.terms.term(recipe.subject());
            boolean same = recipe.second() == ((recipe.variant() & 1) == 0 ? box.lower : box.upper)[term.first()]
                    && recipe.first() == ((recipe.variant() & 2) == 0 ? box.lower : box.upper)[term.last()];
            renewed = same ? row : Planes.ofProduct(term, recipe.subject(), box, recipe.variant());
        } else if (recipe.rule() == Codes.CHORD) {
            renewed = Objects.requireNonNull(curves.get(recipe.subject())).chord(box, recipe.variant() == 0);
        }
        return renewed != null ? renewed : row;
    }

    private void offer(int column, Box box, double[] at, double value, boolean below, Consumer<@Nullable Row> rows) {
        Term term = model.terms.term(column);
        Curve curve = curves.get(column);
        if (curve != null) {
            curve.offer(box, at[term.first()], value, below, rows);
        } else if (term.op() == Op.MULTIPLY) {
            rows.accept(Planes.ofProduct(term, column, box, below ? 0 : 1));
            rows.accept(Planes.ofProduct(term, column, box, below ? 3 : 2));
            Integer divisor = entropies.get(column);
            if (below && divisor != null) {
                double whole = divisor == Form.ONE ? 1 : at[divisor];
                double least = 1e-6 * relaxation.unit(box, term.first());
                rows.accept(Planes.ofEntropy(term, column, divisor, box, Math.max(at[term.first()], least) / whole));
                // At a = 0 the plane is −p·b, so this ratio halves the error there.
                rows.accept(Planes.ofEntropy(term, column, divisor, box, -value / 2 / whole));
            }
        } else if (term.op() == Op.HYPOT) {
            Planes.ofHypot(term, column, box, at, below, rows);
        } else if (term.op().isChoice() || term.op() == Op.ABS) {
            Planes.ofChoice(term, column, box, below, rows);
        }
    }

    private double depth(Row row, Box box, double[] point) {
        double violation = row.violation(point);
        return violation > row.slack ? violation / relaxation.unit(box, row) : 0;
    }
}
