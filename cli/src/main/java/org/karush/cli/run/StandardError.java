package org.karush.cli.run;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;

/**
 * Finds the user's standard error.
 *
 * <p>The JVM has no switch for its warning about the Vector API, so the launcher passes the JVM's standard error
 * through a filter. Lines that went that way could arrive after the results, or after the process has ended. The
 * launcher therefore also hands over the real stream, as the descriptor that {@value #PROPERTY} names.
 */
public final class StandardError {
    private static final String PROPERTY = "karush.stderr";

    private StandardError() {}

    public static OutputStream open() {
        Integer number = Integer.getInteger(PROPERTY);
        if (number == null) {
            return new FileOutputStream(FileDescriptor.err);
        }
        try {
            // Opening /dev/fd/N instead would give a second offset into a file that standard output may share.
            FileDescriptor descriptor = new FileDescriptor();
            Field field = FileDescriptor.class.getDeclaredField("fd");
            field.setAccessible(true); // The jar's manifest opens java.io.
            field.setInt(descriptor, number);
            return new FileOutputStream(descriptor);
        } catch (ReflectiveOperationException | InaccessibleObjectException e) {
            return new FileOutputStream(FileDescriptor.err);
        }
    }
}
