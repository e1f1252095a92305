package org.karush.nlp.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.karush.core.InvalidInputException;
import org.karush.core.internal.Handles;
import org.karush.core.internal.InputFiles;
import org.karush.lp.format.ProgramFile;
import org.karush.lp.network.DimacsFile;
import org.karush.nlp.format.ampl.ModReader;
import org.karush.nlp.format.nl.ModelFile;
import org.karush.nlp.format.nl.NlReader;
import org.karush.nlp.format.nl.NlWriter;
import org.karush.nlp.problem.ProblemBuilder;

/** Reads a model in the format that its file's ending names. Every failure is an {@link InvalidInputException}. */
public final class ModelFiles {
    private ModelFiles() {}

    /**
     * Returns the model in a file, with what else the reader found.
     *
     * @param dataFiles the .dat files of a .mod file; with none, the one of the same name is read if it exists
     * @param overrides values, as text, that replace what the files give to these parameters
     */
    public static ModelFile open(Path file, List<Path> dataFiles, Map<String, String> overrides) {
        String ending = InputFiles.ending(file);
        if (!ending.equals("mod") && !(dataFiles.isEmpty() && overrides.isEmpty())) {
            throw refusal(file, "only a .mod file takes data files or values for parameters");
        }
        try {
            return switch (ending) {
                case "nl" -> NlReader.read(file);
                case "mod" -> readMod(file, dataFiles, overrides);
                case "mps", "qps", "lp" -> fromProgram(file, ProgramFile.read(file));
                case "min", "max", "asn", "dimacs" -> readNetwork(file);
                case "dat-s" ->
                    throw refusal(file, "this is a cone program, which only karush solve and ConeProgram.read take");
                case "dat" -> readLoneData(file);
                default -> throw refusal(file, "the ending names no format; expected .mod, .nl, .mps, .qps or .lp");
            };
        } catch (OutOfMemoryError e) {
            // All that the reader allocated is unreachable by now, so the caller can go on.
            long heap = Runtime.getRuntime().maxMemory() >> 20;
            throw refusal(file, "the model does not fit in the Java heap of " + heap + " MiB");
        }
    }

    /** Writes a model as a .nl file, with its names in .col and .row files beside it. */
    public static void write(ProblemBuilder model, Path file) throws IOException {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".nl")) {
            throw new IllegalArgumentException("cannot write " + file + ": a model is written only as a .nl file");
        }
        NlWriter.write(model.build(), file);
    }

    private static ModelFile readMod(Path file, List<Path> dataFiles, Map<String, String> overrides) {
        List<String> notices = new ArrayList<>();
        ProblemBuilder model = ModReader.read(file, dataFiles, overrides, notices::add);
        return new ModelFile(model, notices);
    }

    /** DIMACS files often end in .dat too. Theirs starts with a comment line or the problem line. */
    private static ModelFile readLoneData(Path file) {
        byte[] text = InputFiles.text(file);
        if (!new String(text, 0, Math.min(text.length, 1000), UTF_8).matches("(?is)\\s*[cp]\\s.*")) {
            throw refusal(file, "a data file needs its .mod file before it");
        }
        return readNetwork(file);
    }

    private static ModelFile readNetwork(Path file) {
        return fromProgram(
                file,
                new ProgramFile(
                        file.toString(), Handles.state(DimacsFile.read(file).toProgram())));
    }

    private static ModelFile fromProgram(Path file, ProgramFile content) {
        ProblemBuilder model = ProgramModels.of(content, InputFiles.stem(file));
        return new ModelFile(model, List.of());
    }

    private static InvalidInputException refusal(Path file, String reason) {
        return new InvalidInputException(file.toString(), 0, reason);
    }
}
