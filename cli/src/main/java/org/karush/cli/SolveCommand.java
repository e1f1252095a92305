package org.karush.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.karush.nlp.Options;
import org.karush.nlp.io.ModelFile;
import org.karush.verification.VerifierOptions;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code karush solve}: reads, solves, verifies and reports on each model in turn. */
final class SolveCommand extends Command {
    private static final String EXAMPLES = """
            karush solve can.mod
            karush solve plant.mod july.dat --set price=42 --report july.html
            karush solve --rigorous --save can.json can.mod
            karush solve --json --time-limit 30 --sol-dir answers *.nl""";

    private final PositionalParamSpec files = files("FILE...", "1..*", "Models: " + ModelFlags.FORMATS);
    private final ModelFlags models = new ModelFlags(this);
    private final SolverFlags solver = new SolverFlags(this);
    private final Flag rigorous = flag("--rigorous", "Try for a proof in exact or interval arithmetic.");
    private final Flag json = flag("--json", "Print one line of JSON for each model, and no log.");
    private final Flag quiet = flag("--quiet", "Print no iteration log.");
    private final Flag all = flag("--all", "Do not cut the tables of a large model.");
    private final OptionSpec solDir = option("--sol-dir", "DIR", Path.class, "Write DIR/NAME.sol for each NAME.nl.");

    SolveCommand() {
        super("solve", "Solves each model, and verifies the answer.", EXAMPLES);
    }

    @Override
    ExitCode run(Terminal terminal) throws IOException {
        List<ModelSource> sources = models.sources(files.getValue());
        Options options = solver.options();
        if (solDir.getValue() != null) {
            Files.createDirectories(solDir.getValue());
        }
        ExitCode worst = ExitCode.SUCCESS;
        for (int k = 0; k < sources.size(); k++) {
            if (terminal.interruption.isRequested()) {
                return worst.worse(ExitCode.OTHER_OUTCOME);
            }
            if (k > 0 && !json.isSet()) {
                terminal.print("\n");
            }
            worst = worst.worse(attempt(sources.get(k), options, terminal));
        }
        return worst;
    }

    /** Deals with one model. Whatever goes wrong with it, the rest go on. */
    private ExitCode attempt(ModelSource source, Options options, Terminal terminal) throws IOException {
        Result result;
        try {
            result = solve(source, options, terminal);
        } catch (IllegalArgumentException e) {
            return refuse(source, source.explain(e), terminal);
        } catch (OutOfMemoryError e) {
            return refuse(source, source.explainLackOfMemory(), terminal);
        } catch (RuntimeException | StackOverflowError e) {
            terminal.crash(source.file(), e);
            if (json.isSet()) {
                JsonReport.printFailure(terminal, source.file(), "crashed", e.toString());
            }
            return ExitCode.OTHER_OUTCOME;
        }
        ExitCode code = result.isVerifiedOptimal() ? ExitCode.SUCCESS : ExitCode.OTHER_OUTCOME;
        try {
            writeFiles(result, terminal);
        } catch (IOException e) {
            terminal.error(Destinations.explain(e));
            code = ExitCode.BAD_INPUT;
        }
        print(result, terminal);
        return code;
    }

    private Result solve(ModelSource source, Options options, Terminal terminal) {
        boolean logged = !json.isSet() && !quiet.isSet();
        Options watched = logged
                ? options.toBuilder().listener(new IterationLog(terminal)).build()
                : options;
        VerifierOptions strictness =
                VerifierOptions.builder().rigorous(rigorous.isSet()).build();
        long begin = System.nanoTime();
        ModelFile read = source.open();
        for (String notice : read.notices) {
            terminal.notice(notice);
        }
        Result result = Result.of(source.file(), read, begin, watched, strictness, terminal);
        if (logged) {
            terminal.log("");
        }
        return result;
    }

    private void writeFiles(Result result, Terminal terminal) throws IOException {
        Path folder = solDir.getValue();
        if (folder != null && ModelSource.hasEnding(result.file(), "nl")) {
            result.writeSol(folder.resolve(result.problem().name + ".sol"));
        } else if (folder != null && !json.isSet()) {
            terminal.notice(result.file() + " gets no .sol file, since it is not a .nl file");
        }
    }

    private void print(Result result, Terminal terminal) throws IOException {
        if (json.isSet()) {
            try (Json line = Json.line(terminal.out)) {
                JsonReport.put(line, result);
            }
        } else {
            terminal.print(TextReport.of(result, all.isSet()));
        }
    }

    private ExitCode refuse(ModelSource source, String message, Terminal terminal) throws IOException {
        if (json.isSet()) {
            JsonReport.printFailure(terminal, source.file(), JsonReport.INVALID_INPUT, message);
        } else {
            terminal.error(message);
        }
        return ExitCode.BAD_INPUT;
    }
}
