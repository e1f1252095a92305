package org.karush.verification.examine;

import java.util.List;
import org.karush.core.Status;
import org.karush.nlp.access.Proposals;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.problem.Search;
import org.karush.nlp.problem.Solved;
import org.karush.verification.evidence.Conclusion;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Offer;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Ruling;
import org.karush.verification.evidence.Settings;

/** Tests a claim against a global search, whose answer is no more trusted than the claim. */
public final class Challenge {
    private static final String NAME = "global-search";
    private static final int NODES = 20_000;

    private Challenge() {}

    public static Conclusion of(ProblemBuilder model, Offer claim, Settings options) {
        Problem problem = model.build();
        Conclusion plain = Examination.of(problem, claim, null, options);
        boolean saidInfeasible = claim.status() == Status.INFEASIBLE || claim.status() == Status.LOCALLY_INFEASIBLE;
        boolean aboutConflict =
                plain.ruling() == Ruling.LOCALLY_INFEASIBLE || (saidInfeasible && plain.ruling() == Ruling.REJECTED);
        if (!aboutConflict
                && (!isFeasible(plain)
                        || plain.ruling() == Ruling.GLOBAL_OPTIMUM
                        || plain.ruling() == Ruling.UNBOUNDED)) {
            return plain;
        }
        // Half the gap is left for the claim to be worse than the search's own point.
        Solved found =
                Proposals.search(model, claim.point(), options.gap() / 2, (options.thorough() ? 100 : 1) * NODES);
        Search search = found.search();
        if (search != null && search.proof().length > 0) {
            Offer proved = new Offer(
                    aboutConflict ? Status.INFEASIBLE : claim.status(),
                    claim.point(),
                    claim.duals(),
                    null,
                    search.proof());
            Conclusion replayed = Examination.of(problem, proved, null, options);
            if (replayed.ruling() == (aboutConflict ? Ruling.INFEASIBLE : Ruling.GLOBAL_OPTIMUM)) {
                return replayed;
            }
        }
        double[] x = found.answer().x;
        Conclusion rival =
                Examination.of(problem, new Offer(Status.OPTIMAL, x, found.answer().duals, null), null, options);
        Findings findings = new Findings(options.tolerance());
        findings.objective(plain.objective());
        plain.checks()
                .forEach(check ->
                        findings.add(check.name(), check.outcome(), check.value(), check.subjects(), check.detail()));
        plain.evidence().forEach(findings::evidence);
        if (!isFeasible(rival) || !(aboutConflict || isBetter(rival, plain, new Point(problem, x)))) {
            findings.add(
                    NAME, Outcome.UNDECIDED, found.iterations() + " nodes gave neither a proof nor a better point");
            return findings.conclude(plain.ruling(), plain.arithmetic(), plain.summary());
        }
        String detail =
                aboutConflict ? "a feasible point exists" : "a feasible point has the objective " + rival.objective();
        findings.add(NAME, Outcome.FAILS, rival.objective(), List.of(), detail);
        findings.evidence(aboutConflict ? "feasible-point" : "better-point", problem.variableNames, x);
        return findings.conclude(aboutConflict ? Ruling.REJECTED : Ruling.NOT_OPTIMAL, detail);
    }

    private static boolean isFeasible(Conclusion conclusion) {
        return switch (conclusion.ruling()) {
            case INFEASIBLE, LOCALLY_INFEASIBLE, REJECTED -> false;
            default -> true;
        };
    }

    private static boolean isBetter(Conclusion rival, Conclusion claim, Point at) {
        double gain = at.problem.sense.sign() * (claim.objective() - rival.objective());
        return gain > claim.tolerance() * at.scales().objective().free();
    }
}
