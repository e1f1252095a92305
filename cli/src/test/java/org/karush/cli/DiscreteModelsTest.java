package org.karush.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.cli.Run.assertSays;
import static org.karush.cli.Run.karush;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.core.Sense;
import org.karush.lp.LinearProgram;

/** Integer programs and networks, from file to verdict. */
class DiscreteModelsTest {
    @TempDir
    Path folder;

    /** Returns a file, in the format of the ending, whose optimum is 40 and whose relaxation's is 41.25. */
    private Path tables(String ending) throws IOException {
        Path mod = Files.writeString(folder.resolve("tables.mod"), """
                var x integer >= 0; var y integer >= 0;
                maximize profit: 5 * x + 8 * y;
                subject to labour: x + y <= 6;
                subject to wood: 5 * x + 9 * y <= 45;
                """);
        Path lp = Files.writeString(
                folder.resolve("tables.lp"),
                "Maximize\n 5 x + 8 y\nSubject To\n x + y <= 6\n 5 x + 9 y <= 45\nGeneral\n x y\nEnd\n");
        assertEquals(0, karush("convert", mod, folder.resolve("tables.nl")).exitCode());
        LinearProgram.read(lp).write(folder.resolve("tables.mps"));
        return folder.resolve("tables." + ending);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mod", "lp", "nl", "mps"})
    void integersAreKeptInEveryFormat(String ending) throws IOException {
        Path file = tables(ending);
        Path saved = folder.resolve("answer.json");
        Run run = karush("solve", "--json", "--save", saved, file);
        assertEquals(0, run.exitCode(), run::toString);
        assertEquals(5, run.number("/x/y"));
        assertEquals(40, run.number("/bound"), 1e-9);
        assertEquals(0, run.number("/gap"), 1e-9);
        assertEquals("global-optimum", run.field("/certificate/verdict"));
        assertEquals("global-optimum", karush("verify", "--json", file, saved).field("/certificate/verdict"));
        assertSays(karush("solve", file).out(), "Bound 40, a gap of 0%");
        assertEquals(2, karush("solve", "--method", "barrier", file).exitCode());
    }

    @Test
    void aStoppedSearchIsOnlyFeasible() throws IOException {
        Random random = new Random(5);
        LinearProgram knapsack = new LinearProgram();
        knapsack.setSense(Sense.MAXIMIZE);
        knapsack.addRow("weight", Double.NEGATIVE_INFINITY, 20_000.5);
        for (int j = 0; j < 30; j++) {
            int weight = 1000 + random.nextInt(1000);
            knapsack.setInteger(knapsack.addVariable("item" + j, 0, 1, weight + random.nextDouble()), true);
            knapsack.setCoefficient(0, j, weight);
        }
        Path file = folder.resolve("knapsack.lp");
        knapsack.write(file);
        Run run = karush("solve", "--json", "--iteration-limit", 200, file);
        assertEquals(1, run.exitCode());
        assertEquals("iteration-limit", run.field("/status"));
        assertEquals("feasible", run.field("/certificate/verdict"));
        assertTrue(run.number("/gap") > 0);
        assertEquals(run.number("/bound") / run.number("/objective") - 1, run.number("/gap"), 1e-12);

        Run early = karush("solve", "--json", "--iteration-limit", 1, file);
        assertSays(early.out(), "no whole point was found");
        assertNull(early.field("/gap"));
        assertEquals("rejected", early.field("/certificate/verdict"));
    }

    @Test
    void saysWhenOnlyTheIntegerMarksAreAtFault() throws IOException {
        Path file = Files.writeString(
                folder.resolve("odd.mod"), "var x integer; var y integer; minimize z: x; s.t. odd: 2 * x - 2 * y = 1;");
        assertSays(karush("solve", file).out(), "Verdict infeasible", "no whole values", "without the integer marks");
    }

    @Test
    void solvesDimacsFiles() throws IOException {
        Path cheapest = Files.writeString(
                folder.resolve("roads.min"), "p min 3 3\nn 1 3\nn 3 -3\na 1 2 0 2 1\na 2 3 0 4 1\na 1 3 0 3 5\n");
        Path greatest = Files.writeString(
                folder.resolve("pipes.dat"), "c pipes\np max 3 3\nn 1 s\nn 3 t\na 1 2 2\na 2 3 4\na 1 3 3\n");
        Run run = karush("solve", "--json", cheapest, greatest);
        assertEquals(0, run.exitCode(), run::toString);
        assertEquals(9.0, run.lines().get(0).get("/objective"));
        assertEquals(5.0, run.lines().get(1).get("/objective"));
    }
}
