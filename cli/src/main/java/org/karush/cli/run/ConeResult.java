package org.karush.cli.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.karush.core.Status;
import org.karush.nlp.Options;
import org.karush.nlp.cone.ConeProgram;
import org.karush.nlp.cone.ConeSolution;
import org.karush.nlp.problem.conic.ConeProblem;
import org.karush.verification.Certificate;
import org.karush.verification.Verifier;

/**
 * One SDPA file read, solved and verified.
 *
 * @param seconds the time for reading, set-up and solving, without verifying
 */
public record ConeResult(String file, ConeSolution solution, Certificate certificate, double seconds) {
    public static ConeResult of(String file, Options options, Terminal terminal) {
        long begin = System.nanoTime();
        ConeProgram program = ConeProgram.read(Path.of(file));
        ConeSolution solution = terminal.interruption.solve(program, Job.timeLeft(options, begin));
        double seconds = (System.nanoTime() - begin) / 1e9;
        return new ConeResult(file, solution, Verifier.verify(solution), seconds);
    }

    public boolean isVerifiedOptimal() {
        return solution.status() == Status.OPTIMAL && certificate.isOptimal();
    }

    public void put(Json json) throws IOException {
        ConeProblem problem = ConeProblem.of(solution);
        json.put("file", file).put("status", solution.status());
        if (!solution.message().isEmpty()) {
            json.put("message", solution.message());
        }
        json.put("objective", solution.objective())
                .put("iterations", solution.iterations())
                .put("seconds", seconds)
                .put("x", named(problem.variableNames, solution.values()))
                .put("duals", named(problem.rowNames(), solution.duals()));
        if (solution.status() == Status.UNBOUNDED) {
            json.put("ray", named(problem.variableNames, solution.ray()));
        }
        json.put("certificate", certificate.toData());
    }

    private static Map<String, Double> named(List<String> names, double[] values) {
        Map<String, Double> vector = new LinkedHashMap<>();
        for (int k = 0; k < values.length; k++) {
            vector.put(names.get(k), values[k]);
        }
        return vector;
    }
}
