package org.karush.nlp.format.ampl;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.karush.core.internal.InputFiles;
import org.karush.nlp.problem.ProblemBuilder;

/**
 * Reads .mod files and their data.
 *
 * <p>The files are parsed whole into a {@link Script}, which shows which parameters decide the model's structure. The
 * script's commands then run, and the {@link Instantiator} writes the model out. A scalar parameter that is given a
 * number and decides no structure becomes a <em>live</em> parameter of the model, and whatever is computed from it
 * stays a formula; every other parameter is a constant.
 */
public final class ModReader {
    private ModReader() {}

    /**
     * Reads a model.
     *
     * @param dataFiles read in order; if there are none, a NAME.dat beside NAME.mod is read
     * @param overrides values, as text, that take the place of whatever the files give to these parameters
     * @param notices told of each kind of thing that is skipped, in a line that starts with the file and line number
     * @throws org.karush.core.InvalidInputException if a file cannot be read or an override cannot be applied
     */
    public static ProblemBuilder read(
            Path model, List<Path> dataFiles, Map<String, String> overrides, Consumer<String> notices) {
        Script script = new Script(dataFiles.isEmpty() ? dataBeside(model) : dataFiles, notices);
        try {
            parse(model.toString(), InputFiles.text(model), false, script);
            for (Path file : script.dataFiles) {
                parse(file.toString(), InputFiles.text(file), true, script);
            }
            for (Map.Entry<String, String> override : overrides.entrySet()) {
                Overrides.apply(override.getKey(), override.getValue(), script.scope);
            }
            ProblemBuilder builder = new ProblemBuilder(InputFiles.stem(model));
            new Instantiator(script, builder).run();
            return builder;
        } catch (Fault fault) {
            throw script.sources.explain(fault);
        }
    }

    static void parse(String file, byte[] text, boolean isData, Script script) {
        Lexer lexer = script.sources.open(file, text);
        script.scope.budget.keep(text.length, lexer.at());
        new FileParser(script, lexer, isData).parse();
    }

    static List<Path> dataBeside(Path model) {
        for (String ending : List.of(".dat", ".DAT", ".Dat", ".dat.gz", ".DAT.GZ")) {
            Path data = model.resolveSibling(InputFiles.stem(model).concat(ending));
            if (data.toFile().isFile()) {
                return List.of(data);
            }
        }
        return List.of();
    }
}
