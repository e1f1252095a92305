package org.karush.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.karush.cli.Run.CAN;
import static org.karush.cli.Run.karush;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a script that was written against release 0.1.0 relies on: flags, JSON keys and exit codes. */
class FirstReleaseTest {
    private static final Path CALLS = Path.of("src/test/resources/release-0.1.0.txt");

    /** The calls run in order, since some read what earlier ones wrote. */
    @Test
    void everyCallStillHasItsExitCodeAndKeys(@TempDir Path folder) throws IOException {
        List<String> calls = Files.readAllLines(CALLS).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
        assertEquals(33, calls.size());
        for (String call : calls) {
            String[] parts = call.split(" \\| ?", -1);
            Run run = karush(Arrays.stream(parts[1].split(" "))
                    .map(word -> word.replace("IN/", "src/test/resources/").replace("OUT/", folder + "/"))
                    .toArray());
            assertEquals(Integer.parseInt(parts[0]), run.exitCode(), parts[1] + "\n" + run.out() + run.err());
            assertFalse(run.err().contains("ignores it"), run.err());
            if (!parts[2].isEmpty()) {
                Set<String> lost = new TreeSet<>(List.of(parts[2].split(" ")));
                lost.removeAll(Run.leaves(run.out()).keySet());
                assertEquals(Set.of(), lost, parts[1]);
            }
        }
    }

    @Test
    void everyMethodKeepsItsName() {
        for (String method : "auto barrier lagrange-newton newton bfgs lbfgs gradient coordinate simplex".split(" ")) {
            Run run = karush("solve", "--json", "--method", method, CAN);
            assertEquals(CAN.toString(), run.field("/file"), method + ": " + run.err());
        }
    }
}
