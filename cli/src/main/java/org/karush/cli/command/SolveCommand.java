package org.karush.cli.command;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.cli.analysis.Multistarts;
import org.karush.cli.run.Analysis;
import org.karush.cli.run.ConeResult;
import org.karush.cli.run.Destinations;
import org.karush.cli.run.ExitCode;
import org.karush.cli.run.Job;
import org.karush.cli.run.Json;
import org.karush.cli.run.ModelSource;
import org.karush.cli.run.Result;
import org.karush.cli.run.Terminal;
import org.karush.cli.saved.JsonReport;
import org.karush.core.internal.Deadline;
import org.karush.nlp.Listener;
import org.karush.nlp.Options;
import org.karush.nlp.access.Problems;
import org.karush.nlp.format.nl.ModelFile;
import org.karush.report.content.Caller;
import org.karush.report.content.Outcome;
import org.karush.report.content.Trace;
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
            "Models, by ending: mod or run (then any dat files), nl, mps, qps, lp, min, max, asn or"
                    + " dat-s; also gzipped.");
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
    private final OutputFlags outputs = new OutputFlags(this);

    public SolveCommand() {
        super("solve", "Solves each model, and verifies the answer.", EXAMPLES);
    }

    @Override
    public ExitCode run(Terminal terminal) throws IOException {
        List<ModelSource> sources = models.sources(files.getValue());
        Options options = solver.options();
        checkStarts();
        outputs.prepare(sources, files.getValue());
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
        listener = outputs.wantsReport() ? trace : listener;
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
        Duration limit = options.timeLimit().orElse(null);
        Deadline deadline = Deadline.after(limit);
        ModelFile read = source.open(terminal, deadline);
        outputs.spare(source, read);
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
        if (outputs.wantsSol() && !json.isSet() && !ModelSource.hasEnding(source.file(), "nl")) {
            terminal.notice(source.file() + " gets no .sol file, since it is not a .nl file");
        }
        // Each of several starts has the whole limit, and so has their analysis.
        return deliver(
                source, result, trace, multistart.getValue() == null ? deadline : Deadline.after(limit), terminal);
    }

    /** Saves the answer before any analysis. The files come before the text, for whoever opens them on seeing it. */
    private ExitCode deliver(ModelSource source, Result answer, Trace trace, Deadline deadline, Terminal terminal)
            throws IOException {
        ExitCode code = answer.outcome().isVerifiedOptimal() ? ExitCode.SUCCESS : ExitCode.OTHER_OUTCOME;
        ExitCode written = writeFiles(source, answer, trace, terminal);
        Result result = answer;
        if (analyses.anyIsSet()) {
            List<Analysis> made = analyse(answer.outcome(), deadline, terminal);
            if (made == null) {
                code = ExitCode.OTHER_OUTCOME;
            } else {
                result = answer.with(made);
                written = written == ExitCode.SUCCESS ? writeFiles(source, result, trace, terminal) : written;
            }
        }
        print(result, terminal);
        return code.worse(written);
    }

    /** Returns null if the analysis was stopped or failed, since neither is a reason to lose the answer. */
    private @Nullable List<Analysis> analyse(Outcome outcome, Deadline deadline, Terminal terminal) {
        try {
            List<Analysis> made = terminal.interruption.unlessStopped(() -> analyses.of(outcome, terminal), deadline);
            if (made == null) {
                terminal.notice(outcome.source() + ": the answer stands, but its analysis was stopped by "
                        + (terminal.interruption.isRequested() ? "Ctrl-C" : "the time limit"));
            }
            return made;
        } catch (RuntimeException | OutOfMemoryError e) {
            terminal.error(outcome.source() + ": the answer stands, but its analysis failed: " + e.getMessage());
            return null;
        }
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
        if (outputs.wantsReport() || outputs.wantsSaved() || !source.overrides().isEmpty()) {
            throw new IllegalArgumentException("--report, --save and --set do not apply to a cone program; use --json");
        }
        if (analyses.anyIsSet() || rigorous.isSet() || (outputs.wantsSol() && !json.isSet())) {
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
                    result.file(),
                    result.solution(),
                    result.certificate(),
                    result.seconds(),
                    all.isSet(),
                    terminal.width()));
        }
        return result.isVerifiedOptimal() ? ExitCode.SUCCESS : ExitCode.OTHER_OUTCOME;
    }

    private ExitCode writeFiles(ModelSource source, Result result, Trace trace, Terminal terminal) {
        try {
            outputs.writeAnswer(source, result);
            outputs.writeReport(result.outcome(), trace, all.isSet());
            return ExitCode.SUCCESS;
        } catch (IOException e) {
            terminal.error(Destinations.explain(e));
            return ExitCode.BAD_INPUT;
        }
    }

    private void print(Result result, Terminal terminal) throws IOException {
        if (json.isSet()) {
            try (Json line = Json.line(terminal.out)) {
                JsonReport.put(line, result);
            }
        } else {
            terminal.print(TextReport.of(result.outcome(), all.isSet(), terminal.width()));
        }
    }
}
