package org.karush.nlp.method.conic;

import java.util.Arrays;
import java.util.BitSet;
import org.karush.core.Status;
import org.karush.linalg.SparseMatrix;
import org.karush.nlp.problem.conic.Block;
import org.karush.nlp.problem.conic.Cone;
import org.karush.nlp.problem.conic.ConeProblem;
import org.karush.nlp.problem.conic.ConeProblemBuilder;

/**
 * A problem with some variables held at the bounds that their costs favour, and the way back from its answer.
 *
 * <p>An interior point leaves every variable a little off its bound, and at a huge price that little outweighs the rest
 * of the objective. So such variables are guessed to be idle and taken out. The duals then confirm the guess, or say
 * which variables to release.
 */
final class Pinned {
    /** A sum that cancels to this share of its terms is rounding error. */
    private static final double CANCELLATION = 1e-14;

    /** It has the same variables, but the pinned ones are in no row and cost nothing. */
    final ConeProblem reduced;

    private final ConeProblem whole;
    private final Box box;
    private final BitSet pinned;
    private final double[] values;

    /** Each row's place in the reduced problem, or −1 for a linear one that the pinned variables meet by themselves. */
    private final int[] places;

    Pinned(ConeProblem whole, Box box, BitSet pinned) {
        this.whole = whole;
        this.box = box;
        this.pinned = pinned;
        values = new double[whole.variableCount()];
        pinned.stream()
                .forEach(j -> values[j] =
                        box.downhill(j, whole.sense.sign() * whole.costs[j]).bound());
        places = new int[whole.rowCount()];
        Arrays.setAll(places, i -> i);
        reduced = pinned.isEmpty() ? whole : reduce();
    }

    /** Returns the bounded variables whose prices stand far above the others', and those that no other row has. */
    static BitSet guess(ConeProblem problem, Box box) {
        BitSet bounded = new BitSet();
        double[] bounds = new double[problem.variableCount()];
        double[] otherCosts = problem.costs.clone();
        for (int j = 0; j < bounds.length; j++) {
            double bound =
                    box.downhill(j, problem.sense.sign() * problem.costs[j]).bound();
            if (problem.costs[j] != 0 && Double.isFinite(bound)) {
                bounded.set(j);
                bounds[j] = Math.abs(bound);
                otherCosts[j] = 0;
            }
        }
        if (bounded.isEmpty()) {
            return bounded;
        }
        double[] prices = Units.natural(problem, otherCosts).ofVariables;
        BitSet alone = new BitSet();
        for (int j = 0; j < prices.length; j++) {
            alone.set(j, box.rowCount(j) == problem.matrix.end(j) - problem.matrix.start(j));
            prices[j] = alone.get(j) ? 0 : Math.abs(problem.costs[j]) * Math.max(prices[j], bounds[j]);
        }
        Sizes sizes = new Sizes(prices);
        for (int j = 0; j < prices.length; j++) {
            bounded.set(j, bounded.get(j) && (alone.get(j) || sizes.isHuge(prices[j])));
        }
        return bounded;
    }

    /** Makes a point of the reduced problem one of the whole, within its bounds, and returns it. */
    double[] complete(double[] x) {
        pinned.stream().forEach(j -> x[j] = values[j]);
        return box.clamp(x);
    }

    /** Returns the pinned variables that an answer to the reduced problem does not show to be rightly so. */
    BitSet refuted(ConeAnswer answer) {
        if (answer.status() == Status.STALLED) {
            return pinned;
        }
        BitSet refuted = new BitSet();
        if (isPriced(answer)) {
            double[] duals = spread(answer.duals());
            pinned.stream().forEach(j -> {
                double slope = slope(j, duals, answer.status());
                refuted.set(j, slope != 0 && box.downhill(j, slope).bound() != values[j]);
            });
        }
        return refuted;
    }

    /**
     * Restates an answer that is not {@link #refuted} for the whole problem. A bound's dual takes up its variable's
     * slope.
     */
    ConeAnswer expand(ConeAnswer answer) {
        double[] duals = spread(answer.duals());
        for (int j = pinned.nextSetBit(0); j >= 0 && isPriced(answer); j = pinned.nextSetBit(j + 1)) {
            double slope = slope(j, duals, answer.status());
            if (slope != 0) {
                Box.Side side = box.downhill(j, slope);
                duals[side.row()] += dualSign(answer.status()) * slope / side.coefficient();
            }
        }
        return new ConeAnswer(answer.status(), answer.message(), answer.iterations(), answer.x(), duals, answer.ray());
    }

    private static boolean isPriced(ConeAnswer answer) {
        return answer.status() == Status.OPTIMAL || answer.status() == Status.INFEASIBLE;
    }

    private int dualSign(Status status) {
        return status == Status.INFEASIBLE ? 1 : whole.sense.sign();
    }

    /** Returns a variable's reduced cost for minimising. In a proof of infeasibility, the costs play no part. */
    private double slope(int variable, double[] duals, Status status) {
        SparseMatrix matrix = whole.matrix;
        double slope = status == Status.INFEASIBLE ? 0 : whole.costs[variable];
        for (int p = matrix.start(variable); p < matrix.end(variable); p++) {
            slope -= matrix.value(p) * whole.weights[matrix.row(p)] * duals[matrix.row(p)];
        }
        return dualSign(status) * slope;
    }

    private double[] spread(double[] reducedDuals) {
        double[] duals = new double[places.length];
        Arrays.setAll(duals, i -> places[i] < 0 ? 0 : reducedDuals[places[i]]);
        return duals;
    }

    private ConeProblem reduce() {
        ConeProblemBuilder builder = new ConeProblemBuilder(whole.name, 0);
        builder.resetObjective(whole.sense, whole.objective(values));
        for (String name : whole.variableNames) {
            int j = builder.addVariable(name);
            builder.setCost(j, pinned.get(j) ? 0 : whole.costs[j]);
        }
        SparseMatrix byRows = whole.matrix.transpose();
        double[] offsets = whole.rowsAt(values);
        for (int i = 0; i < offsets.length; i++) {
            offsets[i] = Math.abs(offsets[i]) <= CANCELLATION * Math.abs(whole.offsets[i]) ? 0 : offsets[i];
        }
        int rowCount = 0;
        for (Block block : whole.blocks) {
            int first = rowCount;
            for (int i = block.start(); i < block.end(); i++) {
                places[i] = holds(block.cone(), offsets[i]) && isAllPinned(byRows, i) ? -1 : rowCount++;
            }
            builder.addBlock(block.name(), block.cone(), block.cone().isLinear() ? rowCount - first : block.order());
        }
        for (int i = 0; i < places.length; i++) {
            if (places[i] >= 0) {
                builder.setOffset(places[i], offsets[i]);
                for (int p = byRows.start(i); p < byRows.end(i); p++) {
                    builder.addEntry(places[i], byRows.row(p), pinned.get(byRows.row(p)) ? 0 : byRows.value(p));
                }
            }
        }
        return builder.build();
    }

    private static boolean holds(Cone cone, double value) {
        return cone.isLinear() && (value == 0 || cone == (value > 0 ? Cone.NONNEGATIVE : Cone.NONPOSITIVE));
    }

    private boolean isAllPinned(SparseMatrix byRows, int row) {
        for (int p = byRows.start(row); p < byRows.end(row); p++) {
            if (!pinned.get(byRows.row(p))) {
                return false;
            }
        }
        return true;
    }
}
