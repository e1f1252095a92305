package org.karush.lp.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.karush.core.Sense;
import org.karush.core.Status;
import org.karush.lp.LinearProgram;
import org.karush.lp.RandomPrograms;
import org.opentest4j.TestAbortedException;

/**
 * Has GLPK and CBC solve the files that Karush writes. It is skipped where {@code glpsol} or {@code cbc} is missing.
 */
class OtherReadersTest {
    private static final Pattern GLPK = Pattern.compile("(?m)^s (?:bas \\d+ \\d+ f f|mip \\d+ \\d+ o) (\\S+)$");
    private static final Pattern CBC = Pattern.compile("^Optimal - objective value (\\S+)");

    /** A property would take each abort for a discarded try, and fail where the readers are missing. */
    @Test
    void randomProgramsHaveTheSameOptimum() throws Exception {
        for (long seed : new SplittableRandom(16).longs(60).toArray()) {
            compareRandomProgram(seed);
        }
    }

    private static void compareRandomProgram(long seed) throws Exception {
        LinearProgram program = RandomPrograms.any(seed);
        for (int j = 0; j < program.variableCount(); j++) {
            // The search is sure to end only in a box.
            program.setInteger(j, (seed >> j & 3) == 0 && Double.isFinite(program.upper(j) - program.lower(j)));
        }
        if (program.solve().status() == Status.OPTIMAL) {
            assertSameOptimum(program);
        }
    }

    @Test
    void soDoAwkwardNamesAndShapes() throws Exception {
        LinearProgram program = new LinearProgram();
        program.setSense(Sense.MAXIMIZE);
        program.setConstant(7.5);
        assertSameOptimum(program);
        program.addVariable("alone", -1, 2, 3);
        assertSameOptimum(program);
        for (String name :
                ("größe|Ω|a b|end|inf|2x|x[1,'a']|x[-1]|$|*|-|obj|'MARKER'|e1|st|a|a/3|a,|(a|sqrt(a)|~a|~~one|"
                                + "free|int|RHS|\\x|" + "long".repeat(90) + "|" + "é".repeat(200))
                        .split("\\|")) {
            int j = program.addVariable(name, -3.5, 100.5, program.variableCount() % 3 - 1.5);
            program.setInteger(j, j % 2 == 0);
            program.addRow(name, j % 3 == 0 ? -j : j + 0.5, 90.25, new int[] {j}, new double[] {1});
        }
        program.addRow(
                "no bounds", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, new int[] {0}, new double[] {1});
        program.addRow("no terms", -1, 1, new int[0], new double[0]);
        assertSameOptimum(program);
    }

    private static void assertSameOptimum(LinearProgram program) throws Exception {
        double optimum = program.solve().objective();
        Path folder = Files.createTempDirectory("karush");
        try {
            for (String name : List.of("p.lp", "p.mps")) {
                program.write(folder.resolve(name));
                boolean isLp = name.endsWith(".lp");
                String text = Files.readString(folder.resolve(name));
                double expected = isLp ? optimum : program.sense().sign() * optimum;
                double error = 1e-6 * (1 + Math.abs(expected));
                LinearProgram again = LinearProgram.read(
                        folder.resolve(name), notice -> assertTrue(notice.contains("N row"), notice));
                assertEquals(optimum, again.solve().objective(), error, text);
                assertEquals(
                        expected,
                        run(folder, GLPK, "glpsol", isLp ? "--lp" : "--freemps", name, "-w", "out"),
                        error,
                        text);
                assertEquals(
                        expected,
                        run(folder, CBC, "cbc", name, "-preprocess", "off", "-solve", "-solution", "out"),
                        error,
                        text);
            }
        } finally {
            for (String name : List.of("p.lp", "p.mps", "out", "log")) {
                Files.deleteIfExists(folder.resolve(name));
            }
            Files.delete(folder);
        }
    }

    private static double run(Path folder, Pattern optimum, String... command) throws Exception {
        Path out = Files.writeString(folder.resolve("out"), "");
        Process process;
        try {
            process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("log").toFile())
                    .start();
        } catch (IOException e) {
            throw new TestAbortedException(command[0] + " is not installed");
        }
        boolean ended = process.waitFor(60, TimeUnit.SECONDS);
        process.destroyForcibly();
        Matcher found = optimum.matcher(new String(Files.readAllBytes(out), UTF_8));
        assertTrue(ended && found.find(), new String(Files.readAllBytes(folder.resolve("log")), UTF_8));
        return Double.parseDouble(found.group(1));
    }
}
