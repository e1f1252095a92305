package org.karush.lp.format;

import java.util.HashSet;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.karush.core.internal.PlainText;

/** Names as they are written to files. */
final class WrittenNames {
    private final String[] names;
    private final Set<String> taken = new HashSet<>();

    /** Keeps every name that the format allows, and makes the others legal and distinct. */
    WrittenNames(int count, IntFunction<String> original, UnaryOperator<String> legal) {
        names = new String[count];
        for (int k = 0; k < count; k++) {
            taken.add(original.apply(k));
        }
        for (int k = 0; k < count; k++) {
            String name = legal.apply(original.apply(k));
            names[k] = name.equals(original.apply(k)) ? name : unused(name);
        }
    }

    String get(int index) {
        return names[index];
    }

    /** Reserves the given name, or one like it if that is taken. */
    private String unused(String wanted) {
        String name = wanted;
        while (!taken.add(name)) {
            name = wanted + "_" + taken.size() + (name.equals(wanted) ? "" : "_" + name.length());
        }
        return name;
    }

    /** Replaces the given characters, and those that reading would change or split at, by underscores. */
    static String without(String forbidden, String name) {
        StringBuilder legal = new StringBuilder(name);
        for (int k = 0; k < name.length(); k++) {
            String character = name.substring(k, k + 1);
            if (name.charAt(k) <= ' '
                    || forbidden.contains(character)
                    || !PlainText.normalize(character).equals(character)) {
                legal.setCharAt(k, '_');
            }
        }
        return legal.toString();
    }
}
