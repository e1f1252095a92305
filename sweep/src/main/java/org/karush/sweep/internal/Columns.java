package org.karush.sweep.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.karush.core.internal.PlainText;

/**
 * What the columns of a table of cases mean.
 *
 * @param names each column's heading, or the parameter that it sets as the model spells it
 * @param swept the positions of the columns that set parameters
 */
public record Columns(List<String> names, List<Integer> swept) implements Serializable {
    private static final int MOST_LISTED = 12;
    private static final List<String> FIXED = List.of("status", "verdict", "objective", "message");

    /**
     * Matches headings to the names of a model's parameters: exactly if possible, else in any letter case, and else
     * without a unit.
     *
     * @throws IllegalArgumentException unless some column sets a parameter, and no two set the same one
     */
    public static Columns match(List<String> headings, List<String> parameters) {
        List<String> given = headings.stream().map(Columns::clean).toList();
        List<String> setOutright = given.stream()
                .flatMap(heading -> Headings.meanings(heading, parameters).stream())
                .toList();
        List<String> names = new ArrayList<>();
        List<Integer> swept = new ArrayList<>();
        for (String heading : given) {
            List<String> meanings = Headings.meanings(heading, parameters);
            if (meanings.isEmpty()) {
                meanings = Headings.meanings(Headings.withoutUnit(heading), parameters);
                meanings.removeAll(setOutright);
            }
            meanings.removeIf(name -> !name.equals(heading) && given.contains(name));
            if (meanings.size() > 1) {
                throw new IllegalArgumentException("the column '" + heading + "' could mean any of " + list(meanings));
            }
            if (!meanings.isEmpty() && names.contains(meanings.get(0))) {
                throw new IllegalArgumentException("two columns set the parameter '" + meanings.get(0) + "'");
            }
            if (!meanings.isEmpty()) {
                swept.add(names.size());
            }
            names.add(meanings.isEmpty() ? heading : meanings.get(0));
        }
        if (swept.isEmpty()) {
            throw new IllegalArgumentException(noMatch(parameters));
        }
        return new Columns(names, swept);
    }

    /** Returns the names of the parameters that are set. */
    public List<String> parameters() {
        return swept.stream().map(names::get).toList();
    }

    /** Tells of units, of the columns that set nothing, and of those among them that were probably meant to. */
    public void tell(List<String> headings, List<String> parameters, Consumer<String> notices) {
        List<String> others = new ArrayList<>(names);
        others.removeAll(parameters());
        if (!others.isEmpty()) {
            notices.accept(
                    others.size() == 1
                            ? "the column " + list(others) + " names no parameter, and is passed through"
                            : "the columns " + list(others) + " name no parameter, and are passed through");
        }
        for (int column : swept) {
            String heading = clean(headings.get(column));
            if (Headings.meanings(heading, parameters).isEmpty()) {
                notices.accept("the column '" + heading + "' sets the parameter '" + names.get(column)
                        + "'; no unit is converted, so its numbers must be in the model's unit");
            }
        }
        List<String> unset = new ArrayList<>(parameters);
        unset.removeAll(parameters());
        for (String other : others) {
            String meant = Headings.nearMatch(other, unset);
            if (meant != null) {
                notices.accept("warning: the column '" + other + "' does NOT set the parameter '" + meant
                        + "', which keeps the model's value in every case; if it should, rename the column");
            }
        }
    }

    /**
     * Returns the headings of the results: these columns, status, verdict and objective, the variables, and message.
     * Where two would be the same, a prefix tells them apart.
     */
    public List<String> resultNames(List<String> variables) {
        Set<String> taken = new HashSet<>(FIXED);
        List<String> result = new ArrayList<>(names);
        result.addAll(FIXED.subList(0, 3));
        variables.forEach(variable -> result.add(claim(variable, "variable_", taken)));
        result.add(FIXED.get(3));
        swept.forEach(k -> result.set(k, claim(names.get(k), "case_", taken)));

        // Spreadsheets and Spark look up a heading in any letter case, so what is passed through must differ by more.
        Set<String> folded = new HashSet<>();
        taken.forEach(name -> folded.add(name.toLowerCase(Locale.ROOT)));
        for (int k = 0; k < names.size(); k++) {
            while (!swept.contains(k) && !folded.add(result.get(k).toLowerCase(Locale.ROOT))) {
                result.set(k, "case_" + result.get(k));
            }
        }
        return result;
    }

    /** Returns headings that differ in more than letter case, for those who look them up regardless of it. */
    public List<String> resultNamesInAnyCase(List<String> variables) {
        List<String> result = resultNames(variables);
        Set<String> all = new HashSet<>();
        result.forEach(name -> all.add(name.toLowerCase(Locale.ROOT)));
        Set<String> seen = new HashSet<>(FIXED);
        for (int k = 0; k < result.size() - 1; k++) {
            boolean fixed = k >= names.size() && k < names.size() + 3;
            if (!fixed && !seen.add(result.get(k).toLowerCase(Locale.ROOT))) {
                do {
                    result.set(k, (k < names.size() ? "case_" : "variable_") + result.get(k));
                } while (!all.add(result.get(k).toLowerCase(Locale.ROOT)));
            }
        }
        return result;
    }

    static String noMatch(List<String> parameters) {
        return "no column is named after a parameter; the model has "
                + (parameters.isEmpty() ? "none" : list(parameters));
    }

    static String clean(String cell) {
        return PlainText.normalize(cell).strip();
    }

    private static String claim(String name, String prefix, Set<String> taken) {
        String free = name;
        while (!taken.add(free)) {
            free = prefix + free;
        }
        return free;
    }

    private static String list(List<String> names) {
        int shown = Math.min(names.size(), MOST_LISTED);
        return "'" + String.join("', '", names.subList(0, shown)) + "'"
                + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
    }
}
