package org.karush.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.karush.cli.analysis.Multistarts;
import org.karush.cli.run.ConeResult;
import org.karush.cli.run.Destinations;
import org.karush.cli.run.ExitCode;
import org.karush.cli.run.Job;
import org.karush.cli.run.Json;
import org.karush.cli.run.ModelSource;
import org.karush.cli.run.Result;
import org.karush.cli.run.Terminal;
import org.karush.cli.saved.JsonReport;
import org.karush.cli.saved.SavedAnswer;
import org.karush.core.internal.OutputFiles;
import org.karush.nlp.Listener;
import org.karush.nlp.Options;
import org.karush.nlp.access.Problems;
import org.karush.nlp.format.nl.ModelFile;
import org.karush.report.content.Caller;
import org.karush.report.content.Trace;
import org.karush.report.html.HtmlReport;
import org.karush.report.text.ConeReport;
import org.karush.report.text.LogLines;
import org.karush.report.text.TextReport;
import org.karush.verification.VerifierOptions;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code karush solve}: reads, solves, verifies and reports on each model in turn. */
public final class SolveCommand extends Command {
    private static final String EXAMPLES = """
            karush solve can.mod
            karush solve plant.mod july.dat --set price=42 --report july.html
            karush solve can.mod --rigorous --sensitivity area --save can.json
            karush solve wells.mod --multistart 50
            karush solve diet.mps --ranging
            karush solve --json --time-limit 30 --sol-dir answers *.nl""";

    private final PositionalParamSpec files = files(
            "FILE...",
            "1..*",
            "Models, by ending: mod (then any dat files), nl, mps, qps, lp, min, max, asn or dat-s; also gzipped.");
    private final ModelFlags models = new ModelFlags(this);
    private final SolverFlags solver = new SolverFlags(this);
    private final OptionSpec multistart =
            option("--multistart", "N", Integer.class, "Solve from N starts, and list the distinct optima.");
    private final OptionSpec seed = option("--seed", "N", Long.class, "Decides the starts (default: 0).");
    private final Flag rigorous = flag("--rigorous", "Try for a proof in exact or interval arithmetic.");
    private final Flag thorough = flag("--thorough", "Check curvature and regularity at any size.");
    private final AnalysisFlags analyses = new AnalysisFlags(this);
    private final Flag json = flag("--json", "Print one line of JSON for each model, and no log.");
    private final Flag quiet = flag("--quiet", "Print no iteration log.");
    private final Flag all = flag("--full-tables", "Do not cut the tables of a large model.");
    private final OptionSpec report = option("--report", "FILE", Path.class, "Write a report as one HTML page.");
    private final OptionSpec save = option("--save", "FILE", Path.class, "Write answer and certificate as JSON.");
    private final OptionSpec solDir = option("--sol-dir", "DIR", Path.class, "Write DIR/NAME.sol for each NAME.nl.");

    public SolveCommand() {
        super("solve", "Solves each model, and verifies the answer.", EXAMPLES);
    }

    @Override
    public ExitCode run(Terminal terminal) throws IOException {
        List<ModelSource> sources = models.sources(files.getValue());
        Options options = solver.options();
        checkStarts();
        prepareFiles(sources.size());
        ExitCode worst = ExitCode.SUCCESS;
        for (int k = 0; k < sources.size(); k++) {
            if (terminal.interruption.isRequested()) {
                return worst.worse(ExitCode.OTHER_OUTCOME);
            }
            if (k > 0 && !json.isSet()) {
                terminal.print("\n");
            }
            ModelSource source = sources.get(k);
            worst = worst.worse(source.attempt(terminal, json.isSet(), () -> solve(source, options, terminal)));
        }
        return worst;
    }

    private ExitCode solve(ModelSource source, Options options, Terminal terminal) throws IOException {
        boolean logged = !json.isSet() && !quiet.isSet();
        Listener listener = logged ? new LogLines(terminal::log) : null;
        Trace trace = new Trace(listener);
        listener = report.getValue() != null ? trace : listener;
        Options watched = listener == null
                ? options
                : options.toBuilder().listener(listener).build();
        if (ModelSource.hasEnding(source.file(), "dat-s")) {
            return solveCones(source, watched, logged, terminal);
        }
        VerifierOptions strictness = VerifierOptions.builder()
                .rigorous(rigorous.isSet())
                .thorough(thorough.isSet())
                .build();

        long begin = System.nanoTime();
        ModelFile read = source.open(terminal);
        analyses.check(Problems.model(read.model));
        Job job = new Job(source.file(), read, begin, strictness, Caller.COMMAND);
        Result result = multistart.getValue() == null
                ? job.solve(watched, terminal)
                : new Multistarts(
                                multistart.<Integer>getValue(),
                                seed.getValue() == null ? 0 : seed.<Long>getValue(),
                                options,
                                logged)
                        .solve(job, terminal);
        if (logged) {
            terminal.log("");
        }
        result = result.with(analyses.of(result.outcome(), terminal));

        // The files come first, for whoever opens them on seeing the line; and a failure there loses no answer.
        ExitCode code = result.outcome().isVerifiedOptimal() ? ExitCode.SUCCESS : ExitCode.OTHER_OUTCOME;
        try {
            writeFiles(source, result, trace, terminal);
        } catch (IOException e) {
            terminal.error(Destinations.explain(e));
            code = ExitCode.BAD_INPUT;
        }
        print(result, terminal);
        return code;
    }

    private void checkStarts() {
        Integer starts = multistart.getValue();
        if (starts == null && seed.getValue() != null) {
            throw new IllegalArgumentException("--seed has a use only with --multistart");
        }
        if (starts != null && starts < 1) {
            throw new IllegalArgumentException("--multistart needs at least 1 start, not " + starts);
        }
    }

    private ExitCode solveCones(ModelSource source, Options options, boolean logged, Terminal terminal)
            throws IOException {
        if (report.getValue() != null
                || save.getValue() != null
                || !source.overrides().isEmpty()) {
            throw new IllegalArgumentException("--report, --save and --set do not apply to a cone program; use --json");
        }
        if (analyses.anyIsSet() || rigorous.isSet() || (solDir.getValue() != null && !json.isSet())) {
            terminal.notice(source.file() + ": a cone program gets no analysis, rigorous proof or .sol file");
        }
        ConeResult result = ConeResult.of(source.file(), options, terminal);
        if (logged) {
            terminal.log("");
        }
        if (json.isSet()) {
            try (Json line = Json.line(terminal.out)) {
                result.put(line);
            }
        } else {
            terminal.print(ConeReport.of(
                    result.file(), result.solution(), result.certificate(), result.seconds(), all.isSet()));
        }
        return result.isVerifiedOptimal() ? ExitCode.SUCCESS : ExitCode.OTHER_OUTCOME;
    }

    private void prepareFiles(int modelCount) throws IOException {
        for (OptionSpec destination : List.of(report, save)) {
            if (destination.getValue() != null) {
                if (modelCount > 1) {
                    throw new IllegalArgumentException(
                            destination.longestName() + " takes one model, not " + modelCount);
                }
                Destinations.check(destination.getValue(), files.getValue());
            }
        }
        if (solDir.getValue() != null) {
            Files.createDirectories(solDir.getValue());
        }
    }

    private void writeFiles(ModelSource source, Result result, Trace trace, Terminal terminal) throws IOException {
        if (save.getValue() != null) {
            SavedAnswer.write(save.getValue(), result, source.overrides());
        }
        Path folder = solDir.getValue();
        if (folder != null && ModelSource.hasEnding(source.file(), "nl")) {
            result.writeSol(folder.resolve(result.outcome().problem().name + ".sol"));
        } else if (folder != null && !json.isSet()) {
            terminal.notice(source.file() + " gets no .sol file, since it is not a .nl file");
        }
        if (report.getValue() != null) {
            String page = HtmlReport.of(result.outcome(), trace.steps(), all.isSet());
            OutputFiles.write(report.getValue(), out -> out.write(page));
        }
    }

    private void print(Result result, Terminal terminal) throws IOException {
        if (json.isSet()) {
            try (Json line = Json.line(terminal.out)) {
                JsonReport.put(line, result);
            }
        } else {
            terminal.print(TextReport.of(result.outcome(), all.isSet()));
        }
    }
}
