package org.karush.verification;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.karush.nlp.Model;

/** Short ways to state a model and to read a certificate. */
final class Models {
    static final VerifierOptions RIGOROUS =
            VerifierOptions.builder().rigorous(true).build();

    private Models() {}

    static Model parse(String text) {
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

    static Certificate at(String text, double... point) {
        return Verifier.verify(parse(text), Claim.at(point));
    }

    static Check check(Certificate certificate, String name) {
        return certificate.check(name).orElseThrow(() -> new AssertionError("no " + name + " in " + certificate));
    }
}
