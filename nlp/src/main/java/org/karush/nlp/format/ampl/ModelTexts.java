package org.karush.nlp.format.ampl;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.InputFiles;

/**
 * The files of one model: the first, its data, and those that they name. Each is read once, so a model that has been
 * parsed can be parsed again where the files do not exist.
 *
 * <p>A .run file may name any file. A .mod file may come from a stranger, and errors quote their lines, so it may name
 * only files in or under its own folder.
 */
@SuppressWarnings("serial") // The collections are the JDK's own.
final class ModelTexts implements Serializable {
    private static final long serialVersionUID = 1;

    final String model;
    private final List<String> givenData = new ArrayList<>();

    /** The NAME.dat beside NAME.mod, if no data file was given. */
    private final @Nullable String dataBeside;

    private final Map<String, byte[]> texts = new LinkedHashMap<>();

    /** For a file and a name that it mentions, the file that is meant. */
    private final Map<List<String>, String> meanings = new HashMap<>();

    ModelTexts(Path model, List<Path> dataFiles) {
        this.model = model.toString();
        for (Path file : dataFiles) {
            givenData.add(file.toString());
        }
        dataBeside = dataFiles.isEmpty() && !isRunFile() ? dataBeside(model) : null;
    }

    /** Returns the files that have been read. */
    synchronized List<Path> files() {
        List<Path> files = new ArrayList<>();
        for (String file : texts.keySet()) {
            files.add(Path.of(file));
        }
        return files;
    }

    /**
     * Parses all the files, and applies the overrides.
     *
     * @throws InvalidInputException if that fails
     */
    Script parse(Map<String, String> overrides, Deadline deadline) {
        Script script = parse(dataBeside, overrides, deadline);
        if (dataBeside != null && script.repeatsData) {
            script = parse(null, overrides, deadline);
            script.notice(Fault.NOWHERE, dataBeside + " is not read, since the model has that data already");
        }
        return script;
    }

    private Script parse(@Nullable String beside, Map<String, String> overrides, Deadline deadline) {
        Script script = new Script(this, deadline);
        try {
            parseWhole(model, false, script);
            for (String file : givenData) {
                parseWhole(file, true, script);
            }
            if (beside != null && script.namesData) {
                script.notice(Fault.NOWHERE, beside + " is not read, since the model names other data");
            } else if (beside != null) {
                script.watchForRepeatedData();
                parseWhole(beside, true, script);
            }
            for (Map.Entry<String, String> override : overrides.entrySet()) {
                Overrides.apply(override.getKey(), override.getValue(), script.scope);
            }
        } catch (Fault fault) {
            throw script.sources.explain(fault);
        }
        return script;
    }

    private void parseWhole(String file, boolean isData, Script script) {
        script.startFile();
        new FileParser(script, file, isData).parse();
    }

    synchronized byte[] text(String file) {
        byte[] text = texts.get(file);
        if (text == null) {
            text = InputFiles.text(Path.of(file));
            texts.put(file, text);
        }
        return text;
    }

    /** Whether a name is that of a data file which follows the model anyway. */
    boolean follows(String written) {
        String name = lastPart(written);
        for (String file : givenData) {
            if (lastPart(file).equals(name)) {
                return true;
            }
        }
        return dataBeside != null && lastPart(dataBeside).equals(name);
    }

    /** Returns the file that another names: beside that one, beside the first, or else in the working folder. */
    synchronized String find(String written, String namer, int at) {
        String file = meanings.get(List.of(namer, written));
        if (file == null) {
            try {
                file = search(written.replace('\\', '/'), Path.of(namer), at).toString();
            } catch (InvalidPathException | IOException e) {
                throw new Fault(at, "this file cannot be read");
            }
            meanings.put(List.of(namer, written), file);
        }
        return file;
    }

    private Path search(String name, Path namer, int at) throws IOException {
        Path first = Path.of(model);
        for (Path file : List.of(namer.resolveSibling(name), first.resolveSibling(name), Path.of(name))) {
            if (Files.isRegularFile(file)
                    && (isRunFile()
                            || file.toRealPath()
                                    .startsWith(first.toAbsolutePath()
                                            .resolveSibling(".")
                                            .toRealPath()))) {
                return file;
            }
        }
        String where = isRunFile() ? "" : " in or under the model's folder, and only a .run file may look elsewhere";
        throw new Fault(at, "there is no such file" + where);
    }

    private boolean isRunFile() {
        return InputFiles.ending(Path.of(model)).equals("run");
    }

    private static String lastPart(String file) {
        return file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
    }

    private static @Nullable String dataBeside(Path model) {
        for (String ending : List.of(".dat", ".DAT", ".Dat", ".dat.gz", ".DAT.GZ")) {
            Path data = model.resolveSibling(InputFiles.stem(model).concat(ending));
            if (data.toFile().isFile()) {
                return data.toString();
            }
        }
        return null;
    }
}
