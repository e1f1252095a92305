package org.karush.verification;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.karush.nlp.Model;
import org.karush.nlp.Solution;

/**
 * Holds the README, the pages under docs and the examples to the code.
 *
 * <p>The blocks fenced as {@code java} on one page run in order as one JShell session, with the exported packages
 * imported, in a folder that has {@code examples/}. A class with a main method is run, and so is a test method. A block
 * that cannot run here, such as one that needs a cluster, is fenced as {@code java ignore}. Each block fenced as
 * {@code ampl} is a whole model, unless it begins with {@code data;} and so completes the one before.
 */
class ManualTest {
    private static final Path EXAMPLES = Manual.ROOT.resolve("examples");

    /** What each Java example printed, by its file's name. */
    private static final Map<String, String> PRINTED = new HashMap<>();

    @BeforeAll
    static void runTheJavaExamples(@TempDir Path classes) throws Exception {
        List<Path> sources = Manual.list(EXAMPLES, ".java");
        List<String> arguments = new ArrayList<>(
                List.of("-proc:none", "-cp", System.getProperty("java.class.path"), "-d", classes.toString()));
        sources.forEach(source -> arguments.add(source.toString()));
        ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
        assertEquals(0, javac.run(System.out, System.err, arguments.toArray(String[]::new)));
        PrintStream console = System.out;
        URL[] path = {classes.toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(path, ManualTest.class.getClassLoader())) {
            for (Path source : sources) {
                String name = source.getFileName().toString().replace(".java", "");
                ByteArrayOutputStream output = new ByteArrayOutputStream();
                System.setOut(new PrintStream(output, true, UTF_8));
                loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
                PRINTED.put(name, output.toString(UTF_8));
            }
        } finally {
            System.setOut(console);
        }
    }

    @TestFactory
    List<DynamicTest> theJavaSnippetsRun(@TempDir Path folder) throws Exception {
        Map<String, String> scripts = new LinkedHashMap<>();
        for (Path page : Manual.pages()) {
            List<String> snippets = Manual.snippets(Files.readString(page), "java");
            if (!snippets.isEmpty()) {
                scripts.put(page.getFileName().toString(), String.join("\n", snippets));
            }
        }
        List<String> pages = List.copyOf(scripts.keySet());
        assertTrue(pages.contains("modelling.md"));
        List<String> all = new ArrayList<>(scripts.values());
        all.add("new Model(\"m\").noSuchMethod();");
        all.add("class Main { public static void main(String[] a) { new Model(\"m\").getVariable(\"x\"); } }");
        List<String> failures = Manual.run(all, folder);
        assertTrue(failures.get(pages.size()).contains("noSuchMethod"), "a snippet that does not compile is caught");
        assertTrue(failures.get(pages.size() + 1).contains("no variable"), "a snippet that throws is caught");

        List<DynamicTest> tests = new ArrayList<>();
        for (String page : pages) {
            tests.add(dynamicTest(page, () -> assertEquals("", failures.get(pages.indexOf(page)), page)));
        }
        return tests;
    }

    @Test
    void theAmplSnippetsAreRead(@TempDir Path folder) throws IOException {
        int count = 0;
        for (Path page : Manual.pages()) {
            for (String model : Manual.models(Files.readString(page))) {
                Path file = Files.writeString(folder.resolve("snippet.mod"), model);
                assertDoesNotThrow(() -> Model.read(file), page.toString());
                count++;
            }
        }
        assertTrue(count > 0);
    }

    @Test
    void theCanIsAsTallAsItIsWide() {
        Solution can = solve("can.mod");
        assertEquals(1128.379, can.objective(), 1e-3);
        assertEquals(2 * can.value("radius"), can.value("height"), 1e-5);
    }

    @Test
    void thePressureVesselHasItsPublishedCost() {
        Solution vessel = solve("pressure-vessel.mod");
        assertEquals(5885.3328, vessel.objective(), 1e-3);
        assertEquals(40.3196, vessel.value("radius"), 1e-4);
    }

    @Test
    void thePowerFlowHasItsPublishedCostAndPricesAreMarginalCosts() {
        Solution grid = solve("power-flow.mod");
        assertEquals(5296.69, grid.objective(), 0.01);
        assertEquals(5 + 2 * 0.11 * grid.value("power[1]"), grid.dual("real_balance[1]"), 1e-4);
    }

    // The next three agree with SciPy's SLSQP and least_squares on the same data.

    @Test
    void theMicrogridPricesItsPeakAtTheCostOfDiesel() {
        Solution day = solve("microgrid.mod");
        assertEquals(231.43839, day.objective(), 1e-4);
        assertEquals(3 * (0.25 + 2 * 0.002 * day.value("diesel[18]")), day.dual("balance[18]"), 1e-5);
    }

    @Test
    void theCurveFitFindsTheTimeConstant() {
        assertEquals(21.1242, printed("CurveFit", "ambient"), 1e-3);
        assertEquals(20.4532, printed("CurveFit", "time constant"), 1e-3);
    }

    /** SciPy's linprog gives the same bill, and its natural CubicSpline the same ratio. */
    @Test
    void theExamplesWithKinksAndTablesHaveTheirOptima() {
        assertEquals(1280.1345936, solve("peak-shaving.mod").objective(), 1e-6);
        assertEquals(6.2930, printed("DriveCycle", "spline ratio"), 1e-4);
        assertEquals(450.0 / 80, printed("DriveCycle", "linear ratio"), 1e-4);
    }

    @Test
    void thePortfolioTracesTheFrontier() {
        assertEquals(4.4743, printed("Portfolio", "risk for 4%"), 1e-3);
        assertEquals(20.7524, printed("Portfolio", "risk for 10%"), 1e-3);
    }

    /** In the exact solution the tangent of the pitch falls linearly; the tolerance allows for 100 steps. */
    @Test
    void theTrajectoryFollowsTheLinearTangentLaw() {
        assertEquals(0.554571, printed("Trajectory", "time"), 1e-4);
        assertEquals(35.155, printed("Trajectory", "pitch at 25%"), 0.1);
    }

    @Test
    void theSimulationIsSolvedInFewRuns() {
        assertTrue(PRINTED.get("Simulation").contains("verdict: strict-local-optimum"), PRINTED.get("Simulation"));
        assertTrue(printed("Simulation", "runs") <= 500, PRINTED.get("Simulation"));
    }

    /** The feed is problem 73 of Hock and Schittkowski. */
    @Test
    void theConeExamplesHaveTheirPublishedValues() {
        assertEquals(29.894378, printed("ChanceConstraint", "cost"), 1e-5);
        assertEquals(0.6355216, printed("ChanceConstraint", "barley"), 1e-4);
        assertEquals(Math.sqrt(5), printed("LargestEigenvalue", "eigenvalue"), 1e-7);
    }

    private static Solution solve(String example) {
        Solution solution = Model.read(EXAMPLES.resolve(example)).solve();
        Certificate certificate = Verifier.verify(solution);
        assertTrue(certificate.isOptimal(), certificate::toString);
        return solution;
    }

    private static double printed(String example, String label) {
        Matcher line = Pattern.compile("(?m)^" + label + ": ([-\\d.]+)").matcher(PRINTED.get(example));
        assertTrue(line.find(), PRINTED.get(example));
        return Double.parseDouble(line.group(1));
    }
}
