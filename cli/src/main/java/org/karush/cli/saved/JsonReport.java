package org.karush.cli.saved;

import java.io.IOException;
import org.karush.cli.run.Analysis;
import org.karush.cli.run.Json;
import org.karush.cli.run.Result;
import org.karush.nlp.Solution;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Problem;
import org.karush.report.content.Outcome;

/** The fields that {@code --json} prints and {@code --save} stores. */
public final class JsonReport {
    private JsonReport() {}

    public static void put(Json json, Result result) throws IOException {
        Outcome outcome = result.outcome();
        Problem problem = outcome.problem();
        Answer answer = outcome.answer();
        json.put("file", outcome.source()).put("status", answer.status);
        if (!answer.message.isEmpty()) {
            json.put("message", answer.message);
        }
        json.put("objective", answer.objective)
                .put("iterations", outcome.solution().iterations())
                .put("seconds", outcome.seconds())
                .put("x", problem.variableNames, answer.x)
                .put("duals", problem.constraintNames, answer.duals);
        Solution solution = outcome.solution();
        if (solution.bound().isPresent()) {
            json.put("bound", solution.bound().getAsDouble())
                    .put("gap", solution.gap().orElseThrow())
                    .put("nodes", outcome.nodes());
        }
        if (answer.ray != null) {
            json.put("ray", problem.variableNames, answer.ray);
        }
        json.put("certificate", outcome.certificate().toData());
        for (Analysis analysis : result.analyses()) {
            json.put(analysis.key(), analysis.data());
        }
    }
}
