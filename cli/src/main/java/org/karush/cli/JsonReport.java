package org.karush.cli;

import java.io.IOException;
import org.karush.lp.LpSolution;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Problem;

/** The fields that {@code --json} prints and {@code --save} stores. */
final class JsonReport {
    private JsonReport() {}

    static void put(Json json, Result result) throws IOException {
        Problem problem = result.problem();
        Answer answer = result.answer();
        json.put("file", result.file()).put("status", answer.status);
        if (!answer.message.isEmpty()) {
            json.put("message", answer.message);
        }
        json.put("objective", answer.objective)
                .put("iterations", result.solution().iterations())
                .put("seconds", result.seconds())
                .put("x", problem.variableNames, answer.x)
                .put("duals", problem.constraintNames, answer.duals);
        LpSolution search = result.search().orElse(null);
        if (search != null) {
            json.put("bound", search.bound()).put("gap", search.gap()).put("nodes", search.nodeCount());
        }
        if (answer.ray != null) {
            json.put("ray", problem.variableNames, answer.ray);
        }
        json.put("certificate", result.certificate().toData());
        for (Analysis analysis : result.analyses()) {
            json.put(analysis.key(), analysis.data());
        }
    }

    /** Prints the line for a file that has no answer. */
    static void printFailure(Terminal terminal, String file, String status, String message) throws IOException {
        try (Json json = Json.line(terminal.out)) {
            json.put("file", file).put("status", status).put("message", message);
        }
    }
}
