package org.karush.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.karush.cli.run.Destinations;
import org.karush.cli.run.ExitCode;
import org.karush.cli.run.ModelSource;
import org.karush.cli.run.Terminal;
import org.karush.nlp.access.Problems;
import org.karush.nlp.format.nl.ModelFile;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code karush convert}: writes a model as a .nl file, which most nonlinear solvers read. */
public final class ConvertCommand extends Command {
    private final PositionalParamSpec files =
            files("MODEL OUT.nl", "2..*", "A model, as for solve; then the file to write.");
    private final ModelFlags models = new ModelFlags(this);

    public ConvertCommand() {
        super(
                "convert",
                "Writes a model as .nl, with its names in .col and .row.",
                "karush convert plant.mod july.dat july.nl");
    }

    @Override
    public ExitCode run(Terminal terminal) throws IOException {
        List<String> names = files.getValue();
        List<String> inputs = names.subList(0, names.size() - 1);
        ModelSource source = models.source(inputs);
        Path target = Path.of(names.get(inputs.size()));
        Destinations.check(target, inputs);
        return source.attempt(terminal, false, () -> {
            ModelFile read = source.open(terminal);
            Destinations.spare(target, read.files);
            Problems.model(read.model).write(target);
            return ExitCode.SUCCESS;
        });
    }
}
