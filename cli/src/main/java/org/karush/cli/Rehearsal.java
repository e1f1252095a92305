package org.karush.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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

    /** Large enough for threads, dissection and the vector kernel, with terms whose convexity takes some showing. */
    private static final String MESH = """
            set I := 1..12;
            var y {I, I, I} <= 0.6;
            var u {I, I, I} >= 0, <= 30, := 1;
            minimize miss: sum {i in I, j in I, k in I} ((y[i,j,k] - sin(i / 4))^2 + 1e-4 * u[i,j,k]^2);
            subject to heat {i in I, j in I, k in I}: 6 * y[i,j,k]
                - sum {d in {-1, 1}} ((if i + d in I then y[i+d,j,k]) + (if j + d in I then y[i,j+d,k])
                    + (if k + d in I then y[i,j,k+d])) = (u[i,j,k] + exp(y[i,j,k])) / 150;
            """;

    /** Its optimum is neither unique nor convex, so the verifier tries all that it has. */
    private static final String RIDGE = """
            var p {1..3} >= 0.1, <= 9, := 2;
            var q := 1;
            minimize cost: (p[1] * p[2] - 3)^2 + q * p[3]^0.3 + sin(q);
            subject to drop: p[3]^2 - q * abs(q) = 2;
            subject to least: q >= 0.5;
            """;

    private static final String FIT = """
            var a := 1;
            var k := 1;
            minimize misfit: sum {t in 1..9} (a * exp(-k * t) - 1 / t)^2;
            """;

    private static final String LONG_SUM = """
            var w {1..300} >= 0;
            minimize risk: (sum {i in 1..300} sin(i) * w[i])^2 + sum {i in 1..300} w[i]^2;
            subject to budget: sum {i in 1..300} w[i] = 1;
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
        for (String model : List.of(MESH, RIDGE, FIT, LONG_SUM)) {
            run("solve", Files.writeString(Path.of(args[0], "other.mod"), model).toString());
        }
    }

    private static void run(String... args) {
        Main.run(
                new Terminal(OutputStream.nullOutputStream(), OutputStream.nullOutputStream()),
                new Client("karush", Map.of(), Path.of("")),
                args);
    }
}
