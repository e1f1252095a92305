package org.karush.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.karush.cli.run.Destinations;
import org.karush.cli.run.ModelSource;
import org.karush.cli.run.Result;
import org.karush.cli.saved.SavedAnswer;
import org.karush.core.internal.InputFiles;
import org.karush.core.internal.OutputFiles;
import org.karush.nlp.format.nl.ModelFile;
import org.karush.report.content.Outcome;
import org.karush.report.content.Trace;
import org.karush.report.html.HtmlReport;
import picocli.CommandLine.Model.OptionSpec;

/** The options by which {@code solve} writes files. */
final class OutputFlags {
    private final OptionSpec report;
    private final OptionSpec save;
    private final OptionSpec solDir;

    OutputFlags(Command command) {
        report = command.option("--report", "FILE", Path.class, "Write a report as one HTML page.");
        save = command.option("--save", "FILE", Path.class, "Write answer and certificate as JSON.");
        solDir = command.option("--sol-dir", "DIR", Path.class, "Write DIR/NAME.sol for each NAME.nl.");
    }

    boolean wantsReport() {
        return report.getValue() != null;
    }

    boolean wantsSaved() {
        return save.getValue() != null;
    }

    boolean wantsSol() {
        return solDir.getValue() != null;
    }

    /** Before anything is read, refuses a file that cannot be written, or that two results would share. */
    void prepare(List<ModelSource> sources, List<String> inputs) throws IOException {
        if (wantsSol()) {
            Files.createDirectories(solDir.getValue());
        }
        Map<Path, String> claims = new HashMap<>();
        for (OptionSpec option : List.of(report, save)) {
            if (option.getValue() != null && sources.size() > 1) {
                throw new IllegalArgumentException(option.longestName() + " takes one model, not " + sources.size());
            }
            if (option.getValue() != null) {
                Destinations.check(option.getValue(), inputs);
                claim(option.getValue(), option.longestName(), claims);
            }
        }
        Set<Path> models = new HashSet<>();
        for (ModelSource source : sources) {
            Path sol = solFile(source);
            // A model that is named twice has one answer.
            if (sol != null
                    && models.add(Path.of(source.file()).toAbsolutePath().normalize())) {
                Destinations.check(sol, List.of());
                claim(sol, "the answer to " + source.file(), claims);
            }
        }
    }

    /** Before the model is solved, refuses to write over a file that it was read from. */
    void spare(ModelSource source, ModelFile read) throws IOException {
        for (Path file : Arrays.asList(report.<Path>getValue(), save.<Path>getValue(), solFile(source))) {
            if (file != null) {
                Destinations.spare(file, read.files);
            }
        }
    }

    /** Writes the files that hold the answer. */
    void writeAnswer(ModelSource source, Result result) throws IOException {
        if (wantsSaved()) {
            SavedAnswer.write(save.getValue(), result, source.overrides());
        }
        Path sol = solFile(source);
        if (sol != null) {
            result.writeSol(sol);
        }
    }

    void writeReport(Outcome outcome, Trace trace, boolean whole) throws IOException {
        if (wantsReport()) {
            String page = HtmlReport.of(outcome, trace.steps(), whole);
            OutputFiles.write(report.getValue(), out -> out.write(page));
        }
    }

    private @Nullable Path solFile(ModelSource source) {
        return wantsSol() && ModelSource.hasEnding(source.file(), "nl")
                ? solDir.<Path>getValue().resolve(InputFiles.stem(Path.of(source.file())) + ".sol")
                : null;
    }

    private static void claim(Path file, String claimant, Map<Path, String> claims) throws IOException {
        String rival = claims.put(Destinations.identity(file), claimant);
        if (rival != null) {
            throw new IllegalArgumentException(rival + " and " + claimant + " would both be written to " + file);
        }
    }
}
