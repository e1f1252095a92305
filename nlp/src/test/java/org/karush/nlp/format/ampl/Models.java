package org.karush.nlp.format.ampl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.karush.core.InvalidInputException;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.Names;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;

/** Reads models from text, for the tests. */
final class Models {
    private Models() {}

    static ProblemBuilder builder(byte[] model, Map<String, String> overrides, List<String> notices) {
        try {
            Path folder = Files.createTempDirectory("karush");
            Path file = Files.write(folder.resolve("test.mod"), model);
            try {
                ModReader.Content content = ModReader.read(file, List.of(), overrides, Deadline.none());
                notices.addAll(content.notices());
                return content.model();
            } finally {
                Files.delete(file);
                Files.delete(folder);
            }
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    static ProblemBuilder builder(String model) {
        return builder(model.getBytes(UTF_8), Map.of(), new ArrayList<>());
    }

    static Problem read(String model, Map<String, String> overrides) {
        return builder(model.getBytes(UTF_8), overrides, new ArrayList<>()).build();
    }

    static Problem read(String model) {
        return read(model, Map.of());
    }

    static String error(String model) {
        return assertThrows(InvalidInputException.class, () -> read(model), model)
                .getMessage();
    }

    /** Returns each constraint's body at the start, and last the objective. */
    static double[] values(Problem problem) {
        return problem.interpreter().evaluate(problem.start, problem.parameters);
    }

    static double objective(Problem problem) {
        return values(problem)[problem.constraintCount()];
    }

    static List<String> names(Names names) {
        List<String> all = new ArrayList<>();
        for (int k = 0; k < names.size(); k++) {
            all.add(names.get(k));
        }
        return all;
    }
}
