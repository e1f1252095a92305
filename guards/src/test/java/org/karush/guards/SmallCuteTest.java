package org.karush.guards;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.karush.nlp.Model;
import org.karush.verification.Certificate;
import org.karush.verification.Verdict;
import org.karush.verification.Verifier;

/** A quick run of the small CUTE problems that Ipopt solves, in the folder that {@code karush.problems} names. */
class SmallCuteTest {
    private static final int MOST_ROWS_AND_COLUMNS = 100;
    private static final double LEAST_SHARE_CONFIRMED = 0.97;

    private final Path folder = Path.of(System.getProperty("karush.problems", ""), "cute");

    @Test
    void nearlyAllAreSolvedAndNoneIsCalledInfeasible() throws IOException {
        assumeTrue(Files.isDirectory(folder), "the public problem sets are not given");
        List<String> names = smallAndSolvable();
        List<String> unconfirmed = new ArrayList<>();
        List<String> infeasible = new ArrayList<>();
        for (String name : names) {
            Certificate certificate = Verifier.verify(Model.read(file(name)).solve());
            if (!certificate.isOptimal()) {
                (certificate.verdict() == Verdict.INFEASIBLE ? infeasible : unconfirmed).add(name);
            }
        }
        assertTrue(names.size() > 200, "only " + names.size() + " problems were found");
        assertEquals(List.of(), infeasible);
        assertTrue(unconfirmed.size() <= (1 - LEAST_SHARE_CONFIRMED) * names.size(), "not confirmed: " + unconfirmed);
    }

    private Path file(String name) {
        Path plain = folder.resolve(name + ".nl");
        return Files.exists(plain) ? plain : folder.resolve(name + ".nl.gz");
    }

    private List<String> smallAndSolvable() throws IOException {
        List<String> names = new ArrayList<>();
        try (JsonParser json =
                new JsonFactory().createParser(folder.resolve("reference.json").toFile())) {
            json.nextToken();
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String name = json.currentName();
                Map<String, String> facts = new HashMap<>();
                json.nextToken();
                while (json.nextToken() == JsonToken.FIELD_NAME) {
                    json.nextToken();
                    facts.put(json.currentName(), json.getText());
                    json.skipChildren();
                }
                if ("true".equals(facts.get("solved"))
                        && Integer.parseInt(facts.get("n")) + Integer.parseInt(facts.get("m"))
                                <= MOST_ROWS_AND_COLUMNS) {
                    names.add(name);
                }
            }
        }
        return names;
    }
}
