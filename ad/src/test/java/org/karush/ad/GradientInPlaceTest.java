package org.karush.ad;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class GradientInPlaceTest {
    private final Differentiable f = Differentiable.of(3, x -> x[2].times(x[0].sqrt()));

    @Test
    void overwritesEveryEntry() {
        double[] gradient = {9, 9, 9};
        assertEquals(6, f.valueAndGradient(new double[] {4, 1, 3}, gradient));
        assertArrayEquals(new double[] {0.75, 0, 2}, gradient);
    }

    @Test
    void refusesAShortArrayAndAPointWithNoDerivative() {
        assertThrows(IllegalArgumentException.class, () -> f.valueAndGradient(new double[] {4, 1, 3}, new double[2]));
        assertThrows(EvaluationException.class, () -> f.valueAndGradient(new double[] {0, 1, 3}, new double[3]));
    }
}
