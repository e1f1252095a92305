package org.karush.nlp.method.fit;

import java.util.Arrays;
import org.karush.ad.batch.Pattern;

/** JᵀWJ as a full triangle of a few rows, summed over blocks of the Jacobian's rows. */
final class DenseProducts implements NormalMatrix {
    private final Pattern pattern;
    private final Block block;
    private final double[] weighted;

    DenseProducts(Pattern jacobian, int size) {
        pattern = NormalMatrix.fullTriangle(size);
        block = new Block(jacobian, size);
        weighted = new double[block.length];
    }

    @Override
    public Pattern pattern() {
        return pattern;
    }

    @Override
    public void form(double[] entries, double[] weights, double[] units, double[] result) {
        Arrays.fill(result, 0);
        for (int first = 0; first < weights.length; first += block.length) {
            int count = block.gather(entries, first, units);
            for (int j = 0, at = 0; j < units.length; j++) {
                double[] column = block.columns[j];
                for (int i = 0; i < count; i++) {
                    weighted[i] = weights[first + i] * column[i];
                }
                for (int k = 0; k <= j; k++) {
                    result[at++] += Block.dot(weighted, block.columns[k], count);
                }
            }
        }
    }
}
