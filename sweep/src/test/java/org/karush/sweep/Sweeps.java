package org.karush.sweep;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.function.Executable;
import org.karush.nlp.Options;

/** What the tests of sweeps share. */
final class Sweeps {
    static final Sweep CAN = Sweep.read(Path.of("../examples/can.mod"));

    private Sweeps() {}

    /** The radius of the best can. Its height is twice that. */
    static double radius(double area) {
        return Math.sqrt(area / (6 * Math.PI));
    }

    static Options threads(int count) {
        return Options.builder().threads(count).build();
    }

    static List<String> column(String results, String name) {
        return CsvReader.builder().ofNamedCsvRecord(results).stream()
                .map((NamedCsvRecord row) -> row.getField(name))
                .toList();
    }

    static void assertRefused(String phrase, Executable work) {
        String message = assertThrows(IllegalArgumentException.class, work).getMessage();
        assertTrue(message.contains(phrase), message);
    }
}
