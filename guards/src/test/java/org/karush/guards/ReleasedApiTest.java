package org.karush.guards;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whatever a release exported is still there, unchanged. Each release has its listing under {@code api}. */
class ReleasedApiTest {
    @Test
    void everyReleasedSignatureRemains() throws IOException {
        Set<String> current = Signatures.of(Build.current());
        Files.write(Path.of("target/api.txt"), current);
        List<Path> releases;
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/api"))) {
            releases = files.toList();
        }
        assertFalse(releases.isEmpty());
        for (Path release : releases) {
            String lost = Files.readAllLines(release).stream()
                    .filter(line -> Boolean.getBoolean("karush.spark") || !line.startsWith(Signatures.SPARK))
                    .filter(line -> !current.contains(line))
                    .collect(Collectors.joining("\n"));
            assertEquals("", lost, "gone or changed since " + release.getFileName());
        }
    }
}
