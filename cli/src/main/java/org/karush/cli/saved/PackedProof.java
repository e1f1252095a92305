package org.karush.cli.saved;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** A proof as a saved answer holds it: compressed by zlib, and cut into strings of Base64. */
final class PackedProof {
    private static final int BYTES_PER_STRING = 3 << 12;

    private PackedProof() {}

    static List<String> pack(byte[] proof) throws IOException {
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream out = new DeflaterOutputStream(compressed, deflater)) {
            out.write(proof);
        } finally {
            deflater.end();
        }
        byte[] bytes = compressed.toByteArray();
        List<String> strings = new ArrayList<>();
        for (int from = 0; from < bytes.length; from += BYTES_PER_STRING) {
            strings.add(Base64.getEncoder()
                    .encodeToString(Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + BYTES_PER_STRING))));
        }
        return strings;
    }

    /** Throws {@link IllegalArgumentException} with the rest of a sentence that begins "the proof". */
    static byte[] unpack(List<String> strings) {
        int most = (int) Math.min(Integer.MAX_VALUE - 8, Runtime.getRuntime().maxMemory() / 4);
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        byte[] proof;
        try {
            strings.forEach(string -> compressed.writeBytes(Base64.getDecoder().decode(string)));
            try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(compressed.toByteArray()))) {
                proof = in.readNBytes(most);
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new IllegalArgumentException("is damaged: " + e.getMessage(), e);
        }
        if (proof.length == most) {
            throw new IllegalArgumentException("is too large for this heap; give Java more memory");
        }
        return proof;
    }
}
