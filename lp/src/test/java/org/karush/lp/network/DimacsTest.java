package org.karush.lp.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.core.InvalidInputException;
import org.karush.lp.Mutations;

class DimacsTest {
    private static final String[] SAMPLES = {
        "c two routes\np min 3 3\nn 1 5\nn 3 -5\na 1 2 0 4 1\na 2 3 0 9 1\na 1 3 2 9 7\n",
        "p max 2000000000 3\nn 1 s\nn 3 t\na 1 2 4\na 2 3 9\na 1 3 2.5",
        "p asn 4 3\nn 1\nn 2\na 1 3 1\na 1 4 5\na 2 3 2\n"
    };

    @Test
    void readsEachKindOfProblem() {
        assertEquals(20, read(SAMPLES[0]).toProgram().solve().objective());
        assertEquals(6.5, read(SAMPLES[1]).toProgram().solve().objective());
        assertEquals(7, read(SAMPLES[2]).network().minimumCostFlow().cost());
        assertEquals("3", read(SAMPLES[1]).sink().orElseThrow());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            p min 3 3 | p min 3 2000000000 | 7: the file has 3 arcs
            p min 3 3 | p sp 3 3           | 2: the problem must be
            a 2 3     | a 2 4              | 6: a node must be a whole number from 1 to 3
            2 9 7     | 2 1 7              | 7: the capacity 1.0 is less
            0 4 1     | 0 4 1,5            | decimal comma
            0 4 1     | 0 4                | 5: a number is missing
            """)
    void faultsAreRefusedWithLineAndCause(String from, String to, String cause) {
        String message = assertThrows(InvalidInputException.class, () -> read(SAMPLES[0].replace(from, to)))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Property(seed = "1", tries = 2000)
    void damagedFilesGiveANetworkOrALocatedError(@ForAll long seed, @ForAll @IntRange(max = 2) int sample) {
        try {
            read(Mutations.of(SAMPLES[sample], seed)).toProgram();
        } catch (InvalidInputException e) {
            assertTrue(e.line() > 0);
        }
    }

    private static DimacsFile read(String text) {
        return new DimacsReader("test.min", text.getBytes(UTF_8)).read();
    }
}
