package org.karush.verification.evidence;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.karush.core.internal.Names;
import org.karush.core.internal.NumberText;

/** The record that a checker of any kind of problem keeps, and from which it concludes with a certificate. */
public final class Findings {
    /** One check. The value is NaN where nothing was measured. */
    public record Entry(String name, Outcome outcome, double value, List<String> subjects, String detail) {}

    private static final int NAMES_SHOWN = 6;

    private final double tolerance;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Map<String, Map<String, Double>> evidence = new LinkedHashMap<>();
    private double objective = Double.NaN;
    private String lastDetail = "";

    public Findings(double tolerance) {
        this.tolerance = tolerance;
    }

    /** Records a check, in place of any earlier one of that name, and returns whether it holds. */
    public boolean add(String name, Outcome outcome, double value, List<String> subjects, String detail) {
        entries.put(name, new Entry(name, outcome, value, List.copyOf(subjects), detail));
        lastDetail = detail;
        return outcome == Outcome.HOLDS;
    }

    /** Records a check that has neither a value nor subjects. */
    public boolean add(String name, Outcome outcome, String detail) {
        return add(name, outcome, Double.NaN, List.of(), detail);
    }

    /** Records a residual, which holds if it is within the tolerance. The kind is a word such as "constraint". */
    public boolean residual(String name, double value, String kind, String worst) {
        if (value == 0) {
            return add(name, Outcome.HOLDS, 0, List.of(), "residual 0");
        }
        String detail = "residual " + NumberText.brief(value) + " at " + kind + " '" + worst + "'";
        return add(name, value <= tolerance ? Outcome.HOLDS : Outcome.FAILS, value, List.of(worst), detail);
    }

    /** Keeps the entries of a vector that are finite and not zero, by name. */
    public void evidence(String name, Names names, double[] values) {
        Map<String, Double> vector = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            if (values[i] != 0 && Double.isFinite(values[i])) {
                vector.put(names.get(i), values[i]);
            }
        }
        evidence(name, vector);
    }

    /** Keeps a vector of finite numbers. */
    public void evidence(String name, Map<String, Double> vector) {
        evidence.put(name, Collections.unmodifiableMap(vector));
    }

    public void objective(double value) {
        objective = value;
    }

    public double objective() {
        return objective;
    }

    /** Ends with a verdict that holds within the tolerance. */
    public Conclusion conclude(Ruling established, String reason) {
        return conclude(established, Arithmetic.TOLERANCE, reason);
    }

    public Conclusion conclude(Ruling established, Arithmetic arithmetic, String reason) {
        return new Conclusion(
                established,
                arithmetic,
                reason,
                tolerance,
                objective,
                List.copyOf(entries.values()),
                Collections.unmodifiableMap(new LinkedHashMap<>(evidence)));
    }

    /** Withdraws a check that was only an attempt. */
    public void remove(String name) {
        entries.remove(name);
    }

    /** Whether a check was made, and holds. */
    public boolean holds(String name) {
        Entry entry = entries.get(name);
        return entry != null && entry.outcome == Outcome.HOLDS;
    }

    /** Returns the words of a check, or nothing if it was not made. */
    public String detail(String name) {
        Entry entry = entries.get(name);
        return entry == null ? "" : entry.detail;
    }

    public boolean hasFailure() {
        for (Entry entry : entries.values()) {
            if (entry.outcome == Outcome.FAILS) {
                return true;
            }
        }
        return false;
    }

    /** Returns the words of the check that was recorded last. */
    public String lastDetail() {
        return lastDetail;
    }

    /** Returns the first check that fails, in words, or else the last that was made. */
    public String firstFailure() {
        for (Entry entry : entries.values()) {
            if (entry.outcome == Outcome.FAILS) {
                return entry.name + " fails: " + entry.detail;
            }
        }
        return lastDetail;
    }

    public double tolerance() {
        return tolerance;
    }

    /** Returns the first few names, quoted. */
    public static String brief(List<String> names) {
        String shown = "'" + String.join("', '", names.subList(0, Math.min(names.size(), NAMES_SHOWN))) + "'";
        return shown + more(names.size());
    }

    /** Returns the first few entries of a vector. */
    public static String brief(Map<String, Double> vector) {
        List<String> shown = new ArrayList<>();
        for (Map.Entry<String, Double> entry : vector.entrySet()) {
            if (shown.size() == NAMES_SHOWN) {
                break;
            }
            shown.add(entry.getKey() + " = " + NumberText.brief(entry.getValue()));
        }
        return shown.isEmpty() ? "all zero" : String.join(", ", shown) + more(vector.size());
    }

    private static String more(int count) {
        return count > NAMES_SHOWN ? " and " + (count - NAMES_SHOWN) + " more" : "";
    }
}
