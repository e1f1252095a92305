package org.karush.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;

/** The user's end of a run. Results go to standard output and all else to standard error, both in UTF-8. */
public final class Terminal {
    private static final String WARNING = "warning: ";

    /** Unbuffered, and not a {@link PrintStream}, so that a closed pipe or a full disk stops the run. */
    public final OutputStream out;

    public final Interruption interruption;

    private final PrintStream err;

    public Terminal(OutputStream out, OutputStream err) {
        this.out = out;
        this.err = new PrintStream(err, true, UTF_8);
        interruption = new Interruption(this.err);
    }

    /** Prints results. */
    public void print(CharSequence text) throws IOException {
        out.write(printable(text));
    }

    /** Prints a line that is not a result. */
    public void log(CharSequence line) {
        err.writeBytes(printable(line + "\n"));
    }

    /** Prints over the line that the last such call left. */
    public void redraw(CharSequence line) {
        err.writeBytes(printable("\r" + line));
    }

    /** Prints a notice. One that calls itself a warning has that word moved to the front. */
    public void notice(String message) {
        log(message.contains(": " + WARNING) ? WARNING + message.replace(": " + WARNING, ": ") : "note: " + message);
    }

    public void error(String message) {
        log("karush: " + message);
    }

    /** Reports a fault in Karush itself. */
    public void crash(String file, Throwable fault) {
        error(file + ": Karush failed, through no fault of the model; please report this with the trace below");
        fault.printStackTrace(err);
    }

    /** Names come from files, and a control character in one could drive the terminal. */
    private static byte[] printable(CharSequence text) {
        char[] chars = text.toString().toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (Character.isISOControl(chars[i]) && chars[i] != '\n' && chars[i] != '\t' && chars[i] != '\r') {
                chars[i] = '?';
            }
        }
        return new String(chars).getBytes(UTF_8);
    }
}
