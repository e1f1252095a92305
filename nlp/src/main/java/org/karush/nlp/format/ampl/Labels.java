package org.karush.nlp.format.ampl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.karush.core.internal.NumberText;

/** The strings of a model, each kept once, and the way that values and subscripted names are written. */
final class Labels {
    private final List<String> strings = new ArrayList<>();
    private final Map<String, Integer> positions = new HashMap<>();
    private final Budget budget;

    Labels(Budget budget) {
        this.budget = budget;
    }

    long value(String string, int at) {
        Integer known = positions.putIfAbsent(string, strings.size());
        if (known != null) {
            return Value.ofString(known);
        }
        budget.keep(Budget.INSTANCE_BYTES + 2L * string.length(), at);
        strings.add(string);
        return Value.ofString(strings.size() - 1);
    }

    String string(long value) {
        return strings.get(Value.index(value));
    }

    /** Writes a number or a string as it would appear in a subscript. */
    String show(long value) {
        return append(new StringBuilder(), value).toString();
    }

    /** Writes a member of a set: {@code 1} or {@code (2,'a')}. */
    String show(long[] tuple) {
        return tuple.length == 1 ? show(tuple[0]) : list(new StringBuilder("("), tuple, ')');
    }

    /** Writes a name as AMPL does: {@code x}, {@code x[1]} or {@code x[2,'a']}. */
    String name(String stem, long[] subscripts) {
        return subscripts.length == 0 ? stem : list(new StringBuilder(stem).append('['), subscripts, ']');
    }

    private String list(StringBuilder text, long[] values, char closing) {
        for (int k = 0; k < values.length; k++) {
            append(k == 0 ? text : text.append(','), values[k]);
        }
        return text.append(closing).toString();
    }

    private StringBuilder append(StringBuilder text, long value) {
        if (Value.isString(value)) {
            return text.append('\'').append(string(value).replace("'", "''")).append('\'');
        }
        return text.append(NumberText.general(Value.number(value)));
    }
}
