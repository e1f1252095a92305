package org.karush.report.content;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.karush.core.internal.NumberText;

class NumbersTest {
    @Test
    void writesNumbersForPeople() {
        assertEquals("1128.379", Numbers.text(1128.37917));
        assertEquals("0", Numbers.text(-0.0));
        assertEquals("-0.00025", Numbers.text(-2.5e-4));
        assertEquals("1e7", Numbers.text(9999999.99));
        assertEquals("4.9e-324", Numbers.text(Double.MIN_VALUE));
        assertEquals("1.00e+01", NumberText.scientific(9.999, 3));
        assertEquals("0.00e+00", NumberText.scientific(0, 3));
        assertEquals("-2.5e-100", NumberText.scientific(-2.5e-100, 2));
    }

    @Test
    void roundsToWhatAnErrorAllows() {
        assertEquals(1.23, Numbers.rounded(1.23456, 0.004));
        assertEquals(0.3, Numbers.rounded(0.31, 0.06));
        assertEquals(0, Numbers.rounded(1e-10, 1e-10));
        assertEquals(1200, Numbers.rounded(1234, 20));
        assertEquals(1.23456, Numbers.rounded(1.23456, Double.NaN));
    }
}
