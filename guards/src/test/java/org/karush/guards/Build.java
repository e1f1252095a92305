package org.karush.guards;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipFile;

/** One compiled version of Karush: its classes and module descriptors, read from the files and never loaded. */
record Build(JavaClasses classes, List<ModuleDescriptor> modules) {
    private static Build current;

    /** Returns the version under test. */
    static synchronized Build current() {
        if (current == null) {
            current = of(classPath().stream().filter(Build::isKarush).toList());
        }
        return current;
    }

    /** Reads jars and folders of classes. */
    static Build of(List<Path> roots) {
        List<URL> urls = new ArrayList<>();
        List<ModuleDescriptor> modules = new ArrayList<>();
        try {
            for (Path root : roots) {
                URI uri = Files.isDirectory(root) ? root.toUri() : URI.create("jar:" + root.toUri() + "!/");
                urls.add(uri.toURL());
                if (holds(root, "module-info.class")) {
                    ModuleFinder.of(root).findAll().forEach(module -> modules.add(module.descriptor()));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Build(new ClassFileImporter().importUrls(urls), modules);
    }

    /** Returns the tests' class path, without the tests. */
    static List<Path> classPath() {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .filter(root -> Files.exists(root) && !holds(root, "org/karush/guards/Build.class"))
                .toList();
    }

    static boolean isKarush(Path root) {
        return holds(root, "org/karush/");
    }

    private static boolean holds(Path root, String entry) {
        if (Files.isDirectory(root)) {
            return Files.exists(root.resolve(entry));
        }
        try (ZipFile jar = new ZipFile(root.toFile())) {
            return jar.getEntry(entry) != null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
