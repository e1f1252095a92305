package org.karush.verification.kink;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.NumberText;
import org.karush.nlp.problem.Problem;
import org.karush.verification.convex.DualBound;
import org.karush.verification.evidence.Conclusion;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Ruling;
import org.karush.verification.evidence.Vectors;
import org.karush.verification.firstorder.Feasibility;
import org.karush.verification.local.SecondOrder;

/** Puts what was found in local models into a certificate about the user's own. */
final class Wording {
    private static final String SUBGRADIENT = "subgradient";
    private static final String SMOOTHNESS = "smoothness";

    /** The checks of the user's own model that hold whatever its derivatives are. */
    private static final Set<String> OF_THE_POINT = Set.of(Feasibility.NAME, "scale");

    /** The checks of a local model that would speak of its new rows, or of what lies beyond its box. */
    private static final Set<String> ONLY_LOCAL =
            Set.of("licq", "mfcq", "slater", "strict-complementarity", "unique-multipliers", "convexity");

    private static final Set<String> OF_A_BOUND = Set.of("dual-bound", DualBound.GAP);
    private static final Set<String> OF_CURVATURE = Set.of(SecondOrder.NAME, SecondOrder.NECESSARY);

    private Wording() {}

    static boolean mentionsKink(Conclusion conclusion) {
        return conclusion.checks().stream().anyMatch(check -> check.name().equals(SMOOTHNESS));
    }

    static Conclusion withoutKink(Conclusion smooth) {
        Findings findings = copy(smooth);
        findings.remove(SMOOTHNESS);
        return findings.conclude(smooth.ruling(), smooth.arithmetic(), smooth.summary());
    }

    static Conclusion success(
            Inquiry inquiry, Conclusion smooth, Trial shown, Ties ties, Ruling ruling, boolean foundDuals) {
        boolean global = ruling == Ruling.GLOBAL_OPTIMUM;
        Findings findings = ofThePoint(smooth);
        if (ties.kinkCount() > 0) {
            String detail = ties.forks.isEmpty()
                    ? "slopes between those on either side meet the conditions at "
                    : "the conditions hold on every side of ";
            findings.add(SUBGRADIENT, Outcome.HOLDS, ties.kinkCount(), List.of(), detail + kinks(ties));
        }
        if (global) {
            findings.add("convexity", Outcome.HOLDS, "the Lagrangian is convex within the variable bounds");
        }
        for (Findings.Entry check : shown.conclusion.checks()) {
            String name = check.name();
            boolean ofOneSide = !ties.forks.isEmpty();
            if (!OF_THE_POINT.contains(name)
                    && !ONLY_LOCAL.contains(name)
                    && !(OF_A_BOUND.contains(name) && (ofOneSide || !global))
                    && !(OF_CURVATURE.contains(name) && ofOneSide && ruling != Ruling.STRICT_LOCAL_OPTIMUM)) {
                add(findings, check, inquiry.problem);
            }
        }
        if (foundDuals) {
            double[] duals = Vectors.times(inquiry.problem.sense.sign(), shown.balance.multipliers);
            findings.evidence("duals", inquiry.problem.constraintNames, duals);
        }
        String place = ties.kinkCount() == 0 ? "" : " at " + kinks(ties);
        return findings.conclude(
                ruling,
                switch (ruling) {
                    case GLOBAL_OPTIMUM -> "the model is convex, and no direction leads down" + place;
                    case STRICT_LOCAL_OPTIMUM -> "the second-order sufficient conditions hold" + place;
                    default -> "the first-order conditions hold" + place + "; the second order is undecided";
                });
    }

    /** The trial is null if none could be made. */
    static Conclusion failure(Conclusion smooth, @Nullable Trial trial, Ties ties) {
        double residual = trial == null ? Double.NaN : trial.residual();
        String slopes = "the slopes on the sides of " + kinks(ties);
        String detail;
        if (trial == null) {
            detail = slopes + " have too many combinations to examine";
        } else if (trial.hidesJump()) {
            detail = "the objective may jump to a better value beside it";
        } else if (residual > smooth.tolerance() && Double.isFinite(residual)) {
            detail = slopes + " leave a residual of " + NumberText.brief(residual);
        } else {
            detail = slopes + " do not confirm it";
        }
        Findings findings = copy(smooth);
        findings.remove("passing-tolerance"); // It was worked out from one side alone.
        boolean measured = Double.isFinite(residual);
        Outcome outcome = measured && residual > smooth.tolerance() ? Outcome.FAILS : Outcome.UNDECIDED;
        findings.add(SUBGRADIENT, outcome, measured ? residual : Double.NaN, List.of(), detail);
        return smooth.ruling() == Ruling.FRITZ_JOHN_POINT
                ? findings.conclude(smooth.ruling(), smooth.summary())
                : findings.conclude(Ruling.FEASIBLE, "the point is feasible, but " + detail);
    }

    static Conclusion conflict(Inquiry inquiry, Conclusion smooth, Conclusion relaxed, Ties ties) {
        Findings findings = ofThePoint(smooth);
        findings.add(
                SUBGRADIENT,
                Outcome.HOLDS,
                ties.kinkCount(),
                List.of(),
                "the conflict holds on every side of " + kinks(ties));
        List<String> names = new ArrayList<>();
        for (Findings.Entry check : relaxed.checks()) {
            if (check.name().equals("conflict")) {
                names.addAll(own(check.subjects(), inquiry.problem));
            } else if (!OF_THE_POINT.contains(check.name())) {
                add(findings, check, inquiry.problem);
            }
        }
        findings.add("conflict", Outcome.HOLDS, Double.NaN, names, Findings.brief(names));
        relaxed.evidence().forEach((name, vector) -> {
            Map<String, Double> kept = new LinkedHashMap<>(vector);
            kept.keySet().removeIf(key -> !isOwn(key, inquiry.problem));
            findings.evidence(name, kept);
        });
        return findings.conclude(Ruling.INFEASIBLE, "no point meets " + Findings.brief(names));
    }

    private static String kinks(Ties ties) {
        return ties.kinkCount() == 1 ? "a kink" : ties.kinkCount() + " kinks";
    }

    private static Findings ofThePoint(Conclusion smooth) {
        Findings findings = new Findings(smooth.tolerance());
        findings.objective(smooth.objective());
        for (Findings.Entry check : smooth.checks()) {
            if (OF_THE_POINT.contains(check.name())) {
                findings.add(check.name(), check.outcome(), check.value(), check.subjects(), check.detail());
            }
        }
        return findings;
    }

    private static Findings copy(Conclusion conclusion) {
        Findings findings = ofThePoint(conclusion);
        for (Findings.Entry check : conclusion.checks()) {
            findings.add(check.name(), check.outcome(), check.value(), check.subjects(), check.detail());
        }
        conclusion.evidence().forEach(findings::evidence);
        return findings;
    }

    private static void add(Findings findings, Findings.Entry check, Problem problem) {
        boolean ofFunctions = check.name().endsWith("derivatives");
        List<String> subjects = ofFunctions ? check.subjects() : own(check.subjects(), problem);
        findings.add(check.name(), check.outcome(), check.value(), subjects, check.detail());
    }

    private static List<String> own(List<String> names, Problem problem) {
        return names.stream().filter(name -> isOwn(name, problem)).toList();
    }

    private static boolean isOwn(String name, Problem problem) {
        return problem.variableNames.indexOf(name) >= 0 || problem.constraintNames.indexOf(name) >= 0;
    }
}
