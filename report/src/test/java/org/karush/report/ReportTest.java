package org.karush.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.karush.nlp.Model;
import org.karush.nlp.Options;
import org.karush.nlp.Solution;

class ReportTest {
    @Test
    void reportsAnOptimumAsTextAndAsAPageWithPlots(@TempDir Path folder) throws IOException {
        List<String> lines = new ArrayList<>();
        IterationLog log = IterationLog.to(lines::add);
        Solution solution = Model.read(Path.of("../examples/can.mod"))
                .solve(Options.builder().listener(log).build());
        Report report = Report.of(solution);

        assertTrue(lines.get(0).contains("objective") && lines.size() > 3, lines.toString());
        assertEquals(List.of(), report.advice());
        assertTrue(report.text().contains("volume = 1128.379") && report.text().contains("2.820948"), report.text());
        assertFalse(report.text().contains("undefined"), report.text());
        assertFalse(report.html().contains("Convergence"));
        report.withPlots(log).writeHtml(folder.resolve("can.html"));
        assertTrue(Files.readString(folder.resolve("can.html")).contains("Convergence"));
    }

    @Test
    void showsAViolationThatSevenDigitsWouldHide() {
        Model model = new Model("m");
        model.variable("x").between(1e7, 1e7);
        model.subjectTo("need", "x >= 1e7 + 0.5");
        String text = Report.of(model.solve()).text();
        assertTrue(text.matches("(?s).*need +10000000 +>= 10000000.5 .*violated.*"), text);
    }

    @Test
    void aTinyValueIsNotAtItsBoundOfZero() {
        Model model = new Model("m");
        model.variable("trace").between(0, 1).start(1e-9);
        model.variable("absent").between(0, 1).start(0.5);
        model.minimize("(1e9 * trace - 3)^2 + absent");
        String text = Report.of(model.solve()).text();
        assertTrue(text.matches("(?s).*trace +3e-9\\nabsent +0 +>= 0 .*"), text);
    }

    @Test
    void printsNoDigitThatIsWrong() {
        Model model = new Model("m");
        model.variable("x").start(3);
        model.minimize("(x - 1)^6");
        Solution solution = model.solve();
        String text = Report.of(solution).text();
        assertNotEquals(1, solution.value("x"), 1e-6);
        assertTrue(text.matches("(?s).*\\nx +1\\n.*"), text);
    }

    @Test
    void speaksOfJavaSettingsAndNotOfFlags() {
        Model model = new Model("chain");
        model.variables("x", 40)[0].start(3);
        model.minimize("(x[0] - 1)^4");
        Report report =
                Report.of(model.solve(Options.builder().iterationLimit(0).build()));

        assertTrue(
                report.advice().get(0).contains("Raise iterationLimit"),
                report.advice().toString());
        assertTrue(report.text().contains("28 more; withFullTables()"), report.text());
        assertFalse(report.text().contains("--") || report.text().contains("x[39]"), report.text());
        assertTrue(report.withFullTables().text().contains("x[39]"));
    }
}
