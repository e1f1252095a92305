package org.karush.lp.format;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.karush.lp.format.Samples.describe;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.core.internal.Handles;
import org.karush.lp.Evidence;
import org.karush.lp.LinearProgram;
import org.karush.lp.RandomPrograms;

class FilesTest {
    @Property(seed = "1", tries = 300)
    void writingThenReadingOnlyRoundsTheBoundsOfIntegers(@ForAll long seed, @ForAll boolean isLp) throws IOException {
        LinearProgram program = RandomPrograms.rescaled(RandomPrograms.any(seed), seed, 40);
        for (int j = 0; j < program.variableCount(); j++) {
            program.setInteger(j, (seed >> j & 3) == 0);
            program.setCost(j, program.cost(j) / 3);
        }
        StringWriter text = new StringWriter();
        (isLp ? new LpWriter(Handles.state(program)) : new MpsWriter(Handles.state(program))).writeTo(text);
        for (int j = 0; j < program.variableCount(); j++) {
            if (program.isInteger(j)) {
                program.setBounds(j, Math.ceil(program.lower(j)), Math.floor(program.upper(j)));
            }
        }
        ProgramFile read = isLp ? Samples.lp(text.toString()) : Samples.mps(text.toString());
        assertEquals(describe(program), describe(read.asLinear()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.mps", "out.lp"})
    void awkwardNamesStayDistinct(String name, @TempDir Path folder) throws IOException {
        LinearProgram program = new LinearProgram();
        for (String awkward : List.of(
                "a b", "a_b", "a\nb", "end", "inf", "2x", "x[1]", "$", "*", "obj", "'MARKER'", "a−b", "e1", "st")) {
            int j = program.addVariable(awkward, 0, 100, 1 + program.variableCount());
            program.addRow(awkward, j + 1, 200, new int[] {j}, new double[] {1});
        }
        program.write(folder.resolve(name));
        LinearProgram read = LinearProgram.read(folder.resolve(name));
        assertEquals(1, read.variableIndex("a_b"));
        Evidence.assertSameAnswer(program.solve(), read.solve());
    }

    @ParameterizedTest
    @ValueSource(strings = {"saved.MPS", "saved.Lp"})
    void filesAsPeopleSaveThemReadTheSame(String name, @TempDir Path folder) throws IOException {
        String clean = name.endsWith("S") ? Samples.MPS : Samples.LP;
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr"));
        try {
            for (byte[] saved : List.of(
                    ("\ufeff" + clean).getBytes(UTF_8),
                    clean.getBytes(UTF_16),
                    clean.getBytes(Charset.forName("windows-1252")),
                    clean.replace("\n", "\r\n").getBytes(UTF_8),
                    clean.replace(' ', '\t').getBytes(UTF_8),
                    clean.replace(' ', '\u00a0').getBytes(UTF_8),
                    clean.replace("E+1", "D+1")
                            .replace("Binary", "BINARY")
                            .replace("'INT", "'int")
                            .getBytes(UTF_8),
                    clean.replace('-', '−')
                            .replace("<=", "≤")
                            .replace(">=", "≥")
                            .getBytes(UTF_8))) {
                assertEquals(Samples.EXPECTED, describe(LinearProgram.read(Files.write(folder.resolve(name), saved))));
            }
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void unknownEndingsAreRefused(@TempDir Path folder) {
        assertThrows(IllegalArgumentException.class, () -> new LinearProgram().write(folder.resolve("out.mps.gz")));
        assertThrows(IllegalArgumentException.class, () -> LinearProgram.read(folder.resolve("in.txt")));
    }
}
