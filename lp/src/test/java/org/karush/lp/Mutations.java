package org.karush.lp;

import java.util.Random;

/** Damages text as truncation, careless editing and a bad disk do. */
public final class Mutations {
    private static final String[] INSERTS = {
        " ",
        "\n",
        "\n ",
        "-",
        "+",
        "1e999",
        "1e308",
        "inf",
        "-inf",
        "nan",
        "2000000000",
        ",",
        ":",
        "[",
        "]",
        "^",
        "*",
        "/",
        "=",
        "<=",
        ">",
        "$",
        "'",
        "\\",
        "0",
        "x",
        "é",
        "\0",
        "\t"
    };

    private Mutations() {}

    public static String of(String original, long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(original);
        for (int edits = 1 + random.nextInt(3); edits > 0 && text.length() > 0; edits--) {
            int at = random.nextInt(text.length());
            String[] lines = original.split("\n");
            switch (random.nextInt(8)) {
                case 0 -> text.setLength(at);
                case 1 -> text.delete(at, at + 1 + random.nextInt(12));
                case 2, 3 -> text.insert(text.lastIndexOf("\n", at) + 1, lines[random.nextInt(lines.length)] + "\n");
                case 4 -> text.setCharAt(at, (char) random.nextInt(128));
                case 5 -> text.replace(at, at + 1, INSERTS[random.nextInt(INSERTS.length)]);
                default -> text.insert(at, INSERTS[random.nextInt(INSERTS.length)]);
            }
        }
        return text.toString();
    }
}
