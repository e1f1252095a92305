package org.karush.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.cli.Run.CAN;
import static org.karush.cli.Run.assertSays;
import static org.karush.cli.Run.karush;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportsTest {
    @TempDir
    Path folder;

    @Test
    void showsNamesAsText() throws IOException {
        karush("convert", CAN, folder.resolve("m.nl"));
        Files.writeString(folder.resolve("m.col"), "<script>alert(1)</script>\n\" onload='x' \u001b[2J&\n");
        Files.writeString(folder.resolve("m.row"), "</table><img src=x>\n</title><script>\n");
        Run run = karush("solve", "--report", folder.resolve("r.html"), folder.resolve("m.nl"));
        String page = Files.readString(folder.resolve("r.html"));
        assertSays(page, "&lt;script&gt;alert(1)&lt;/script&gt;", "&quot; onload=&#39;x&#39;", "&lt;img src=x&gt;");
        assertFalse(page.contains("<script") || page.contains("<img") || page.contains("onload='"));
        assertFalse(run.out().contains("\u001b"));
    }

    @Test
    void isOnePageWithVerdictTablesAndPlots() throws IOException {
        String page = page(Files.readString(CAN));
        assertSays(
                page, "verdict good", "volume = 1128.379", "<td>2.820948</td>", "<td>stationarity</td>", "Convergence");
        assertFalse(page.contains("href") || page.contains("src=") || page.contains("url(") || page.contains("NaN"));
    }

    @Test
    void drawsACircleWhereTheConstraintIs() throws IOException {
        String page = page("var x := -1; var y := -1; maximize f: x + y; s.t. ring: x^2 + y^2 = 2;");
        double[] start =
                numbers(page, "class=\"start\" cx=\"(.+?)\" cy=\"(.+?)\"").get(0);
        double[] end = numbers(page, "class=\"end\" cx=\"(.+?)\" cy=\"(.+?)\"").get(0);
        Matcher curve = Pattern.compile("class=\"equation\" d=\"(.*?)\"").matcher(page);
        assertTrue(curve.find());
        List<double[]> points = numbers(curve.group(1), "[ML]([-\\d.]+) ([-\\d.]+)");
        assertTrue(points.size() > 100);
        for (double[] point : points) {
            double x = -1 + 2 * (point[0] - start[0]) / (end[0] - start[0]);
            double y = -1 + 2 * (point[1] - start[1]) / (end[1] - start[1]);
            assertEquals(Math.sqrt(2), Math.hypot(x, y), 0.01);
        }
    }

    @Test
    void framesAWholePolygonAndListsOnlyWhatIsDrawn() throws IOException {
        String page = page("var x >= 0; var y >= 0; maximize f: y - x; s.t. c: x + 2 * y <= 10;");
        Matcher region = Pattern.compile("class=\"region\" d=\"(.*?)\"").matcher(page);
        assertTrue(region.find());
        double right = numbers(region.group(1), "[ML]([-\\d.]+) ([-\\d.]+)").stream()
                .mapToDouble(point -> point[0])
                .max()
                .orElseThrow();
        assertTrue(right > 600 && right < 710, "the corner at x = 10 is " + right + " of 720 across");
        assertSays(page, ">feasible region<", ">inequalities<");
        assertFalse(page.contains(">iterates<") || page.contains(">equations<"));
    }

    @Test
    void namesAStartOutsideTheDomainUnlessABoundGuardsIt() throws IOException {
        Path model = folder.resolve("m.mod");
        Files.writeString(model, "var x := -1; minimize f: x^4 - log(x);");
        assertSays(
                karush("solve", "--iteration-limit", "0", model).out(), "log(-1.0) is undefined, at the start x = -1.");
        Files.writeString(model, "var x >= 0; minimize f: x^4 - log(x);");
        String guarded = karush("solve", "--iteration-limit", "0", model).out();
        assertSays(guarded, "Raise --iteration-limit");
        assertFalse(guarded.contains("undefined"), guarded);
    }

    @Test
    void namesTheConstraintsInConflict() throws IOException {
        assertAdvice(
                "var x; var y; minimize f: x; s.t. disc: x^2 + y^2 <= 1; s.t. idle: x - y <= 90; s.t. far: x + y >= 3;",
                "cannot all be met: 'disc', 'far'.");
        assertAdvice("var x >= 2, <= 1; minimize f: x^2;", "No value of 'x' lies between its lower bound, 2,");
    }

    @Test
    void namesTheOperationThatLeftItsDomain() throws IOException {
        assertAdvice(
                "var depth >= -3, <= -1, := -2; var y; minimize f: y^2; s.t. flow: sqrt(depth) >= 1;",
                "In constraint 'flow', sqrt(",
                "is undefined, at depth = -");
    }

    @Test
    void namesWhatRunsAway() throws IOException {
        assertAdvice("var x >= 0; var y >= 0, <= 1; maximize f: x + y;", "without limit along 'x'.");
    }

    @Test
    void namesBadlyScaledRowsAndKinksAfterALimit() throws IOException {
        Path model = Files.writeString(
                folder.resolve("m.mod"),
                "var x := 3; var y := 1; minimize f: abs(x) + y^4; s.t. stress: 1e9 * x * y = 1;");
        assertSays(
                karush("solve", "--iteration-limit", "0", model).out(),
                "Raise --iteration-limit",
                "in constraint 'stress' (3e9)",
                "uses abs");
    }

    private void assertAdvice(String model, String... phrases) throws IOException {
        String page = page(model);
        assertSays(page.replace("&#39;", "'"), phrases);
        assertSays(page, "verdict bad", "What to try");
        assertSays(karush("solve", folder.resolve("m.mod")).out(), phrases);
    }

    private String page(String model) throws IOException {
        karush("solve", "--report", folder.resolve("r.html"), Files.writeString(folder.resolve("m.mod"), model));
        return Files.readString(folder.resolve("r.html"));
    }

    private static List<double[]> numbers(String text, String pairPattern) {
        List<double[]> pairs = new ArrayList<>();
        for (Matcher found = Pattern.compile(pairPattern).matcher(text); found.find(); ) {
            pairs.add(new double[] {Double.parseDouble(found.group(1)), Double.parseDouble(found.group(2))});
        }
        return pairs;
    }
}
