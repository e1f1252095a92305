package org.karush.core.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class NumberTextTest {
    @Test
    void exactFormsReadBack() {
        for (double value : new double[] {3, -0.1, 1e-9, 1e15, 123456789012345.0, Math.PI, Double.MIN_VALUE}) {
            assertEquals(value, Double.parseDouble(NumberText.exact(value)));
            assertEquals(value, Double.parseDouble(NumberText.general(value)));
        }
        assertEquals("3", NumberText.exact(3));
        assertEquals("1.5e-09", NumberText.general(1.5e-9));
    }

    @Test
    void formsForPeopleAreRounded() {
        assertEquals("1128.379", NumberText.rounded(1128.3791671, 7));
        assertEquals("1.5e-9", NumberText.rounded(1.5e-9, 7));
        assertEquals("undefined", NumberText.rounded(Double.NaN, 7));
        assertEquals("1.13e3", NumberText.brief(1128.3791671));
        assertEquals("1.13e+03", NumberText.scientific(1128.3791671, 3));
        assertEquals("0.00e+00", NumberText.scientific(0, 3));
    }
}
