package org.karush.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import org.karush.report.text.Wrapping;

/** The user's end of a run. Results go to standard output and all else to standard error, both in UTF-8. */
public final class Terminal {
    private static final String WARNING = "warning: ";

    /** Unbuffered, and not a {@link PrintStream}, so that a closed pipe or a full disk stops the run. */
    public final OutputStream out;

    public final Interruption interruption;

    private final PrintStream err;

    /** The terminal's width as the launcher found it, or 0 if the output goes elsewhere. */
    private final int columns;

    public Terminal(OutputStream out, OutputStream err) {
        columns = Math.max(0, Integer.getInteger("karush.columns", 0));
        this.out = out;
        this.err = new PrintStream(err, true, UTF_8);
        interruption = new Interruption(this.err);
    }

    /** Returns the width to which sentences are broken. */
    public int width() {
        return columns == 0 ? Wrapping.USUAL_WIDTH : Math.min(columns - 1, Wrapping.USUAL_WIDTH);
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
        tell(message.contains(": " + WARNING) ? WARNING : "note: ", message.replace(": " + WARNING, ": "));
    }

    public void error(String message) {
        tell("karush: ", message);
    }

    /** Reports a fault in Karush itself. */
    public void crash(String file, Throwable fault) {
        error(file + ": Karush failed, through no fault of the model; please report this with the trace below");
        fault.printStackTrace(err);
    }

    /** A message stays on one line for a program, and as it is if it quotes a line of a file. */
    private void tell(String lead, String message) {
        log(columns == 0 || message.contains("\n") ? lead + message : Wrapping.of(lead, message, width()));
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
