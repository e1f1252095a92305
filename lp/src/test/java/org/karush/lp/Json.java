package org.karush.lp;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A JSON value for reading expected answers. A missing member is an empty value. */
public record Json(String text, List<Json> items, Map<String, Json> members) {
    private static final Json MISSING = new Json("", List.of(), Map.of());

    public static Json read(Path file) {
        try (JsonParser parser = new JsonFactory().createParser(file.toFile())) {
            parser.nextToken();
            return read(parser);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Json read(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        Json value = new Json(parser.getText(), new ArrayList<>(), new LinkedHashMap<>());
        while (token.isStructStart() && !parser.nextToken().isStructEnd()) {
            if (token == JsonToken.START_ARRAY) {
                value.items.add(read(parser));
            } else {
                String name = parser.currentName();
                parser.nextToken();
                value.members.put(name, read(parser));
            }
        }
        return value;
    }

    public Json get(String name) {
        return members.getOrDefault(name, MISSING);
    }

    public Json get(int index) {
        return items.get(index);
    }

    public double number() {
        return Double.parseDouble(text);
    }

    public double numberOr(double ifNull) {
        return text.equals("null") ? ifNull : number();
    }

    public double[] vector() {
        return items.stream().mapToDouble(Json::number).toArray();
    }

    public double[][] matrix() {
        return items.stream().map(Json::vector).toArray(double[][]::new);
    }

    public List<String> texts() {
        return items.stream().map(Json::text).toList();
    }
}
