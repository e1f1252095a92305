package org.karush.verification;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.karush.verification.evidence.Findings;

/** One condition that the verifier examined, such as {@code feasibility} or {@code second-order}. */
public final class Check {
    /** How a check came out. */
    public enum Outcome {
        /** The condition holds. */
        HOLDS,
        /** The condition does not hold. */
        FAILS,
        /** The test could not tell, or would have taken too much work. */
        UNDECIDED;

        /** Returns the name used in reports and JSON, such as {@code holds}. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Findings.Entry entry;

    Check(Findings.Entry entry) {
        this.entry = entry;
    }

    /** Returns the condition's name, which stays the same from release to release. */
    public String name() {
        return entry.name();
    }

    /** Returns how the check came out. */
    public Outcome outcome() {
        return Outcome.valueOf(entry.outcome().name());
    }

    /** Whether the outcome is {@link Outcome#HOLDS}. */
    public boolean holds() {
        return outcome() == Outcome.HOLDS;
    }

    /** Returns what was measured, if anything: a residual, a gap or a radius. */
    public OptionalDouble value() {
        return Double.isNaN(entry.value()) ? OptionalDouble.empty() : OptionalDouble.of(entry.value());
    }

    /** Returns the names of the constraints and variables concerned. For a residual, that is the worst offender. */
    public List<String> subjects() {
        return entry.subjects();
    }

    /** Returns the finding in words, for people. The wording may change. */
    public String detail() {
        return entry.detail();
    }

    @Override
    public String toString() {
        return name() + " " + outcome() + ": " + detail();
    }
}
