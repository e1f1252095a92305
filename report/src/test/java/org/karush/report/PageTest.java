package org.karush.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's blocks that are fenced as {@code java report}, which no module under this one could compile. */
class PageTest {
    private static final String PROGRAM = """
            import java.nio.file.*;
            import java.util.*;
            import org.karush.nlp.*;
            import org.karush.report.*;
            class Page { public static void main(String[] args) throws Exception { %s } }
            """;

    @Test
    @Timeout(300)
    void theSnippetsPrintWhatTheySay(@TempDir Path folder) throws IOException, InterruptedException {
        String statements = Pattern.compile("(?ms)^```java report\\R(.*?)^```")
                .matcher(Files.readString(Path.of("../docs/reports.md")))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        Files.writeString(folder.resolve("Page.java"), PROGRAM.formatted(statements));
        Path examples = Files.createDirectory(folder.resolve("examples"));
        Files.copy(Path.of("../examples/can.mod"), examples.resolve("can.mod"));

        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java, "-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path"), "Page.java")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = process.inputReader().lines().collect(Collectors.joining("\n"));
        assertEquals(0, process.waitFor(), output);
        assertTrue(
                output.contains("volume = 1128.3792 (maximised)") && Files.exists(folder.resolve("can.html")), output);
    }
}
