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
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.cli.protocol.Client;
import org.karush.cli.run.Result;
import org.karush.core.Status;
import org.karush.nlp.Model;
import org.karush.nlp.access.Problems;
import org.karush.nlp.format.ModelFiles;
import org.karush.nlp.format.nl.ModelFile;
import org.karush.report.content.Caller;
import org.karush.report.content.Outcome;
import org.karush.verification.Certificate;
import org.karush.verification.Claim;
import org.karush.verification.Verdict;
import org.karush.verification.Verifier;

/**
 * What Pyomo's three interfaces to Ipopt demand of the version, the log and the .sol file. The rules are those of the
 * parsers in {@code pyomo.contrib.solver}, {@code pyomo.contrib.appsi} and the classic {@code SolverFactory("ipopt")}.
 */
class PyomoTest {
    private static final String BOX = """
            var x >= 1, <= 5, := 2; var y >= -9, <= 9; var z;
            minimize f: x^2 + (y - 1)^2 + z^2;
            subject to c: z + y = 3;
            """;

    @TempDir
    Path folder;

    private final Map<String, String> environment = new HashMap<>();
    private Run run;

    @Test
    void theVersionIsIpoptsOnlyUnderThatName() {
        for (String flag : List.of("-v", "--version")) {
            String line = Run.as(new Client("ipopt", environment, folder), flag).out();
            assertTrue(line.matches("Ipopt \\d+(\\.\\d+)+ .*Karush.*\n"), line);
            assertTrue(karush(flag).out().matches("Karush \\d+(\\.\\d+)+\n"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            var x := 3; minimize f: x^4 - x; @ tol=1e-8 @ 0 @ Optimal Solution Found
            var x >= 0; var y >= 0; maximize f: x + 2 * y; c: x + y <= 4; @ tol=1e-8 @ 0 @ Optimal Solution Found
            var x; var y; minimize f: (x - 1)^2 + 1e4 * (y - x^2)^2; @ method=gradient max_iter=200 @ 400 @ \
            Maximum Number
            var x := 3; minimize f: x^4 - x; @ max_cpu_time=0 @ 401 @ Maximum CPU Time Exceeded
            var x; var y; minimize f: x; c: x^2 + y^2 <= 1; d: x + y >= 3; @ tol=1e-8 @ 20 @ Problem may be infeasible
            var x >= 0; maximize f: x; @ tol=1e-8 @ 300 @ problem might be unbounded
            var x >= 0, <= 1e19; maximize f: x; @ tol=1e-8 @ 300 @ problem might be unbounded
            var x >= 0, <= 50; maximize f: x; @ nlp_upper_bound_inf=50 @ 300 @ problem might be unbounded
            var x >= 0, <= 1e19; maximize f: x; @ nlp_upper_bound_inf=1e30 @ 0 @ Optimal Solution Found
            """)
    void everyOutcomeCanBeParsed(String model, String options, String code, String phrase) throws IOException {
        Sol sol = solve(model, options.split(" "));
        assertTrue(sol.secondLine.contains(phrase), sol.secondLine);
        assertTrue(sol.code.startsWith(code), sol.code);

        String output = run.out() + run.err();
        List<String> rows =
                output.lines().filter(line -> line.matches("\\s*\\d.*")).toList();
        for (int k = 0; k < rows.size(); k++) {
            String[] cells = rows.get(k).strip().split("\\s+");
            assertEquals(10, cells.length, rows.get(k));
            assertEquals(k, Integer.parseInt(cells[0].replace("r", "")), output);
            Arrays.stream(cells).skip(1).filter(cell -> !cell.equals("-")).forEach(Double::parseDouble);
        }
        Matcher count = Pattern.compile("Number of Iterations\\.{4}: (\\d+)").matcher(output);
        assertTrue(count.find(), output);
        int iterations = Integer.parseInt(count.group(1));
        assertTrue(rows.size() == iterations + 1 || (rows.isEmpty() && iterations == 0), output);
    }

    @Test
    void everyFiniteBoundHasADualSoThatAWarmStartCanLookItUp() throws IOException {
        Sol sol = solve(BOX);
        assertEquals(Set.of(0, 1), sol.upper.keySet());
        assertEquals(Set.of(0, 1), sol.lower.keySet());
        assertEquals(2, sol.lower.get(0), 1e-6);
        assertEquals(0, sol.upper.get(0), 1e-6);
        assertEquals(2, sol.duals[0], 1e-6);
    }

    @Test
    void aNegativeScalingFactorReversesTheSense() throws IOException {
        Sol sol = solve("var x >= 1, <= 5, := 2; minimize f: x^2;", "obj_scaling_factor=-1");
        assertEquals(5, sol.x[0], 1e-6);
        assertEquals(10, sol.upper.get(0), 1e-5);
        assertEquals(1, solve("var x >= 1, <= 5, := 2; minimize f: x^2;", "obj_scaling_factor=100").x[0], 1e-6);
    }

    @Test
    void laterSourcesOfOptionsWin() throws IOException {
        Files.writeString(
                folder.resolve("ipopt.opt"), "\ufeff# Stop at once\r\nmax_iter   0 # really\r\n\r\nmu_init 0.1\r\n");
        assertEquals("400", solve(BOX).code);
        assertSays(run.err(), "'mu_init'");
        environment.put("ipopt_options", "max_iter=99");
        assertEquals("0", solve(BOX).code);
        environment.put("karush_options", "max_iter=0");
        assertEquals("400", solve(BOX).code);
        assertEquals("0", solve(BOX, "max_iter=99").code);

        environment.clear();
        Path named = Files.writeString(folder.resolve("my model.opt"), "max_cpu_time 0\n");
        assertEquals("401", solve(BOX, "option_file_name=\"" + named + "\"").code);
        assertEquals("0", solve(BOX, "option_file_name=").code);
    }

    @Test
    void aClaimThatTheVerifierRejectedIsAFailure() throws IOException {
        karush(
                "convert",
                Files.writeString(folder.resolve("m.mod"), "var x >= 2; minimize f: x; c: x <= 1;"),
                folder.resolve("m.nl"));
        ModelFile read = ModelFiles.open(folder.resolve("m.nl"), List.of(), Map.of());
        Model model = Problems.model(read.model);
        Certificate rejection = Verifier.verify(Model.read(CAN), Claim.at(1, 1));
        assertEquals(Verdict.REJECTED, rejection.verdict());
        Outcome outcome = new Outcome("m", model.solve(), rejection, 0, List.of(), Caller.PROTOCOL);
        assertEquals(Status.INFEASIBLE, outcome.solution().status());
        new Result(read, outcome, List.of()).writeSol(folder.resolve("m.sol"));
        Sol sol = new Sol(folder.resolve("m.sol"));
        assertEquals("500", sol.code);
        assertFalse(sol.secondLine.contains("may be infeasible"), sol.secondLine);
    }

    private Sol solve(String model, String... options) throws IOException {
        karush("convert", Files.writeString(folder.resolve("m.mod"), model), folder.resolve("m.nl"));
        List<Object> args = new ArrayList<>(List.of(folder.resolve("m.nl"), "-AMPL"));
        args.addAll(List.of(options));
        run = Run.as(new Client("ipopt", environment, folder), args.toArray());
        assertEquals(0, run.exitCode(), run.err());
        return new Sol(folder.resolve("m.sol"));
    }

    /** A .sol file read by the numbers of its lines, as {@code appsi_ipopt} does. */
    private static final class Sol {
        final String secondLine;
        final double[] duals;
        final double[] x;
        final String code;
        final Map<Integer, Double> upper;
        final Map<Integer, Double> lower;
        private final Iterator<String> lines;

        Sol(Path file) throws IOException {
            List<String> all = Files.readAllLines(file);
            assertEquals(List.of("", "Options"), all.subList(2, 4));
            secondLine = all.get(1);
            lines = all.listIterator(12);
            duals = numbers(Integer.parseInt(all.get(8)));
            x = numbers(Integer.parseInt(all.get(10)));
            code = lines.next().replace("objno 0 ", "");
            upper = suffix("ipopt_zU_out");
            lower = suffix("ipopt_zL_out");
        }

        private double[] numbers(int count) {
            return IntStream.range(0, count)
                    .mapToDouble(k -> Double.parseDouble(lines.next()))
                    .toArray();
        }

        private Map<Integer, Double> suffix(String name) {
            int count = Integer.parseInt(lines.next().split(" ")[2]);
            assertEquals(name, lines.next());
            Map<Integer, Double> values = new HashMap<>();
            for (int k = 0; k < count; k++) {
                String[] entry = lines.next().split(" ");
                values.put(Integer.parseInt(entry[0]), Double.parseDouble(entry[1]));
            }
            return values;
        }
    }
}
