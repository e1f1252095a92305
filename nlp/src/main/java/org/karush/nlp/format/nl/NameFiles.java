package org.karush.nlp.format.nl;

import java.io.File;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import org.karush.core.internal.InputFiles;
import org.karush.core.internal.Names;
import org.karush.core.internal.PlainText;
import org.karush.nlp.problem.ProblemBuilder;

/** The .col and .row files that may stand beside a .nl file, with one name to a line. */
final class NameFiles {
    private NameFiles() {}

    /**
     * Names the model's variables and constraints, and returns the name of the first objective. A file that does not
     * fit the model is probably left over from another one, and is passed over with a notice. Those found are added to
     * {@code files}.
     */
    static String apply(Path nl, NlHeader header, ProblemBuilder model, List<String> notices, List<Path> files) {
        String path = nl.toString();
        int stemEnd = path.length() - String.valueOf(nl.getFileName()).length() + model.name.length();
        String stem = path.substring(0, stemEnd);
        boolean capitals = path.startsWith(".NL", stemEnd);
        read(stem, ".col", capitals, model.variableNames, header.definedVariables, notices, files);
        List<String> objectives =
                read(stem, ".row", capitals, model.constraintNames, header.objectives, notices, files);
        return objectives.isEmpty() ? "objective" : objectives.get(0);
    }

    /** Fills in the names, and returns those that follow them, of which there may be up to {@code extra}. */
    private static List<String> read(
            String stem,
            String ending,
            boolean capitals,
            Names names,
            int extra,
            List<String> notices,
            List<Path> files) {
        // Mostly there is no such file, and java.io says so without the cost of an exception.
        File file = new File(stem.concat(ending));
        if (capitals && !file.isFile()) {
            file = new File(stem + ending.toUpperCase(Locale.ROOT));
        }
        if (!file.isFile()) {
            return List.of();
        }
        files.add(file.toPath());
        String text = PlainText.decode(InputFiles.bytes(file.toPath())).replace("\ufeff", "");
        List<String> lines = text.strip().lines().map(String::strip).toList();
        int count = names.size();
        if (lines.size() < count || lines.size() > count + extra) {
            notices.add(file + " is ignored: it has " + lines.size() + " names, and the model needs " + count);
            return List.of();
        }
        if (lines.contains("") || new HashSet<>(lines.subList(0, count)).size() < count) {
            notices.add(file + " is ignored: a name in it is blank or repeated");
            return List.of();
        }
        for (int i = 0; i < count; i++) {
            names.set(i, lines.get(i));
        }
        return lines.subList(count, lines.size());
    }
}
