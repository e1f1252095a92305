package org.karush.nlp.method.fit;

import java.util.Arrays;
import java.util.SplittableRandom;

/** An objective read as a constant plus Σ wᵢ ρᵢ(rᵢ(x)), with positive weights w and a {@link Loss} ρ for each term. */
final class SumOfSquares {
    private static final int SAMPLE = 1000;
    private static final int SAMPLE_PER_VARIABLE = 50;

    /** The node of each residual, in the order written. */
    final int[] residuals;

    final double[] weights;
    final Loss[] losses;
    final double[] lossScales;

    /** What the objective, as minimised, adds to the sum. */
    final double constant;

    /** Whether any loss is other than the square. */
    final boolean robust;

    SumOfSquares(int[] residuals, double[] weights, Loss[] losses, double[] lossScales, double constant) {
        this.residuals = residuals;
        this.weights = weights;
        this.losses = losses;
        this.lossScales = lossScales;
        this.constant = constant;
        robust = Arrays.stream(losses).anyMatch(loss -> loss != Loss.SQUARE);
    }

    int count() {
        return residuals.length;
    }

    /**
     * Returns enough terms to show what a fit of so many variables is like: all, or one from each of many equal
     * stretches, at random so as not to beat with a period in the data.
     */
    SumOfSquares sample(int variables) {
        long wanted = Math.max(SAMPLE, (long) SAMPLE_PER_VARIABLE * variables);
        if (count() <= 2 * wanted) {
            return this;
        }
        SplittableRandom random = new SplittableRandom(1);
        int[] chosen = new int[(int) wanted];
        Arrays.setAll(chosen, k -> (int) random.nextLong((long) k * count() / wanted, (k + 1L) * count() / wanted));
        return new SumOfSquares(
                Arrays.stream(chosen).map(i -> residuals[i]).toArray(),
                Arrays.stream(chosen).mapToDouble(i -> weights[i]).toArray(),
                Arrays.stream(chosen).mapToObj(i -> losses[i]).toArray(Loss[]::new),
                Arrays.stream(chosen).mapToDouble(i -> lossScales[i]).toArray(),
                0);
    }
}
