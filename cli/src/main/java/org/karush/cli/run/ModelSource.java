package org.karush.cli.run;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.karush.core.InvalidInputException;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.InputFiles;
import org.karush.nlp.format.ModelFiles;
import org.karush.nlp.format.nl.ModelFile;

/** A model as the command line gives it. The files' names are kept as typed, and results repeat them that way. */
public record ModelSource(String file, List<String> dataFiles, Map<String, String> overrides) {
    /** What a command does with one model. */
    @FunctionalInterface
    public interface Work {
        ExitCode run() throws IOException;
    }

    /** Reads the model, and shows the reader's notices. */
    public ModelFile open(Terminal terminal) {
        return tell(read(Deadline.none()), terminal);
    }

    /** As {@link #open(Terminal)}, but {@link #attempt} reports it if the deadline or Ctrl-C comes first. */
    public ModelFile open(Terminal terminal, Deadline deadline) throws IOException {
        return tell(terminal.interruption.during(() -> read(deadline)), terminal);
    }

    private ModelFile read(Deadline deadline) {
        List<Path> data = new ArrayList<>();
        for (String dataFile : dataFiles) {
            data.add(Path.of(dataFile));
        }
        return ModelFiles.open(Path.of(file), data, overrides, deadline);
    }

    private static ModelFile tell(ModelFile read, Terminal terminal) {
        for (String notice : read.notices) {
            terminal.notice(notice);
        }
        return read;
    }

    /** Does the work, and reports a failure as this model's own, so that other models can go on. */
    public ExitCode attempt(Terminal terminal, boolean json, Work work) throws IOException {
        String refusal;
        try {
            return work.run();
        } catch (Deadline.Passed e) {
            String message = file + ": " + e.getMessage() + " before the model had been read";
            if (json) {
                printFailure(terminal, file, e.reason().toString(), message);
            } else {
                terminal.error(message);
            }
            return ExitCode.OTHER_OUTCOME;
        } catch (InvalidInputException e) {
            refusal = String.valueOf(e.getMessage());
        } catch (IllegalArgumentException e) {
            refusal = file + ": " + e.getMessage();
        } catch (OutOfMemoryError e) {
            refusal = file + ": the problem does not fit in the Java heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MiB; allow more with KARUSH_JAVA_OPTS=-Xmx...";
        } catch (RuntimeException | StackOverflowError e) {
            terminal.crash(file, e);
            if (json) {
                printFailure(terminal, file, "crashed", e.toString());
            }
            return ExitCode.OTHER_OUTCOME;
        }
        if (json) {
            printFailure(terminal, file, "invalid-input", refusal);
        } else {
            terminal.error(refusal);
        }
        return ExitCode.BAD_INPUT;
    }

    public static boolean hasEnding(String file, String ending) {
        try {
            return InputFiles.ending(Path.of(file)).equals(ending);
        } catch (InvalidPathException e) {
            return false; // Opening the file will say what is wrong with its name.
        }
    }

    /** Prints the line for a file that has no answer. */
    private static void printFailure(Terminal terminal, String file, String status, String message) throws IOException {
        try (Json json = Json.line(terminal.out)) {
            json.put("file", file).put("status", status).put("message", message);
        }
    }
}
