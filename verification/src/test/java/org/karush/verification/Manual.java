package org.karush.verification;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the snippets in the manual, and runs them. */
final class Manual {
    static final Path ROOT = Path.of("..");

    private static final Pattern PUBLIC_EXPORT = Pattern.compile("exports\\s+([\\w.]+)\\s*;");
    private static final Pattern OPENS_WITH_DATA = Pattern.compile("(\\s|#.*)*+data\\s*;");
    private static final String USUAL_IMPORTS = """
            import java.io.*;
            import java.nio.file.*;
            import java.time.*;
            import java.util.*;
            import java.util.function.*;
            import java.util.stream.*;
            import org.junit.jupiter.api.Test;
            import static org.junit.jupiter.api.Assertions.*;
            """;

    private Manual() {}

    static List<Path> pages() throws IOException {
        List<Path> pages = new ArrayList<>(list(ROOT, "README.md"));
        pages.addAll(list(ROOT.resolve("docs"), ".md"));
        return pages;
    }

    static List<Path> list(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }

    /** Returns the blocks that are fenced as one language, with nothing after its name. */
    static List<String> snippets(String page, String language) {
        Pattern fenced = Pattern.compile("(?ms)^ *```" + language + " *\\R(.*?)^ *```");
        return fenced.matcher(page).results().map(block -> block.group(1)).toList();
    }

    /** Returns the AMPL snippets, each joined to any that follow it and begin with {@code data;}. */
    static List<String> models(String page) {
        List<String> models = new ArrayList<>();
        for (String snippet : snippets(page, "ampl")) {
            boolean continues =
                    !models.isEmpty() && OPENS_WITH_DATA.matcher(snippet).lookingAt();
            models.add(continues ? models.remove(models.size() - 1) + snippet : snippet);
        }
        return models;
    }

    /** Runs Java scripts in a folder that has a copy of the examples, and returns each one's failure or "". */
    static List<String> run(List<String> scripts, Path folder) throws IOException, InterruptedException {
        Files.createDirectory(folder.resolve("examples"));
        for (Path example : list(ROOT.resolve("examples"), "")) {
            Files.copy(example, folder.resolve("examples").resolve(example.getFileName()));
        }
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Path.of("src/test/resources/manual/RunSnippets.java")
                        .toAbsolutePath()
                        .toString()));
        String imports = imports();
        for (int k = 0; k < scripts.size(); k++) {
            command.add(Files.writeString(folder.resolve(k + ".jsh"), imports + scripts.get(k))
                    .toString());
        }
        Path log = folder.resolve("output.log");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertTrue(process.waitFor(10, TimeUnit.MINUTES), "the snippets never finish");
        } finally {
            process.destroyForcibly();
        }
        assertEquals(0, process.exitValue(), new String(Files.readAllBytes(log), UTF_8));
        List<String> failures = new ArrayList<>();
        for (int k = 0; k < scripts.size(); k++) {
            failures.add(Files.readString(folder.resolve(k + ".jsh.result")));
        }
        return failures;
    }

    /** Imports each package that this module and those under it export to all, and the assertions in them. */
    private static String imports() throws IOException {
        StringBuilder imports = new StringBuilder(USUAL_IMPORTS);
        for (Path module : list(ROOT, "")) {
            Path sources = module.resolve("src/main/java");
            Path descriptor = sources.resolve("module-info.java");
            Matcher export = PUBLIC_EXPORT.matcher(Files.exists(descriptor) ? Files.readString(descriptor) : "");
            while (export.find()) {
                String name = export.group(1);
                String path = name.replace('.', '/');
                if (Manual.class.getClassLoader().getResource(path) != null) {
                    imports.append("import ").append(name).append(".*;\n");
                    for (Path type : list(sources.resolve(path), "Assertions.java")) {
                        String typeName = type.getFileName().toString().replace(".java", "");
                        imports.append("import static " + name + "." + typeName + ".*;\n");
                    }
                }
            }
        }
        return imports.toString();
    }
}
