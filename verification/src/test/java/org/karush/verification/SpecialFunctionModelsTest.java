package org.karush.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.karush.nlp.Model;
import org.karush.nlp.Solution;

/** The special functions from a model's text to its certificate. */
class SpecialFunctionModelsTest {
    @TempDir
    Path folder;

    @Test
    void eachIsSolvedAndConfirmed() throws IOException {
        assertOptimum(0.4769362762044699, "minimize f: (erf(x) - 0.5)^2;");
        assertOptimum(1.959963984540054, "minimize f: x; s.t. c: normal_cdf(x) >= 0.975;");
        assertOptimum(1.4616321449683623, "minimize f: lgamma(x);");
        assertOptimum(3, "maximize f: log1p(x) - x / 4;");
        assertOptimum(Math.log(2), "minimize f: expm1(x) - 2 * x;");
        assertOptimum(3, "minimize f: hypot(x, 4) - 0.6 * x;");
    }

    @Test
    void aLocalMinimumIsNotCalledGlobal() throws IOException {
        Solution solution =
                read("minimize f: (x - 1)^2 + 200 * erf(4 * (x + 5));").solve();
        assertEquals(1, solution.values()[0], 1e-6);
        assertEquals(Verdict.STRICT_LOCAL_OPTIMUM, Verifier.verify(solution).verdict());
    }

    @Test
    void aNlFileRefusesWhatItCannotHoldByName() throws IOException {
        for (String name : new String[] {"erf", "normal_cdf", "lgamma"}) {
            Model model = read("minimize f: " + name + "(x);");
            var error = assertThrows(IllegalArgumentException.class, () -> model.write(folder.resolve("m.nl")));
            assertTrue(error.getMessage().contains("'" + name + "'"), error.getMessage());
        }
    }

    @Test
    void aModelMayStillUseTheirNamesForItsOwnThings() throws IOException {
        assertOptimum(2, "param hypot := 2; var erf = x - hypot; minimize f: erf^2;");
    }

    private void assertOptimum(double expected, String text) throws IOException {
        Solution solution = read(text).solve();
        assertEquals(expected, solution.values()[0], 1e-6, text);
        Verdict verdict = Verifier.verify(solution).verdict();
        assertTrue(verdict == Verdict.STRICT_LOCAL_OPTIMUM || verdict == Verdict.GLOBAL_OPTIMUM, text + verdict);
    }

    private Model read(String text) throws IOException {
        return Model.read(Files.writeString(folder.resolve("m.mod"), "var x := 1; " + text));
    }
}
