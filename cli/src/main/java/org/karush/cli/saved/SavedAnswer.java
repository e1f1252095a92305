package org.karush.cli.saved;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.karush.cli.run.Json;
import org.karush.cli.run.Result;
import org.karush.core.InvalidInputException;
import org.karush.core.Status;
import org.karush.core.internal.InputFiles;
import org.karush.core.internal.Names;
import org.karush.core.internal.OutputFiles;
import org.karush.core.internal.PlainText;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.Search;
import org.karush.report.content.Release;

/**
 * The JSON file of {@code solve --save}, as docs/formats.md specifies it. Every later release must read what this one
 * writes: add keys freely, since unknown ones are skipped, and raise {@link #VERSION} only if a meaning changes.
 */
public final class SavedAnswer {
    private static final String FORMAT = "karush-solution";
    private static final int VERSION = 1;

    private final String source;
    private final Problem problem;
    private final JsonParser in;

    private @Nullable Status status;
    private double @Nullable [] x;
    private double @Nullable [] duals;
    private double @Nullable [] ray;
    private byte @Nullable [] proof;
    private boolean hasFormat;
    private boolean hasFingerprint;
    private String overridesHint = "";

    private SavedAnswer(String source, Problem problem, JsonParser in) {
        this.source = source;
        this.problem = problem;
        this.in = in;
    }

    public static void write(Path file, Result result, Map<String, String> overrides) throws IOException {
        Fingerprint fingerprint = Fingerprint.of(result.outcome().problem());
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("names", fingerprint.names());
        fields.put("sums", fingerprint.sums());
        OutputFiles.write(file, out -> {
            try (Json json = Json.document(out)) {
                json.put("format", FORMAT).put("version", VERSION).put("karush", Release.version());
                json.put("set", overrides).put("fingerprint", fields);
                JsonReport.put(json, result);
                Search search = Problems.search(result.outcome().solution());
                if (search != null && search.proof().length > 0) {
                    json.put("proof", PackedProof.pack(search.proof()));
                }
            }
        });
    }

    /** Reads an answer to this problem: a saved file, a line of {@code solve --json}, or just an object with "x". */
    static OfferedAnswer read(Path file, Problem problem) {
        String text = PlainText.decode(InputFiles.bytes(file));
        try {
            return parse(file.toString(), text, problem);
        } catch (InvalidInputException e) {
            // Cleaning the text would alter a name that has a typographic sign in it, so it is the second try.
            return parse(file.toString(), PlainText.normalize(text), problem);
        }
    }

    private static OfferedAnswer parse(String source, String text, Problem problem) {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                .build();
        try (JsonParser in = factory.createParser(text.startsWith("\ufeff") ? text.substring(1) : text)) {
            SavedAnswer reader = new SavedAnswer(source, problem, in);
            try {
                return reader.readObject();
            } catch (JsonProcessingException e) {
                throw reader.fault(reader.syntaxFault(text, e));
            }
        } catch (IOException e) {
            throw new InvalidInputException(source, 0, "cannot be read: " + e.getMessage());
        }
    }

    private OfferedAnswer readObject() throws IOException {
        in.nextToken();
        expect(JsonToken.START_OBJECT, "a JSON object");
        for (String key = nextKey(); key != null; key = nextKey()) {
            switch (key) {
                case "format" -> readFormat();
                case "version" -> readVersion();
                case "set" -> readOverrides();
                case "fingerprint" -> readFingerprint();
                case "status" -> readStatus();
                case "x" -> x = readValues(problem.variableNames, "variable");
                case "ray" -> ray = readValues(problem.variableNames, "variable");
                case "duals" -> duals = readValues(problem.constraintNames, "constraint");
                case "proof" -> proof = readProof();
                default -> in.skipChildren();
            }
        }
        if (x == null || (hasFormat && !hasFingerprint)) {
            throw fault("the file has no \"" + (x == null ? "x" : "fingerprint") + "\"");
        }
        if (in.nextToken() != null) {
            throw fault("more follows the answer; a file must hold just one");
        }
        return new OfferedAnswer(status, x, duals, ray, proof);
    }

    private void readFormat() throws IOException {
        if (!FORMAT.equals(in.getText())) {
            throw fault("the format is not \"" + FORMAT + "\"");
        }
        hasFormat = true;
    }

    private void readVersion() throws IOException {
        expect(JsonToken.VALUE_NUMBER_INT, "a version number");
        if (in.getIntValue() < 1 || in.getIntValue() > VERSION) {
            throw fault("the file is of version " + in.getText() + ", and this Karush reads up to version " + VERSION);
        }
    }

    private void readOverrides() throws IOException {
        expect(JsonToken.START_OBJECT, "an object of parameters");
        StringBuilder flags = new StringBuilder();
        for (String name = nextKey(); name != null; name = nextKey()) {
            flags.append(" --set ").append(name).append('=').append(in.getText());
            in.skipChildren();
        }
        overridesHint = flags.isEmpty() ? "" : "; it was saved with" + flags;
    }

    private void readFingerprint() throws IOException {
        expect(JsonToken.START_OBJECT, "a fingerprint");
        String names = "";
        List<Double> sums = new ArrayList<>();
        for (String key = nextKey(); key != null; key = nextKey()) {
            if (key.equals("sums")) {
                expect(JsonToken.START_ARRAY, "a list of numbers");
                while (in.nextToken() != JsonToken.END_ARRAY) {
                    sums.add(readNumber());
                }
            } else {
                names = key.equals("names") ? in.getText() : names;
                in.skipChildren();
            }
        }
        Fingerprint ours = Fingerprint.of(problem);
        if (!ours.names().equals(names)) {
            throw fault("this answers another model: its variables, constraints or sense differ" + overridesHint);
        }
        if (!ours.hasSumsOf(new Fingerprint(names, sums), problem.variableCount() + problem.constraintCount())) {
            throw fault("this answers another model: its formulas, data or bounds differ" + overridesHint);
        }
        hasFingerprint = true;
    }

    /** A status that this release does not know is no claim at all. */
    private void readStatus() throws IOException {
        expect(JsonToken.VALUE_STRING, "a status");
        for (Status known : Status.values()) {
            status = known.toString().equals(in.getText()) ? known : status;
        }
    }

    private double[] readValues(Names names, String kind) throws IOException {
        expect(JsonToken.START_OBJECT, "an object with a number for each " + kind);
        double[] values = new double[names.size()];
        BitSet given = new BitSet();
        for (String name = nextKey(); name != null; name = nextKey()) {
            int index = names.indexOf(name);
            if (index < 0) {
                throw fault("this answers another model: ours has no " + kind + " '" + name + "'");
            }
            values[index] = readNumber();
            given.set(index);
        }
        if (given.cardinality() < values.length) {
            throw fault("there is no number for " + kind + " '" + names.get(given.nextClearBit(0)) + "'");
        }
        return values;
    }

    private byte[] readProof() throws IOException {
        expect(JsonToken.START_ARRAY, "a list of strings");
        List<String> lines = new ArrayList<>();
        while (in.nextToken() != JsonToken.END_ARRAY) {
            expect(JsonToken.VALUE_STRING, "a string");
            lines.add(in.getText());
        }
        try {
            return PackedProof.unpack(lines);
        } catch (IllegalArgumentException e) {
            throw fault("the proof " + e.getMessage());
        }
    }

    private double readNumber() throws IOException {
        if (in.hasToken(JsonToken.VALUE_NULL)) {
            return Double.NaN;
        }
        if (!in.hasToken(JsonToken.VALUE_NUMBER_INT)) {
            expect(JsonToken.VALUE_NUMBER_FLOAT, "a number");
        }
        return in.getDoubleValue();
    }

    /** Moves to the next value of an object and returns its key, or returns null at the object's end. */
    private @Nullable String nextKey() throws IOException {
        String key = in.nextFieldName();
        if (key != null) {
            in.nextToken();
        }
        return key;
    }

    private void expect(JsonToken token, String what) throws IOException {
        if (!in.hasToken(token)) {
            throw fault(
                    "expected " + what + ", found " + (in.hasCurrentToken() ? "'" + in.getText() + "'" : "nothing"));
        }
    }

    private String syntaxFault(String text, JsonProcessingException e) {
        int at = (int) Math.min(in.currentLocation().getCharOffset(), text.length());
        if (text.substring(Math.max(0, at - 3), at).matches("\\d,\\d")) {
            return "a number has a decimal comma, or one between thousands; JSON has a decimal point and no separators";
        }
        // What Jackson adds in brackets is about its own settings.
        return "this is not valid JSON: "
                + e.getOriginalMessage().split(" \\((start marker|for |not recognized)", 2)[0];
    }

    private InvalidInputException fault(String reason) {
        return new InvalidInputException(source, in.currentLocation().getLineNr(), reason);
    }
}
