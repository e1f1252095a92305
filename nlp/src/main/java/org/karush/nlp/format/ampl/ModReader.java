package org.karush.nlp.format.ampl;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.karush.core.internal.Deadline;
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
     * A model as it was read.
     *
     * @param notices a line for each kind of thing that was skipped, which starts with the file and line number
     * @param files all that were read
     */
    public record Content(ProblemBuilder model, List<String> notices, List<Path> files) {}

    /**
     * Reads a .mod or .run file.
     *
     * @param dataFiles read in order; if there are none, a NAME.dat beside NAME.mod is read
     * @param overrides values, as text, that take the place of whatever the files give to these parameters
     * @throws org.karush.core.InvalidInputException if a file cannot be read or an override cannot be applied
     * @throws Deadline.Passed if the deadline passes first
     */
    public static Content read(Path model, List<Path> dataFiles, Map<String, String> overrides, Deadline deadline) {
        ModelTexts texts = new ModelTexts(model, dataFiles);
        Script script = texts.parse(overrides, deadline);
        try {
            ProblemBuilder builder = new ProblemBuilder(InputFiles.stem(model));
            new Instantiator(script, builder).run();
            builder.graph.trim();
            return new Content(builder, script.notices, texts.files());
        } catch (Fault fault) {
            throw script.sources.explain(fault);
        }
    }
}
