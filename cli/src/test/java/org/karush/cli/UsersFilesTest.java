package org.karush.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.karush.cli.Run.assertSays;
import static org.karush.cli.Run.karush;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small files of the kinds that people type and other tools write, which a reader can take for another model. */
class UsersFilesTest {
    private static final Path FILES = Path.of("src/test/resources/files");

    @ParameterizedTest
    @CsvSource({
        "constraint-alias.mod, 4", "hyphen-in-subscript.lp, 17", "lazy-constraints.lp, 3", "objective-restores.mod, 10",
        "relax-among-options.mod, 2.5", "sense-in-a-comment.mps, 8", "solve-in-a-loop.mod, 10",
                "solve-in-an-if.mod, 10",
        "suffix-declared.mod, 0", "variable-in-interval.mod, 4", "variable-named-gen.lp, 9"
    })
    void isReadRightly(String name, double optimum) {
        Run run = karush("solve", "--json", FILES.resolve(name));
        assertEquals(0, run.exitCode(), run.out());
        assertEquals(optimum, run.number("/objective"), 1e-6);
    }

    @Test
    void truncatesDecimals() {
        Run run = karush("solve", "--json", FILES.resolve("truncate-decimals.mod"));
        assertEquals(0.29, run.number("/x/a"), 1e-7);
        assertEquals(4.35, run.number("/x/b"), 1e-7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            brackets.lp            @ 2 @ '(chairs' has an unmatched bracket
            comma-in-general.lp    @ 2 @ 'a,' ends in ','
            superscript.lp         @ 2 @ 'x²' looks like a formula
            misspelt-bound.lp      @ 0 @ 'table' is in no row
            bound-of-1e20.mod      @ 0 @ 'x' has a bound of size 1e20
            sense-in-a-comment.mps @ 0 @ *SENSE:Maximize
            """)
    void isRefusedOrGetsANoticeByName(String name, int exitCode, String phrase) {
        Run run = karush("solve", "--quiet", FILES.resolve(name));
        assertEquals(exitCode, run.exitCode());
        assertSays(run.err(), phrase);
    }
}
