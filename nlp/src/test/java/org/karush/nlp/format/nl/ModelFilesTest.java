package org.karush.nlp.format.nl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.karush.core.InvalidInputException;
import org.karush.core.Sense;
import org.karush.core.Status;
import org.karush.nlp.Model;
import org.karush.nlp.format.ModelFiles;
import org.karush.nlp.problem.Problem;

class ModelFilesTest {
    private static final Map<String, String> OUT_OF_SCOPE = Map.of(
            "element.nl", "imported function 'element'",
            "feasible.nl", "logical constraints",
            "ssd.nl", "logical constraints",
            "test.nl", "logical constraints",
            "numberof.nl", "'numberof'",
            "bard1.nl", "complementarity",
            "josephy.nl", "complementarity",
            "sample.nl", "complementarity",
            "mpcc_complementarity.nl", "complementarity");

    @TempDir
    Path folder;

    @Test
    void readsTheQuadraticPartsOfAnLpFile() throws IOException {
        Problem problem = NlSamples.read(Files.writeString(folder.resolve("q.LP"), """
                Maximize
                 gain: 2 x + [ 4 x * y - 2 y ^ 2 ] / 2 + 10
                Subject To
                 disc: y + [ x ^ 2 ] <= 9
                Bounds
                 -1 <= x <= 3
                General
                 y
                End
                """));
        assertEquals(Sense.MAXIMIZE, problem.sense);
        assertEquals("disc", problem.constraintNames.get(0));
        assertEquals("{1}", problem.integer.toString());
        assertArrayEquals(new double[] {-1, 0}, problem.variableBounds.lower);
        assertArrayEquals(new double[] {9}, problem.constraintBounds.upper);
        assertArrayEquals(new double[] {9, 9}, problem.interpreter().evaluate(new double[] {2, 5}, problem.parameters));
    }

    @Test
    void readsTheDataFilesGivenAndWritesTheModelAsNl() throws IOException {
        Path mod = Files.writeString(folder.resolve("m.mod"), "param a; param b; var x; minimize f: (x - a)^2 + b;");
        Files.writeString(folder.resolve("m.dat"), "param a := 1; param b := 2;");
        Path first = Files.writeString(folder.resolve("first.dat"), "param a := 3;");
        Path second = Files.writeString(folder.resolve("second.dat"), "param b := 4;");
        assertEquals(2, Model.read(mod).solve().objective(), 1e-9);

        Model model = Model.read(mod, first, second);
        model.getParameter("b").set(5);
        model.write(folder.resolve("out.nl"));
        Model written = Model.read(folder.resolve("out.nl"));
        assertEquals(3, written.solve().value("x"), 1e-7);
        assertEquals(5, written.solve().objective(), 1e-9);
        assertThrows(IllegalArgumentException.class, () -> model.write(folder.resolve("out.mod")));
    }

    @Test
    void refusesAnUnknownEndingAndValuesThatAFormatCannotTake() {
        assertThrows(InvalidInputException.class, () -> Model.read(Path.of("model.xlsx")));
        InvalidInputException e = assertThrows(
                InvalidInputException.class, () -> ModelFiles.open(Path.of("m.nl"), List.of(), Map.of("p", "1")));
        assertTrue(e.getMessage().contains("only a .mod file"));
    }

    @Test
    void readsOrRefusesByNameEachPublicSample() throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.walk(samples())) {
            files = all.filter(file -> file.toString().endsWith(".nl")).toList();
        }
        assertTrue(files.size() > 30);
        for (Path file : files) {
            String cause = OUT_OF_SCOPE.get(file.getFileName().toString());
            if (cause == null) {
                assertTrue(NlSamples.read(file).variableCount() > 0, file.toString());
            } else {
                InvalidInputException e = assertThrows(InvalidInputException.class, () -> Model.read(file));
                assertTrue(e.getMessage().contains(cause), e.getMessage());
            }
        }
    }

    @Test
    void readsOtherSolversAnswers() {
        Problem diet = NlSamples.read(samples().resolve("ampl-asl/diet.nl"));
        SolFile minos = SolReader.read(samples().resolve("ampl-asl/diet.sol"), 8, 4);
        assertEquals(88.2, diet.interpreter().evaluate(minos.x, diet.parameters)[4], 1e-12);
        for (String name : List.of("hs071", "hs071_badsuffix", "hs071_uno", "hs071_vbtol")) {
            assertEquals(5.4, SolReader.read(samples().resolve("moi/" + name + ".sol"), 4, 2).x[3], 1e-7, name);
        }
        assertEquals(Status.INFEASIBLE, SolReader.read(samples().resolve("moi/hs071_infeasible.sol"), 4, 2).status);
        // This one declares no duals, and then has them.
        assertThrows(
                InvalidInputException.class, () -> SolReader.read(samples().resolve("moi/hs071_noduals.sol"), 4, 2));
    }

    private static Path samples() {
        String problems = System.getProperty("karush.problems", "");
        assumeFalse(problems.isEmpty());
        return Path.of(problems, "formats", "nl");
    }
}
