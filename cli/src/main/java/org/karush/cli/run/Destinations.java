package org.karush.cli.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.karush.core.internal.OutputFiles;

/** The files that a command is asked to write. */
public final class Destinations {
    private Destinations() {}

    /** Refuses a file that could not be written or is one of the inputs, before any time is spent on solving. */
    public static void check(Path file, List<String> inputs) throws IOException {
        Path folder = OutputFiles.target(file).toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw refusal(file, "it is a folder");
        }
        if (!Files.isDirectory(folder)) {
            throw refusal(file, "its folder does not exist");
        }
        if (!Files.isWritable(folder)) {
            throw refusal(file, "no permission to write in its folder");
        }
        if (!Files.exists(file)) {
            return;
        }
        if (!Files.isRegularFile(file)) {
            throw refusal(file, "it is not an ordinary file");
        }
        if (!Files.isWritable(file)) {
            throw refusal(file, "it is read-only");
        }
        for (String input : inputs) {
            spare(file, List.of(Path.of(input)));
        }
    }

    /** Refuses a file that is one of these inputs, by whatever name. */
    public static void spare(Path file, List<Path> inputs) throws IOException {
        for (Path input : inputs) {
            if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                throw refusal(file, "it is one of the inputs");
            }
        }
    }

    /** Returns one spelling for all the paths that lead to a file, which need not exist. Its folder must. */
    public static Path identity(Path file) throws IOException {
        Path target = OutputFiles.target(file).toAbsolutePath();
        if (Files.exists(target)) {
            return target.toRealPath();
        }
        String name = String.valueOf(target.getFileName());
        // Windows compares paths in any letter case itself. The file system of a Mac does, but its paths do not.
        boolean folds = System.getProperty("os.name", "").startsWith("Mac");
        return target.resolveSibling(".").toRealPath().resolve(folds ? name.toLowerCase(Locale.ROOT) : name);
    }

    /** Puts a failure to write into words. Some exceptions carry no more than the name of the file. */
    public static String explain(Exception failure) {
        Throwable cause = failure instanceof UncheckedIOException unchecked ? unchecked.getCause() : failure;
        String reason = "";
        if (cause instanceof AccessDeniedException) {
            reason = ": no permission";
        } else if (cause instanceof FileAlreadyExistsException) {
            reason = ": a file of that name is in the way";
        } else if (cause instanceof NoSuchFileException missing && missing.getReason() == null) {
            reason = ": no such folder";
        }
        return "cannot write: " + (cause == null ? failure : cause).getMessage() + reason;
    }

    private static IllegalArgumentException refusal(Path file, String reason) {
        return new IllegalArgumentException("cannot write " + file + ": " + reason);
    }
}
