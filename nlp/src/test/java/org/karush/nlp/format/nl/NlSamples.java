package org.karush.nlp.format.nl;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.karush.nlp.Model;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.Problem;

/** One small model in both forms of the .nl format. */
final class NlSamples {
    /**
     * With d = 2 x0 + x1^2: maximise d + 3 x2 subject to 1 <= d x0 - 1.5 x2 <= 4 and x0 + x1 = 2.5, where x0 >= -1 and
     * x2 <= 7.
     */
    static final String TEXT = """
            g3 1 1 0\t# a sample
             3 2 1 1 1
             1 1
             0 0
             2 2 2
             0 0 0 1
             0 0 0 0 0
             5 3
             0 0
             1 0 0 0 0
            S4 1 scaling_factor
            0 0.5
            V3 1 0
            0 2
            o5
            v1
            n2
            C0\t# first
            o2
            v3
            v0
            C1
            n0
            O0 1
            v3
            d1
            1 -0.25
            x2
            0 0.5
            1 3
            r
            0 1 4
            4 2.5
            b
            2 -1
            3
            1 7
            k2
            2
            4
            J0 3
            0 0
            1 0
            2 -1.5
            J1 2
            0 1
            1 1
            G0 3
            0 0
            1 0
            2 3
            """;

    static final String SOL = """
            Some solver: done

            Options
            3
            1
            1
            0
            2
            2
            3
            3
            -0.5
            1.5e-3
            1
            1.5
            7
            objno 0 0
            suffix 0 1 8 8 1
            sstatus
            1 bas basic
            0 1
            """;

    private NlSamples() {}

    static byte[] binary(ByteOrder order) {
        String header = TEXT.substring(1, TEXT.indexOf("S4"))
                .replace(" 0 0 0 1\n", order == ByteOrder.BIG_ENDIAN ? " 0 0 2 1\n" : " 0 0 1 1\n");
        return pack(order, "b" + header, """
                'S 4 1 14 'scaling_factor 0 0.5
                'V 3 1 0  0 2.0  'o 5 'v 1 's #2
                'C 0 'o 2 'v 3 'v 0
                'C 1 'l 0
                'O 0 1 'v 3
                'd 1  1 -0.25
                'x 2  0 0.5  1 3.0
                'r  '0 1.0 4.0  '4 2.5
                'b  '2 -1.0  '3  '1 7.0
                'k 2 2 4
                'J 0 3  0 0.0  1 0.0  2 -1.5
                'J 1 2  0 1.0  1 1.0
                'G 0 3  0 0.0  1 0.0  2 3.0""");
    }

    static byte[] binarySol(ByteOrder order) {
        return pack(order, "", """
                6 'binary 6  4 'done 4  0 0
                39 'Options 3 1 1 0 2 2 3 3 39
                16 -0.5 1.5e-3 16
                24 1.0 1.5 7.0 24
                8 0 0 8""");
    }

    /** Returns a model of two free variables whose objective is this expression, with spaces for line ends. */
    static String objective(String expression) {
        return "g3 1 1 0\n2 0 1\n0 1\n0 0\n0 2 0\n0 0\n0 0\n0 0\n0 0\n0\nO0 0\n" + expression.replace(' ', '\n')
                + "\nb\n3\n3\n";
    }

    static Problem read(Path file) {
        return Problems.builder(Model.read(file)).build();
    }

    static Problem read(Path file, byte[] content) {
        try {
            return read(Files.write(file, content));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Packs text, and then fields: 'characters, #short, real with a point, or else int. */
    private static byte[] pack(ByteOrder order, String text, String fields) {
        ByteBuffer out = ByteBuffer.allocate(1000).order(order).put(text.getBytes(US_ASCII));
        for (String field : fields.split("\\s+")) {
            if (field.startsWith("'")) {
                out.put(field.substring(1).getBytes(US_ASCII));
            } else if (field.startsWith("#")) {
                out.putShort(Short.parseShort(field.substring(1)));
            } else if (field.contains(".")) {
                out.putDouble(Double.parseDouble(field));
            } else {
                out.putInt(Integer.parseInt(field));
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }
}
