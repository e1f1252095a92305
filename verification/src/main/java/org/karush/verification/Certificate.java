package org.karush.verification;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.karush.core.internal.NumberText;
import org.karush.verification.evidence.Conclusion;
import org.karush.verification.evidence.Findings;

/** A verdict with the checks and evidence behind it. It is immutable, and {@link #toString} is a readable report. */
public final class Certificate {
    private final Verdict verdict;
    private final Assurance assurance;
    private final double tolerance;
    private final double objective;
    private final String summary;
    private final List<Check> checks;
    private final Map<String, Map<String, Double>> evidence;

    Certificate(Conclusion conclusion) {
        verdict = Verdict.valueOf(conclusion.ruling().name());
        assurance = Assurance.valueOf(conclusion.arithmetic().name());
        tolerance = conclusion.tolerance();
        objective = conclusion.objective();
        summary = conclusion.summary();
        List<Check> made = new ArrayList<>();
        for (Findings.Entry entry : conclusion.checks()) {
            made.add(new Check(entry));
        }
        checks = List.copyOf(made);
        evidence = conclusion.evidence();
    }

    /** Returns the strongest verdict that was established. */
    public Verdict verdict() {
        return verdict;
    }

    /**
     * Whether the answer is verified optimal: the optimality conditions hold, and no check found a better point. The
     * verdict is then {@code global-optimum}, {@code strict-local-optimum} or {@code kkt-point}.
     */
    public boolean isOptimal() {
        return verdict == Verdict.GLOBAL_OPTIMUM
                || verdict == Verdict.STRICT_LOCAL_OPTIMUM
                || verdict == Verdict.KKT_POINT;
    }

    /** Returns the arithmetic on which the verdict rests. */
    public Assurance assurance() {
        return assurance;
    }

    /** Whether the verdict was proved in exact or interval arithmetic, rather than found to hold within a tolerance. */
    public boolean isProved() {
        return assurance != Assurance.TOLERANCE;
    }

    /** Returns the tolerance that residuals were held to. */
    public double tolerance() {
        return tolerance;
    }

    /** Returns the objective as the verifier evaluated it, if there is a point and the objective is defined there. */
    public OptionalDouble objective() {
        return Double.isFinite(objective) ? OptionalDouble.of(objective) : OptionalDouble.empty();
    }

    /** Returns the reason for the verdict, in a sentence. */
    public String summary() {
        return summary;
    }

    /** Returns the checks in the order that they were made. */
    public List<Check> checks() {
        return checks;
    }

    /** Returns the check of that name, if it was made. */
    public Optional<Check> check(String name) {
        for (Check check : checks) {
            if (check.name().equals(name)) {
                return Optional.of(check);
            }
        }
        return Optional.empty();
    }

    /**
     * Returns the vectors that support the verdict, such as {@code duals}, {@code farkas}, {@code ray} or
     * {@code direction}. Each maps names of constraints or variables to numbers, and leaves out zeros. Duals are here
     * only if the verifier had to find them.
     */
    public Map<String, Map<String, Double>> evidence() {
        return evidence;
    }

    /**
     * Returns the whole certificate in a form that any JSON writer takes: ordered maps with string keys, lists,
     * strings, booleans and finite doubles. Later releases may add keys, and keep the meaning of these.
     */
    public Map<String, Object> toData() {
        List<Object> checkData = new ArrayList<>();
        for (Check check : checks) {
            Map<String, Object> item = new LinkedHashMap<>();
            item.put("name", check.name());
            item.put("outcome", check.outcome().toString());
            if (Double.isFinite(check.value().orElse(Double.NaN))) {
                item.put("value", check.value().getAsDouble());
            }
            item.put("subjects", check.subjects());
            item.put("detail", check.detail());
            checkData.add(item);
        }
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("verdict", verdict.toString());
        data.put("proved", isProved());
        data.put("assurance", assurance.toString());
        data.put("tolerance", tolerance);
        data.put("summary", summary);
        data.put("checks", checkData);
        data.put("evidence", evidence);
        return data;
    }

    @Override
    public String toString() {
        StringBuilder report = new StringBuilder().append(verdict);
        report.append(
                isProved()
                        ? " (proved in " + assurance + " arithmetic)"
                        : " (within " + NumberText.brief(tolerance) + ")");
        report.append(": ").append(summary);
        for (Check check : checks) {
            report.append("\n  ").append(padded(check.name(), 24));
            report.append(padded(check.outcome().toString(), 11)).append(check.detail());
        }
        for (Map.Entry<String, Map<String, Double>> vector : evidence.entrySet()) {
            report.append("\n  ").append(padded(vector.getKey(), 24)).append(Findings.brief(vector.getValue()));
        }
        return report.toString();
    }

    private static String padded(String text, int width) {
        return text + " ".repeat(Math.max(1, width - text.length()));
    }
}
