package org.karush.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.cli.Run.assertSays;
import static org.karush.cli.Run.karush;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.cli.saved.OfferedAnswer;
import org.karush.core.InvalidInputException;
import org.karush.nlp.Model;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.Problem;

class SavedAnswerTest {
    private static final Path MODEL = Path.of("src/test/resources/version-1.mod");

    /** Written by the first release, like the others beside it. Never regenerate them: users hold such files. */
    private static final Path SAVED = Path.of("src/test/resources/version-1.json");

    @TempDir
    Path folder;

    @Test
    void opensVersionOne() {
        Run run = karush("verify", "--json", MODEL, SAVED);
        assertEquals(0, run.exitCode(), run.out());
        assertEquals(Math.log(256), run.number("/objective"), 1e-7);
    }

    @Test
    void opensVersionOneWithIntegersAndOverrides() {
        Path model = MODEL.resolveSibling("version-1-whole.mod");
        Path saved = SAVED.resolveSibling("version-1-whole.json");
        Run run = karush("verify", "--json", "--set", "load=23", model, saved);
        assertEquals("global-optimum", run.field("/certificate/verdict"), run.err());
        assertEquals(17, run.number("/objective"), 1e-9);
        assertSays(karush("verify", model, saved).err(), "saved with --set load=23");
    }

    @ParameterizedTest
    @ValueSource(strings = {"unbounded", "infeasible"})
    void opensVersionOneWithEvidenceThatThereIsNoOptimum(String outcome) {
        Path model = MODEL.resolveSibling("version-1-" + outcome + ".mod");
        Run run = karush("verify", "--json", model, SAVED.resolveSibling("version-1-" + outcome + ".json"));
        assertEquals(outcome, run.field("/certificate/verdict"), run.err());
    }

    /** That release found no value for x log x at 0, and its fingerprint says so. */
    @Test
    void opensVersionOneOfAModelThatHasSinceGainedAValue() {
        Path model = MODEL.resolveSibling("version-1-entropy.mod");
        Run run = karush("verify", "--json", model, SAVED.resolveSibling("version-1-entropy.json"));
        assertEquals("rejected", run.field("/certificate/verdict"), run.err()); // It holds the infeasible start.
    }

    /** Users' own programs read these files too. Which checks a certificate lists is not part of the format. */
    @Test
    void stillWritesEveryKeyOfVersionOne() throws IOException {
        Path saved = folder.resolve("a.json");
        karush("solve", "--save", saved, MODEL);
        Set<String> lost = new TreeSet<>(Run.leaves(Files.readString(SAVED)).keySet());
        lost.removeIf(key -> key.matches("/certificate/checks/[1-9].*"));
        // A check has subjects only if something is off, so it is enough that one check has.
        Set<String> written = Run.leaves(Files.readString(saved)).keySet();
        if (written.stream().anyMatch(key -> key.matches("/certificate/checks/\\d+/subjects/0"))) {
            lost.remove("/certificate/checks/0/subjects/0");
        }
        lost.removeAll(written);
        assertEquals(Set.of(), lost);
    }

    @Test
    void savesAnswerAndCertificateAndRecallsTheOverrides() throws IOException {
        Path saved = folder.resolve("a.json");
        Run run = karush("solve", "--json", "--save", saved, "--set", "budget=6", MODEL);
        assertTrue(Run.leaves(Files.readString(saved))
                .entrySet()
                .containsAll(run.lines().get(0).entrySet()));
        assertEquals(0, karush("verify", "--set", "budget=6", MODEL, saved).exitCode());
        assertSays(karush("verify", MODEL, saved).err(), "another model", "saved with --set budget=6");
    }

    @Test
    void knowsTheModelHoweverItIsWritten() throws IOException {
        Path rewritten = Files.writeString(folder.resolve("m.mod"), """
                var c := 5; var b >= 1/2; var a <= 9, >= 0.5;
                s.t. link: -2 <= c + 1 - 0.01 * b * a <= 4;
                s.t. spend: b + a - 12 <= 0;
                maximize other: log(b) + log(b) + log(a) - c * c + 2 * c - 1;
                """);
        assertEquals(0, karush("verify", rewritten, SAVED).exitCode());
        karush("convert", MODEL, folder.resolve("m.nl"));
        assertEquals(0, karush("verify", folder.resolve("m.nl"), SAVED).exitCode());
    }

    @ParameterizedTest
    @CsvSource({
        ":= 12, := 12.001",
        "<= 9, <= 8",
        "/ 100, / 101",
        "<= 3;, <= 4;",
        "maximize, minimize",
        "spend, cost",
        "^2, ^4",
        "<= budget, = budget"
    })
    void refusesAnotherModel(String original, String changed) throws IOException {
        Path other = Files.writeString(
                folder.resolve("m.mod"), Files.readString(MODEL).replace(original, changed));
        Run run = karush("verify", other, SAVED);
        assertEquals(2, run.exitCode());
        assertSays(run.err(), "this answers another model");
    }

    @Test
    void skipsUnknownKeysButNotALaterVersionOrAMissingFingerprint() throws IOException {
        assertEquals(
                0,
                verifyEdited("\"karush\" :", "\"later\" : {\"x\": [1, {}]}, \"karush\" :")
                        .exitCode());
        assertSays(verifyEdited("\"version\" : 1", "\"version\" : 2").err(), "a.json:3: the file is of version 2");
        assertSays(verifyEdited("fingerprint", "lost").err(), "no \"fingerprint\"");
    }

    @Property(seed = "5", tries = 1500)
    void givesAnAnswerOrALocatedErrorForADamagedFile(@ForAll long seed) throws IOException {
        Problem problem = Problems.builder(Model.read(MODEL)).build();
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(Files.readString(SAVED));
        int at = random.nextInt(Math.min(text.length(), 700));
        String[] inserts = {
            "{", "}", "[", "]", "\"", ",", ":", "null", "1e999", "99999999999", "\\", "\0", "[]", "{}", ""
        };
        switch (random.nextInt(3)) {
            case 0 -> text.setLength(at);
            case 1 -> text.insert(at, inserts[random.nextInt(inserts.length)]);
            default -> text.replace(at, at + 1 + random.nextInt(20), inserts[random.nextInt(inserts.length)]);
        }
        Path file = Files.writeString(Files.createTempFile("damaged", ".json"), text);
        try {
            assertEquals(3, OfferedAnswer.read(file, problem).x().length);
        } catch (InvalidInputException e) {
            assertTrue(e.line() > 0, e.getMessage());
        } finally {
            Files.delete(file);
        }
    }

    private Run verifyEdited(String original, String changed) throws IOException {
        String text = Files.readString(SAVED).replace(original, changed);
        return karush("verify", MODEL, Files.writeString(folder.resolve("a.json"), text));
    }
}
