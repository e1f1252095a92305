package org.karush.report.content;

import java.util.List;
import org.karush.core.Status;
import org.karush.nlp.Solution;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Problem;
import org.karush.verification.Certificate;

/**
 * What a report is about.
 *
 * @param source the model's file, or else its name
 * @param seconds the time for reading, set-up and solving, or NaN if it is not known
 * @param sections whatever was asked for beyond the answer
 */
public record Outcome(
        String source,
        Solution solution,
        Certificate certificate,
        double seconds,
        List<Section> sections,
        Caller caller) {
    public Problem problem() {
        return Problems.problem(solution);
    }

    public Answer answer() {
        return Problems.answer(solution);
    }

    /** Returns the size of the tree, if the solution has a bound from a search. */
    public long nodes() {
        return solution.linear().map(linear -> (long) linear.nodeCount()).orElse((long) solution.iterations());
    }

    /** Whether the solver says optimal and the verifier agrees. */
    public boolean isVerifiedOptimal() {
        return solution.status() == Status.OPTIMAL && certificate.isOptimal();
    }

    /** Returns the same outcome with these sections. */
    public Outcome with(List<Section> others) {
        return new Outcome(source, solution, certificate, seconds, others, caller);
    }
}
