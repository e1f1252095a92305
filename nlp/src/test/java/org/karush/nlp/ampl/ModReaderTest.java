package org.karush.nlp.ampl;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ModReaderTest {
    @Test
    void readsTheTextbookAndTheHardCases() throws IOException {
        for (String folder : List.of("textbook", "hard-cases")) {
            try (var files = Files.newDirectoryStream(Path.of("src/test/resources", folder), "*.mod")) {
                for (Path file : files) {
                    var problem = ModReader.read(file, List.of(), Map.of(), notice -> {})
                            .build();
                    assertTrue(problem.variableCount() > 0, file.toString());
                }
            }
        }
    }
}
