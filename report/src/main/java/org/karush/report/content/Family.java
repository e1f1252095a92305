package org.karush.report.content;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.karush.core.internal.IntList;
import org.karush.core.internal.Names;

/** The variables or constraints whose names differ only in their subscripts, or in a number at the end. */
public final class Family {
    /** A list of more entries than this is summarised by families. */
    public static final int LARGE = 30;

    /** The common name, such as {@code flow[*]}. */
    public final String name;

    /** The entries, in the model's order. */
    public final int[] members;

    private Family(String name, int[] members) {
        this.name = name;
        this.members = members;
    }

    /** Returns the families in the order of their first members. A name like no other is a family of one. */
    public static List<Family> of(Names names) {
        Map<String, IntList> groups = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            groups.computeIfAbsent(pattern(names.get(i)), pattern -> new IntList())
                    .add(i);
        }
        List<Family> families = new ArrayList<>();
        groups.forEach((pattern, members) ->
                families.add(new Family(members.size() > 1 ? pattern : names.get(members.get(0)), members.toArray())));
        return families;
    }

    /** Returns up to so many wanted entries in the model's order, with a like number from the head of each family. */
    public static int[] fairShare(List<Family> families, IntPredicate wanted, int limit) {
        List<int[]> left = new ArrayList<>();
        families.forEach(family -> left.add(
                Arrays.stream(family.members).filter(wanted).limit(limit).toArray()));
        IntList chosen = new IntList();
        for (int round = 0; !left.isEmpty(); round++) {
            int place = round;
            left.removeIf(members -> members.length <= place || chosen.size() == limit);
            for (int k = 0; k < left.size() && chosen.size() < limit; k++) {
                chosen.add(left.get(k)[place]);
            }
        }
        return Arrays.stream(chosen.toArray()).sorted().toArray();
    }

    /** Returns a row for each family of several members; none unless there are many entries. */
    public static Table summary(String heading, Levels levels, List<Family> families) {
        Table table = new Table(heading, "Count", "Least", "Greatest", "At lower", "At upper", "Violated");
        for (Family family : families) {
            if (levels.size() > LARGE && family.members.length > 1) {
                family.addTo(table, levels);
            }
        }
        return table;
    }

    private void addTo(Table table, Levels levels) {
        int least = members[0];
        int greatest = members[0];
        int[] counts = new int[3];
        for (int i : members) {
            least = levels.values[i] < levels.values[least] ? i : least;
            greatest = levels.values[i] > levels.values[greatest] ? i : greatest;
            if (levels.isViolated(i)) {
                counts[2]++;
            } else if (levels.isActive(i) && levels.lower[i] < levels.upper[i]) {
                counts[levels.nearerBound(i) == levels.lower[i] ? 0 : 1]++;
            }
        }
        table.add(
                name,
                Integer.toString(members.length),
                levels.value(least),
                levels.value(greatest),
                ifAny(counts[0]),
                ifAny(counts[1]),
                ifAny(counts[2]));
    }

    private static String ifAny(int count) {
        return count == 0 ? "" : Integer.toString(count);
    }

    /** Puts a star for all that stands in brackets, or else for each number in the name. */
    private static String pattern(String name) {
        boolean bracketed = name.indexOf('[') >= 0 || name.indexOf('(') >= 0;
        StringBuilder pattern = new StringBuilder();
        int depth = 0;
        for (int k = 0; k < name.length(); k++) {
            char c = name.charAt(k);
            depth -= depth > 0 && (c == ']' || c == ')') ? 1 : 0;
            boolean varies = bracketed ? depth > 0 : Character.isDigit(c);
            if (!varies) {
                pattern.append(c);
            } else if (pattern.isEmpty() || pattern.charAt(pattern.length() - 1) != '*') {
                pattern.append('*');
            }
            depth += c == '[' || c == '(' ? 1 : 0;
        }
        return pattern.toString();
    }
}
