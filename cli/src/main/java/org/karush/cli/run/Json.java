package org.karush.cli.run;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.karush.core.internal.Names;

/** Writes one JSON object. Numbers keep their full precision, and one that is not finite is null. */
public final class Json implements AutoCloseable {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();

    private final JsonGenerator out;

    private Json(JsonGenerator out) throws IOException {
        this.out = out;
        out.writeStartObject();
    }

    /** Begins an object that takes one line. */
    public static Json line(OutputStream stream) throws IOException {
        return new Json(FACTORY.createGenerator(stream).setPrettyPrinter(new Spaced()));
    }

    /** Begins an object that is laid out for people and for diff. */
    public static Json document(Writer writer) throws IOException {
        return new Json(FACTORY.createGenerator(writer).useDefaultPrettyPrinter());
    }

    /** Adds a string, a boolean, a number, or a list or map of such things. */
    public Json put(String key, Object value) throws IOException {
        out.writeFieldName(key);
        write(value);
        return this;
    }

    /** Adds an object with a number for each name. */
    public Json put(String key, Names names, double[] values) throws IOException {
        out.writeObjectFieldStart(key);
        for (int i = 0; i < values.length; i++) {
            out.writeFieldName(names.get(i));
            write(values[i]);
        }
        out.writeEndObject();
        return this;
    }

    /** Ends the object and its line, and flushes. */
    @Override
    public void close() throws IOException {
        out.writeEndObject();
        out.writeRaw('\n');
        out.close();
    }

    private void write(Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                put(entry.getKey().toString(), entry.getValue());
            }
            out.writeEndObject();
        } else if (value instanceof List<?> list) {
            out.writeStartArray();
            for (Object item : list) {
                write(item);
            }
            out.writeEndArray();
        } else if (value instanceof Double number) {
            write(number.doubleValue());
        } else if (value instanceof Number whole) {
            out.writeNumber(whole.longValue());
        } else if (value instanceof Boolean truth) {
            out.writeBoolean(truth);
        } else {
            out.writeString(value.toString());
        }
    }

    private void write(double number) throws IOException {
        if (Double.isFinite(number)) {
            out.writeNumber(number + 0.0); // Turns -0.0 into 0.0.
        } else {
            out.writeNull();
        }
    }

    private static final class Spaced extends MinimalPrettyPrinter {
        private static final long serialVersionUID = 1;

        @Override
        public void writeObjectFieldValueSeparator(JsonGenerator generator) throws IOException {
            generator.writeRaw(':');
            generator.writeRaw(' ');
        }

        @Override
        public void writeObjectEntrySeparator(JsonGenerator generator) throws IOException {
            generator.writeRaw(',');
            generator.writeRaw(' ');
        }

        @Override
        public void writeArrayValueSeparator(JsonGenerator generator) throws IOException {
            writeObjectEntrySeparator(generator);
        }
    }
}
