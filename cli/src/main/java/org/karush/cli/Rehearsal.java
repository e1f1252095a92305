package org.karush.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.karush.cli.protocol.AmplDriver;
import org.karush.cli.protocol.Client;
import org.karush.cli.run.Terminal;

/**
 * Runs the usual commands once on small models. The launcher has the JVM keep the classes that this loads in a
 * class-data archive, from which later runs start in half the time.
 */
public final class Rehearsal {
    private static final String CAN = """
            param area := 6.0e2;
            var radius >= 0, := 1;
            var height >= 0, := 1;
            maximize volume: 3.141592653589793 * radius^2 * height;
            subject to sheet: 6.283185307179586 * radius * (radius + height) = area;
            """;

    private static final String MIX = """
            NAME mix
            ROWS
             N cost
             G need
            COLUMNS
             a cost 2 need 1
             b cost 3 need 2
            RHS
             rhs need 4
            ENDATA
            """;

    private Rehearsal() {}

    /** Works in the folder that the one argument names. */
    public static void main(String[] args) throws IOException {
        String can = Files.writeString(Path.of(args[0], "can.mod"), CAN).toString();
        String stub = Path.of(args[0], "can").toString();
        run("solve", can);
        run("convert", can, stub + ".nl");
        run("solve", "--json", "--time-limit", "30", "--sol-dir", args[0], stub + ".nl");
        run(stub, AmplDriver.FLAG, "tol=1e-8", "option_file_name=");
        run("solve", Files.writeString(Path.of(args[0], "mix.mps"), MIX).toString());
        run("verify", can, stub + ".sol");
    }

    private static void run(String... args) {
        Main.run(
                new Terminal(OutputStream.nullOutputStream(), OutputStream.nullOutputStream()),
                new Client("karush", Map.of(), Path.of("")),
                args);
    }
}
