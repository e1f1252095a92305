package org.karush.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What the compiled verifier refers to, as jdeps reads it from the class files. */
class DependenciesTest {
    private record Use(String user, String used) {}

    private static List<Use> uses;

    @BeforeAll
    static void readTheClassFiles() throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-verbose:class"));
        try (Stream<Path> files = Files.walk(Path.of("target/classes/org"))) {
            files.map(Path::toString).filter(name -> name.endsWith(".class")).forEach(arguments::add);
        }
        StringWriter report = new StringWriter();
        PrintWriter out = new PrintWriter(report);
        assertEquals(0, ToolProvider.findFirst("jdeps").orElseThrow().run(out, out, arguments.toArray(String[]::new)));
        uses = Pattern.compile("(?m)^\\s+(\\S+)\\s+->\\s+(\\S+)")
                .matcher(report.toString())
                .results()
                .map(line -> new Use(line.group(1), line.group(2)))
                .toList();
    }

    @Test
    void usesProblemsAndAnswersButNoSolversInternals() {
        Set<String> allowed = Set.of(
                "org.karush.nlp",
                "org.karush.nlp.problem",
                "org.karush.nlp.cone",
                "org.karush.nlp.conic",
                "org.karush.lp",
                "org.karush.lp.game",
                "org.karush.lp.network",
                "org.karush.lp.proof",
                "org.karush.linalg");
        Set<String> packages = new TreeSet<>();
        for (Use use : uses) {
            if (use.used.matches("org\\.karush\\.(nlp|lp|linalg)\\..*")) {
                packages.add(use.used.substring(0, use.used.lastIndexOf('.')));
            }
        }
        assertEquals(allowed, packages);
    }

    @Test
    void onlySecondDerivativesComeFromTheCompiledKernels() {
        assertEquals(
                Set.of("org.karush.verification.local.Derivatives"), usersOf("org.karush.ad.batch.CompiledFunctions"));
    }

    @Test
    void onlyTheGeneratorsNeedATestLibrary() {
        assertEquals(Set.of("org.karush.verification.testing.PlantedProblems"), usersOf("net.jqwik."));
        assertEquals(Set.of(), usersOf("org.junit."));
        assertEquals(Set.of(), usersOf("org.opentest4j."));
    }

    private static Set<String> usersOf(String prefix) {
        Set<String> users = new TreeSet<>();
        uses.stream().filter(use -> use.used.startsWith(prefix)).forEach(use -> users.add(use.user));
        return users;
    }
}
