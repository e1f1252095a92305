package org.karush.guards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The other tests run on the class path, where nothing is hidden. These use Karush as named modules. */
class ModulePathTest {
    private static final Path CONSUMER = Path.of("src/test/resources/consumer");

    /** Karush and what it needs at run time; no test library is among them. */
    private static final String MODULES = Build.classPath().stream()
            .filter(root -> Build.isKarush(root)
                    ? !root.toString().matches(".*(spark.target.classes|karush-spark[^/]*\\.jar)")
                    : !root.getFileName().toString().matches("(junit|jqwik|archunit|slf4j|opentest|apiguardian).*"))
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));

    @TempDir
    Path folder;

    @Test
    void aUsersModuleSolvesAndVerifies() throws Exception {
        assertEquals("", compile(CONSUMER.resolve("example/Main.java")));
        assertEquals(
                List.of("strict-local-optimum", "global-optimum", "global-optimum", "global-optimum"),
                run("example/example.Main").lines().toList());
    }

    @Test
    void aUsersModuleCannotReachHiddenState() throws IOException {
        Path source = Files.writeString(
                folder.resolve("Prying.java"), "package example; class Prying { org.karush.core.internal.Handles h; }");
        String errors = compile(source);
        assertTrue(errors.contains("org.karush.core.internal is not visible"), errors);
    }

    @Test
    void theCommandRunsAsAModule() throws Exception {
        String report = run("org.karush.cli/org.karush.cli.Main", "solve", "../examples/can.mod", "--json");
        assertTrue(report.contains("strict-local-optimum"), report);
    }

    @Test
    void everyQualifiedExportIsUsed() {
        List<ModuleDescriptor> modules = Build.current().modules();
        List<String> stale = new ArrayList<>();
        for (ModuleDescriptor user : modules) {
            Set<String> used = packagesUsedBy(user);
            modules.stream()
                    .flatMap(module -> module.exports().stream())
                    .filter(export -> export.targets().contains(user.name()) && !used.contains(export.source()))
                    .forEach(export -> stale.add(export.source() + " to " + user.name()));
        }
        assertEquals(List.of(), stale);
    }

    /** Bytecode does not show the use of a constant, so the imports are read from the sources. */
    private static Set<String> packagesUsedBy(ModuleDescriptor module) {
        Set<String> used = new HashSet<>();
        Path sources = Path.of("..", module.name().substring("org.karush.".length()), "src/main/java");
        for (JavaClass type : Build.current().classes()) {
            if (module.packages().contains(type.getPackageName())) {
                type.getDirectDependenciesFromSelf()
                        .forEach(use -> used.add(use.getTargetClass().getPackageName()));
                used.addAll(imports(sources.resolve(type.getName().replace('.', '/') + ".java")));
            }
        }
        return used;
    }

    private static List<String> imports(Path source) {
        try {
            return (Files.exists(source) ? Files.readAllLines(source) : List.<String>of())
                    .stream()
                            .filter(line -> line.startsWith("import "))
                            .map(line -> line.replaceAll("^import (static )?|\\.[A-Z].*", ""))
                            .toList();
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    /** Compiles one class of the module {@code example}, and returns the compiler's complaints. */
    private String compile(Path source) {
        StringWriter messages = new StringWriter();
        PrintWriter out = new PrintWriter(messages);
        String descriptor = CONSUMER.resolve("module-info.java").toString();
        ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(out, out, "-proc:none", "-p", MODULES, "-d", classes(), descriptor, source.toString());
        return messages.toString();
    }

    private String run(String main, String... arguments) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command =
                new ArrayList<>(List.of(java, "-p", MODULES + File.pathSeparator + classes(), "-m", main));
        command.addAll(List.of(arguments));
        Path log = folder.resolve("output");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertTrue(process.waitFor(5, TimeUnit.MINUTES), "it never finishes");
        } finally {
            process.destroyForcibly();
        }
        String output = Files.readString(log, UTF_8);
        assertEquals(0, process.exitValue(), output);
        return output;
    }

    private String classes() {
        return folder.resolve("classes").toString();
    }
}
