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
}
