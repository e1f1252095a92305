package org.karush.core.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class NamesTest {
    @Test
    void findsEveryNameByStringAndByBytesAsItGrows() {
        Names names = new Names("x");
        for (int k = 0; k < 3000; k++) {
            String name = (k % 3 == 0 ? "größe" : "row") + k;
            assertEquals(-1, indexOfBytes(names, name));
            assertEquals(k, names.add(name));
            assertEquals(k, indexOfBytes(names, name));
            assertEquals(k / 2, names.indexOf(names.get(k / 2)));
        }
    }

    @Test
    void tellsApartNamesWithOneHashCode() {
        Names names = new Names("x");
        names.add("Aa");
        assertEquals(-1, indexOfBytes(names, "BB"));
        names.add("BB");
        assertEquals(1, indexOfBytes(names, "BB"));
    }

    @Test
    void namesTheUnnamedAndFindsTheFirstOfARepeat() {
        Names names = new Names("x");
        names.add(null);
        names.add("a");
        assertEquals(0, names.indexOf("x[1]"));
        names.add("a");
        assertEquals(1, names.indexOf("a"));
        names.set(1, "b");
        assertEquals(2, names.indexOf("a"));
        assertEquals("a'", names.unused("a"));
    }

    @Test
    void aCopyGrowsApart() {
        Names names = new Names("x");
        names.add("a");
        assertEquals(0, names.indexOf("a"));
        Names copy = names.copy();
        names.add(null);
        copy.add("b");
        assertEquals(-1, names.indexOf("b"));
        assertEquals(1, names.indexOf("x[2]"));
        assertEquals(1, copy.indexOf("b"));
        assertEquals(-1, copy.indexOf("x[2]"));
    }

    private static int indexOfBytes(Names names, String name) {
        byte[] text = (" " + name + " ").getBytes(UTF_8);
        return names.indexOf(text, 1, text.length - 1);
    }
}
