package org.karush.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.karush.core.InvalidInputException;
import org.karush.core.internal.InputFiles;
import org.karush.nlp.io.ModelFile;
import org.karush.nlp.io.ModelFiles;

/** A model as the command line gives it. The files' names are kept as typed, and results repeat them that way. */
record ModelSource(String file, List<String> dataFiles, Map<String, String> overrides) {
    ModelFile open() {
        List<Path> data = new ArrayList<>();
        for (String dataFile : dataFiles) {
            data.add(Path.of(dataFile));
        }
        return ModelFiles.open(Path.of(file), data, overrides);
    }

    /** Returns the message of a refusal, with the file's name in it. */
    String explain(IllegalArgumentException refusal) {
        return refusal instanceof InvalidInputException
                ? String.valueOf(refusal.getMessage())
                : file + ": " + refusal.getMessage();
    }

    String explainLackOfMemory() {
        return file + ": the problem does not fit in the Java heap of "
                + (Runtime.getRuntime().maxMemory() >> 20) + " MiB; allow more with, say, KARUSH_JAVA_OPTS=-Xmx16g";
    }

    static boolean hasEnding(String file, String ending) {
        try {
            return InputFiles.ending(Path.of(file)).equals(ending);
        } catch (InvalidPathException e) {
            return false; // Opening the file will say what is wrong with its name.
        }
    }
}
