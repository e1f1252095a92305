package org.karush.sweep;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.karush.nlp.Solution;

/** What a {@link Multistart} found. */
public final class MultistartResult {
    private final Solution best;
    private final List<Optimum> optima;
    private final int starts;
    private final Map<String, Integer> failures;

    MultistartResult(Solution best, List<Optimum> optima, int starts, Map<String, Integer> failures) {
        this.best = best;
        this.optima = optima;
        this.starts = starts;
        this.failures = Collections.unmodifiableMap(failures);
    }

    /**
     * Returns the best verified optimum. If there is none, it is a solution verified as unbounded, or else the best
     * feasible one, or else that from the model's own start. Its iterations are those of all the starts.
     */
    public Solution best() {
        return best;
    }

    /** Returns the distinct verified optima, best first. */
    public List<Optimum> optima() {
        return optima;
    }

    /** Returns how many starts were tried: fewer than asked if cancelled, or if the first settled the matter. */
    public int starts() {
        return starts;
    }

    /**
     * Counts the starts that led to no verified optimum, by the name of their status. The name is {@code unverified}
     * where the verifier did not confirm an optimum, and {@code crashed} after a fault in Karush itself.
     */
    public Map<String, Integer> failures() {
        return failures;
    }

    @Override
    public String toString() {
        return "optima " + optima + ", failures " + failures;
    }
}
