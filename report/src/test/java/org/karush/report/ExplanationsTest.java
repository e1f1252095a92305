package org.karush.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.karush.nlp.Model;
import org.karush.nlp.Options;
import org.karush.report.text.Wrapping;

class ExplanationsTest {
    private final Model model = new Model("m");

    private String pageWithPlots() {
        IterationLog log = IterationLog.to(line -> {});
        return Report.of(model.solve(Options.builder().listener(log).build()))
                .withPlots(log)
                .html();
    }

    @Test
    void aFailedLicqIsExplainedUnderAGreenBanner() {
        model.variables("x", 3);
        model.minimize("sum {i in 0..2} (x[i] - 3)^2");
        model.subjectTo("once", "x[0] + x[1] <= 2");
        assertFalse(pageWithPlots().contains("licq fails"));
        model.subjectTo("twice", "2 * x[0] + 2 * x[1] <= 4");
        String page = pageWithPlots();
        String banner = page.substring(page.indexOf("verdict good"), page.indexOf("</section>"));
        assertTrue(banner.matches("(?s).*licq fails.*once.*twice.*one choice among many.*"), banner);
    }

    @Test
    void aNewAttemptIsMarkedInThePlots() {
        model.variable("x").start(1);
        model.variable("y").start(0.5);
        model.minimize("x + y");
        model.subjectTo("x^2 + y^2 <= 1");
        assertFalse(pageWithPlots().contains("new attempt"));
        model.subjectTo("(x - 3)^2 + y^2 + sin(3 * y) = 1");
        String page = pageWithPlots();
        assertTrue(page.contains("<path class=\"restart\"") && page.contains("start of each attempt"));
    }

    @Test
    void aFitHasItsResidualsPlottedAndItsEstimatesOnRequest() {
        Report fit = Report.of(Model.read(Path.of("../examples/enzyme.mod")).solve());
        assertTrue(fit.html().contains("residual against place in the sum"));
        assertFalse(fit.text().contains("Standard error"));
        String text = fit.withEstimates().text();
        assertTrue(text.matches("(?s).*\nkm +4.028236e-5 +1.392e-6 +3.699e-5 +4.357e-5\n.*\nkm +0.7615\n.*"), text);

        Report can = Report.of(Model.read(Path.of("../examples/can.mod")).solve());
        assertFalse(can.html().contains("Residuals"));
        assertThrows(IllegalArgumentException.class, can::withEstimates);
    }

    @Test
    void aFaultInOneTermOfASumNamesOnlyItsVariables() {
        model.variables("x", 50);
        model.getVariable("x[37]").between(-3, -2);
        model.getVariable("x[41]").fix(1);
        model.minimize("sum {i in 0..49} x[i]^2 + log(x[37] + x[41])");
        String advice = Report.of(model.solve()).advice().get(0);
        assertTrue(advice.contains("is undefined, at x[37] = -2, x[41] = 1. "), advice);
    }

    @Test
    void aSearchThatEndsOnAKinkIsNotShownAtABound() {
        model.variable("c").oneOf(1e-12, 2.2e-12, 4.7e-12);
        model.variable("n").integer().between(1, 6);
        model.variable("t").between(0, 1e-12);
        model.minimize("n + abs(n * c + t - 1e-11) * 1e12 + t * 3e11");
        model.subjectTo("n * c + t >= 9e-12");
        String text = Report.of(model.solve()).text();
        assertTrue(text.matches("(?s).*\nt +6e-13\n.*"), text);
    }

    @Test
    void sentencesBreakBetweenWords() {
        String word = "w".repeat(40);
        assertEquals(
                "note: one two three four five\n      six\n      " + word + "\n      seven",
                Wrapping.of("note: ", "one two three four five six " + word + " seven", 30));
    }
}
