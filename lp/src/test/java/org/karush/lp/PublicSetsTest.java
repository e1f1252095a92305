package org.karush.lp;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.core.InvalidInputException;
import org.karush.core.Status;
import org.karush.lp.format.ProgramFile;
import org.karush.lp.network.DimacsFile;

/** Runs on the public problem sets, in the folder that the property {@code karush.problems} names. */
class PublicSetsTest {
    /** Files with special ordered sets, or an objective's brackets without "/ 2", besides those named invalid. */
    private static final Set<String> REFUSED =
            Set.of("conic.mps", "spec_sections.mps", "model1.lp", "model1_tricky.lp", "tricky_quadratic.lp");

    private final Path problems = Path.of(System.getProperty("karush.problems", ""));

    @BeforeEach
    void needsTheProblems() {
        assumeFalse(problems.toString().isEmpty());
    }

    @ParameterizedTest
    @ValueSource(strings = {"netlib", "netlib-infeasible", "miplib"})
    void answersMatchTheReference(String set) {
        Json.read(problems.resolve(set + "/reference.json")).members().forEach((name, expected) -> {
            LpSolution solution = LinearProgram.read(problems.resolve(set + "/" + name + ".mps.gz"))
                    .solve();
            assertEquals(expected.get("status").text(), solution.status().toString(), name);
            if (solution.status() == Status.OPTIMAL) {
                double objective = expected.get("objective").number();
                double tolerance = expected.get("tolerance").number() * Math.max(1, Math.abs(objective));
                assertEquals(objective, solution.objective(), tolerance, name);
            }
            if (!solution.program().hasIntegers()) {
                assertDoesNotThrow(() -> Evidence.checked(solution), name);
            }
        });
    }

    @Test
    void quadraticProgramsHaveTheirPublishedSizes() {
        Json.read(problems.resolve("maros-meszaros/reference.json")).members().forEach((name, expected) -> {
            ProgramFile file = ProgramFile.read(problems.resolve("maros-meszaros/" + name + ".qps.gz"));
            assertTrue(file.objectiveTerms().size() > 0, name);
            assertEquals(expected.get("n").number(), file.linearPart().variableCount(), name);
            assertEquals(expected.get("m").number(), file.linearPart().rowCount(), name);
        });
    }

    @Test
    void formatSamplesAreReadOrRefusedAtALine() throws IOException {
        try (Stream<Path> files = Files.walk(problems.resolve("formats"))) {
            for (Path file : files.filter(path -> path.toString().matches(".*\\.(lp|mps)"))
                    .toList()) {
                String name = file.getFileName().toString();
                if (name.startsWith("invalid") || REFUSED.contains(name)) {
                    assertTrue(assertThrows(InvalidInputException.class, () -> ProgramFile.read(file), name)
                                    .line()
                            > 0);
                } else {
                    assertTrue(ProgramFile.read(file).linearPart().variableCount() > 0, name);
                }
            }
        }
    }

    @Test
    void networksMatchTheirOptima() throws IOException {
        List<String> lines = Files.readAllLines(problems.resolve("dimacs/optima.csv"));
        for (String line : lines.subList(1, lines.size())) {
            String[] fields = line.split(",");
            LinearProgram program =
                    DimacsFile.read(problems.resolve("dimacs/" + fields[0])).toProgram();
            assertEquals(
                    Double.parseDouble(fields[1]),
                    Evidence.checked(program.solve()).objective(),
                    1e-9,
                    line);
        }
    }
}
