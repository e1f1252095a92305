package org.karush.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.karush.cli.run.Destinations;
import org.karush.cli.run.ExitCode;
import org.karush.cli.run.ModelSource;
import org.karush.cli.run.ProgressBar;
import org.karush.cli.run.Terminal;
import org.karush.report.content.Numbers;
import org.karush.sweep.Sweep;
import org.karush.sweep.SweepOptions;
import org.karush.sweep.SweepProgress;
import org.karush.verification.VerifierOptions;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code karush sweep}: solves one model for each row of a table. */
public final class SweepCommand extends Command {
    private static final String EXAMPLES = """
            karush sweep can.mod --cases areas.csv --out results.csv
            karush sweep plant.mod july.dat --cases loads.csv --out july.csv --resume""";

    private final PositionalParamSpec files = files("MODEL", "1..*", "A mod or run file, and then any dat files.");
    private final OptionSpec cases = add(
            OptionSpec.builder("--cases").paramLabel("FILE").type(Path.class).required(true),
            "A CSV table. A column sets the parameter of its name; others pass through.");
    private final OptionSpec out = add(
            OptionSpec.builder("--out").paramLabel("FILE").type(Path.class).required(true),
            "Where to write the results, as CSV.");
    private final Flag resume = flag("--resume", "Go on from the rows that the results already have.");
    private final OptionSpec decimalMark = add(
            OptionSpec.builder("--decimal-mark")
                    .paramLabel("MARK")
                    .type(String.class)
                    .completionCandidates(List.of("point", "comma")),
            "point or comma (default: as the table shows).");
    private final ModelFlags models = new ModelFlags(this);
    private final SolverFlags solver = new SolverFlags(this);
    private final Flag rigorous = flag("--rigorous", "Try for a proof in exact or interval arithmetic.");
    private final Flag thorough = flag("--thorough", "Check curvature and regularity at any size.");
    private final Flag quiet = flag("--quiet", "Show no progress bar.");

    public SweepCommand() {
        super("sweep", "Solves and verifies a model for each row of a table of cases.", EXAMPLES);
    }

    @Override
    public ExitCode run(Terminal terminal) throws IOException {
        List<ModelSource> sources = models.sources(files.getValue());
        if (sources.size() != 1) {
            throw new IllegalArgumentException("a sweep takes one model, not " + sources.size());
        }
        List<String> inputs = new ArrayList<>(files.<List<String>>getValue());
        inputs.add(cases.<Path>getValue().toString());
        Destinations.check(out.getValue(), inputs);
        SweepOptions.Builder options =
                SweepOptions.builder().solver(solver.options()).resume(resume.isSet());
        options.verifier(VerifierOptions.builder()
                .rigorous(rigorous.isSet())
                .thorough(thorough.isSet())
                .build());
        if (decimalMark.getValue() != null) {
            options.decimalMark(mark(decimalMark.getValue()));
        }
        ModelSource source = sources.get(0);
        return source.attempt(terminal, false, () -> sweep(source, options, terminal));
    }

    private ExitCode sweep(ModelSource source, SweepOptions.Builder options, Terminal terminal) throws IOException {
        List<Path> data = source.dataFiles().stream().map(Path::of).toList();
        Sweep sweep = Sweep.read(Path.of(source.file()), data, source.overrides());
        SweepProgress end;
        try (ProgressBar bar = new ProgressBar(terminal, !quiet.isSet())) {
            options.listener(bar);
            end = terminal.interruption.during(() -> sweep.run(cases.getValue(), out.getValue(), options.build()));
        }
        long failed = end.done() - end.optimal();
        terminal.print(out.getValue() + ": " + Numbers.count(end.done(), "case") + ", " + end.optimal()
                + " verified optimal" + (failed == 0 ? "" : ", " + failed + " not; the column 'message' says why")
                + "\n");
        if (end.done() < end.total()) {
            terminal.notice("stopped with " + Numbers.count(end.total() - end.done(), "case")
                    + " to go; add --resume to go on");
        }
        return end.optimal() == end.total() ? ExitCode.SUCCESS : ExitCode.OTHER_OUTCOME;
    }

    private static char mark(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "point", "." -> '.';
            case "comma", "," -> ',';
            default -> throw new IllegalArgumentException("--decimal-mark takes point or comma, not '" + name + "'");
        };
    }
}
