package org.karush.verification;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.karush.nlp.Model;
import org.karush.nlp.access.Problems;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Point;

/** Short ways to state a model and to read a certificate. */
public final class Models {
    public static final VerifierOptions RIGOROUS =
            VerifierOptions.builder().rigorous(true).build();

    private Models() {}

    public static Model parse(String text) {
        try {
            Path file = Files.writeString(Files.createTempFile("karush", ".mod"), text);
            try {
                return Model.read(file);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Certificate at(String text, double... point) {
        return Verifier.verify(parse(text), Claim.at(point));
    }

    /** Prepares to examine a point of a model at the default tolerance. */
    public static Inquiry inquiry(String text, double... point) {
        return new Inquiry(new Point(Problems.builder(parse(text)).build(), point), new Findings(1e-6), false);
    }

    /** Returns the numbers in a cell of a table, which are parted by spaces. */
    public static double[] numbers(String cell) {
        return cell == null
                ? new double[0]
                : Arrays.stream(cell.trim().split(" +"))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
    }

    public static Check check(Certificate certificate, String name) {
        return certificate.check(name).orElseThrow(() -> new AssertionError("no " + name + " in " + certificate));
    }
}
