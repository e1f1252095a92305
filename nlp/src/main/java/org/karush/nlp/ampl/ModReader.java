package org.karush.nlp.ampl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.karush.core.InvalidInputException;
import org.karush.core.internal.InputFiles;
import org.karush.nlp.problem.ProblemBuilder;

/** Reads .mod files. */
public final class ModReader {
    private ModReader() {}

    /** Reads a model of scalar declarations. */
    public static ProblemBuilder read(
            Path model, List<Path> dataFiles, Map<String, String> overrides, Consumer<String> notices) {
        if (!dataFiles.isEmpty()) {
            throw new InvalidInputException(dataFiles.get(0).toString(), 0, "data files are not supported");
        }
        ProblemBuilder builder = new ProblemBuilder(InputFiles.stem(model));
        new ScalarParser(builder, model.toString(), new String(InputFiles.text(model), UTF_8)).statements();
        overrides.forEach((name, value) -> builder.parameterValues.set(
                builder.parameterNames.require(name, "parameter"), Double.parseDouble(value)));
        return builder;
    }
}
