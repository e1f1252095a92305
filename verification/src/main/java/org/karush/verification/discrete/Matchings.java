package org.karush.verification.discrete;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.karush.verification.evidence.Arithmetic;
import org.karush.verification.evidence.Conclusion;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Ruling;

/** Checks a bipartite matching by counting: none is larger than a vertex cover. */
public final class Matchings {
    private Matchings() {}

    public static Conclusion maximum(
            Map<String, Set<String>> neighbours,
            Map<String, String> pairs,
            Set<String> leftCover,
            Set<String> rightCover,
            Findings findings) {
        findings.objective(pairs.size());
        Set<String> taken = new HashSet<>();
        for (Map.Entry<String, String> pair : pairs.entrySet()) {
            String right = pair.getValue();
            if (!neighbours.getOrDefault(pair.getKey(), Set.of()).contains(right) || !taken.add(right)) {
                findings.add("feasibility", Outcome.FAILS, "'" + pair.getKey() + "' cannot have '" + right + "'");
                return findings.conclude(Ruling.REJECTED, findings.firstFailure());
            }
        }
        findings.add("feasibility", Outcome.HOLDS, "the pairs are edges, and share no vertex");
        List<String> exposed = neighbours.entrySet().stream()
                .filter(left -> !leftCover.contains(left.getKey()) && !rightCover.containsAll(left.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        int size = leftCover.size() + rightCover.size();
        if (exposed.isEmpty() && size == pairs.size()) {
            findings.add("cover", Outcome.HOLDS, size, List.of(), size + " vertices touch every edge");
            return findings.conclude(Ruling.GLOBAL_OPTIMUM, Arithmetic.EXACT, "the matching is as large as a cover");
        }
        String fault =
                exposed.isEmpty() ? "it has " + size + " vertices" : "it misses edges of " + Findings.brief(exposed);
        findings.add("cover", Outcome.FAILS, size, exposed, fault);
        return findings.conclude(Ruling.FEASIBLE, "the pairs are a matching, but " + findings.firstFailure());
    }
}
