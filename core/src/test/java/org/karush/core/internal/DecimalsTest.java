package org.karush.core.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalsTest {
    private static double parse(String text) {
        byte[] padded = ("7" + text + "7").getBytes(UTF_8);
        return Decimals.parse(padded, 1, padded.length - 1);
    }

    @Property(seed = "1")
    void roundsAsTheJdkDoes(@ForAll long digits, @ForAll @IntRange(min = -25, max = 25) int scale) {
        BigDecimal number = BigDecimal.valueOf(digits, scale);
        assertEquals(Double.parseDouble(number.toString()), parse(number.toString()));
        assertEquals(Double.parseDouble(number.toString()), parse(number.toPlainString()));
    }

    @ParameterizedTest
    @CsvSource({"1.5D+3,1500", "-.5,-0.5", "+2.,2", "1d-2,0.01", "-Inf,-Infinity", "INFINITY,Infinity"})
    void readsOtherSpellings(String text, double value) {
        assertEquals(value, parse(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "1e", "1e+", "1.2.3", "1f", "1d", "0x10", "nan", "1,5", "infinite"})
    void refusesWhatIsNoNumber(String text) {
        assertEquals(Double.NaN, parse(text));
    }

    @Test
    void namesADecimalComma() {
        assertEquals("'1,5' has a decimal comma; write 1.5", Decimals.complaint("1,5".getBytes(UTF_8), 0, 3));
    }
}
