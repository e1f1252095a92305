package org.karush.nlp.format.ampl;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.karush.core.InvalidInputException;
import org.karush.core.Sense;
import org.karush.core.internal.Deadline;
import org.karush.nlp.problem.Problem;

class ModReaderTest {
    @Test
    void readsTheTextbookAndTheHardCases() throws IOException {
        assertEquals(List.of(), unread(Path.of("src/test/resources/textbook"), "*.mod"));
        assertEquals(List.of(), unread(Path.of("src/test/resources/hard-cases"), "*.mod"));
    }

    @Test
    void readsTheHockSchittkowskiModels() throws IOException {
        String problems = System.getProperty("karush.problems", "");
        assumeFalse(problems.isEmpty());
        assertEquals(List.of(), unread(Path.of(problems, "cute-mod"), "hs*.mod.gz"));
    }

    @Test
    void namesAreAsAmplPrintsThem() {
        Problem problem = Models.read("""
                var x {{2}, {'a', "it's"}};
                var θ {{-1, 0.5, 1e-5, 1e20}};
                s.t. c {i in 1..3: i <> 2}: θ[0.5] >= i;
                only {if 1 > 2}: θ[-1] = 0;
                also {if 1 < 2}: θ[-1] = 0;
                """);
        assertEquals(
                List.of("x[2,'a']", "x[2,'it''s']", "θ[-1]", "θ[0.5]", "θ[1e-05]", "θ[1e+20]"),
                Models.names(problem.variableNames));
        assertEquals(List.of("c[1]", "c[3]", "also"), Models.names(problem.constraintNames));
        assertNull(problem.objectiveName);
    }

    @Test
    void theSideWithoutVariablesIsTheBound() {
        Problem problem = Models.read("""
                var x := 2; var y := 7;
                subject to a: 3 >= x;
                subject to b: x == y;
                subj to c := 0.5: 9 >= x * y >= 1;
                subject to d: -Infinity <= y <= 4;
                """);
        assertArrayEquals(new double[] {2, -5, 14, 7, 0}, Models.values(problem));
        assertArrayEquals(new double[] {NEGATIVE_INFINITY, 0, 1, NEGATIVE_INFINITY}, problem.constraintBounds.lower);
        assertArrayEquals(new double[] {3, 0, 9, 4}, problem.constraintBounds.upper);
        assertArrayEquals(new double[] {0, 0, 0.5, 0}, problem.dualStart);
    }

    @Test
    void variablesTakeTheirAttributes() {
        Problem problem = Models.read("var a 'alias' integer >= -1 := 4; var b binary; var c <= 2, default a + 1;");
        assertArrayEquals(new double[] {-1, 0, NEGATIVE_INFINITY}, problem.variableBounds.lower);
        assertArrayEquals(new double[] {POSITIVE_INFINITY, 1, 2}, problem.variableBounds.upper);
        assertArrayEquals(new double[] {4, 0, 5}, problem.start);
        assertEquals("{0, 1}", problem.integer.toString());
    }

    @Test
    void theFirstObjectiveCountsUnlessAnotherIsChosen() {
        String model = "var x := 2; maximize f: x;\nminimize g: x^2;";
        List<String> notices = new ArrayList<>();
        Problem first = Models.builder(model.getBytes(UTF_8), Map.of(), notices).build();
        assertEquals(Sense.MAXIMIZE, first.sense);
        assertTrue(notices.get(0).endsWith("test.mod:2: only the first objective, 'f', is used"));
        assertEquals("g", Models.read(model + "objective g;").objectiveName);
        assertEquals("g", Models.read(model + "drop f;").objectiveName);
    }

    @Test
    void letSeesPresentValuesAndDefinitionsFollowIt() {
        Problem problem = Models.read("""
                param n default 2;
                param twice := 2 * n;
                set S default {};
                var x {1..twice} := twice;
                var total = sum {i in 1..2} x[i];
                let x[1] := total;
                let n := n + 1;
                let {i in 2..3} x[i] := x[i-1] + 1;
                for {i in 4..6} { if i = 5 then continue; let S := S union {i}; }
                let x[6] := total + card(S);
                """);
        assertArrayEquals(new double[] {8, 9, 7, 6, 6, 19}, problem.start);
    }

    @Test
    void loopsRunUntilTheyAreDone() {
        Problem problem = Models.read("""
                var root := 1; var turns; param area := 2;
                repeat { let root := (root + area / root) / 2; } until abs(root^2 - area) < 1e-14;
                repeat while turns < 10 { let turns := turns + 1; if turns = 4 then break; else {} }
                """);
        assertArrayEquals(new double[] {Math.sqrt(2), 4}, problem.start, 1e-14);
    }

    @Test
    void fixAndDrop() {
        Problem problem = Models.read("""
                var x {i in 1..3} >= 0, := i;
                c {i in 1..3}: x[i] <= 9;
                fix x; unfix x[2]; fix x[3] := 5; let x[1] := 4;
                drop c; restore {i in 2..3} c[i]; drop c[2];
                """);
        assertArrayEquals(new double[] {4, 0, 5}, problem.variableBounds.lower);
        assertArrayEquals(new double[] {4, POSITIVE_INFINITY, 5}, problem.variableBounds.upper);
        assertEquals(List.of("c[3]"), Models.names(problem.constraintNames));
    }

    @Test
    void theModelIsAsItStandsAtSolve() {
        List<String> notices = new ArrayList<>();
        byte[] model = """
                reset; option solver_options $solver_options" a;b";
                param p; var x := p;
                solve;
                display x.lb; display x;
                let x := 9;
                for {i in 1..2} { printf "%d;\\n", i; }
                data; param p := 3; end;
                no model here
                """.getBytes(UTF_8);
        assertArrayEquals(
                new double[] {3}, Models.builder(model, Map.of(), notices).build().start);
        assertEquals(
                List.of(
                        "1: 'reset' is skipped",
                        "1: 'option' is skipped",
                        "3: 'solve' is skipped",
                        "4: 'display' is skipped",
                        "5: 'let' is skipped, as it comes after 'solve'",
                        "6: 'for' is skipped, as it comes after 'solve'"),
                notices.stream().map(n -> n.replaceAll(".*test.mod:", "")).toList());
        assertArrayEquals(new double[] {1}, Models.read("var x; for {i in 1..3} { let x := i; solve; }").start);
    }

    @Test
    void dataFilesAreFoundAndServeTheModelsCommands(@TempDir Path folder) throws IOException {
        Path model = Files.writeString(
                folder.resolve("m.mod"), "param p; var x; var y; var z; let x := p; let z := 1; solve;");
        Files.writeString(folder.resolve("m.dat"), "let y := 5; param p := 2; var z := 6;");
        Path other = Files.writeString(folder.resolve("other.dat"), "data;\nparam p := 3;");
        assertArrayEquals(new double[] {2, 5, 6}, read(model, List.of()).start);
        assertArrayEquals(new double[] {3, 0, 1}, read(model, List.of(other)).start);
        var twice =
                assertThrows(InvalidInputException.class, () -> read(model, List.of(folder.resolve("m.dat"), other)));
        assertEquals(other.toString(), twice.source());
        assertEquals(2, twice.line());
    }

    @Test
    void textAsWordProcessorsSaveIt() {
        byte[] model = "# größe\r\nvar\u00a0x ≥ −1.5D+1,\t≤ 2;\r\n".getBytes(UTF_16);
        Problem problem = Models.builder(model, Map.of(), new ArrayList<>()).build();
        assertEquals(-15, problem.variableBounds.lower[0]);
        assertEquals(2, problem.variableBounds.upper[0]);
    }

    private static Problem read(Path model, List<Path> data) {
        return ModReader.read(model, data, Map.of(), Deadline.none()).model().build();
    }

    private static List<String> unread(Path folder, String pattern) throws IOException {
        List<String> unread = new ArrayList<>();
        int count = 0;
        try (var files = Files.newDirectoryStream(folder, pattern)) {
            for (Path file : files) {
                count++;
                try {
                    read(file, List.of());
                } catch (InvalidInputException e) {
                    unread.add(file.getFileName().toString());
                }
            }
        }
        assertTrue(count > 10);
        return unread;
    }
}
