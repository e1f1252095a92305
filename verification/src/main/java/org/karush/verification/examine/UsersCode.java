package org.karush.verification.examine;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Audit;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Op;
import org.karush.nlp.problem.Problem;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Vectors;

/**
 * Checks the derivatives that came with a user's code against its values, at the claimed point.
 *
 * <p>The values are the model, and a supplied derivative is only a claim about it. So every other check sees a problem
 * in which those that disagree with finite differences are replaced by the differences, and the verdict is one that the
 * values alone would get. A wrong sparsity cannot be replaced, being part of the model's form: then, as when the check
 * would cost too much, nothing is concluded from derivatives.
 */
final class UsersCode {
    private static final String NAME = "supplied-derivatives";

    /** Operations, roughly: some seconds' worth. Thorough checking allows the next multiple of that. */
    private static final double ALLOWANCE = 3e10;

    private static final double THOROUGH = 100;

    /** The problem to examine. */
    final Problem problem;

    private final Set<String> checked = new LinkedHashSet<>();
    private final Set<String> wrong = new LinkedHashSet<>();
    private final Set<String> unchecked = new LinkedHashSet<>();
    private final List<String> mismatches = new ArrayList<>();
    private boolean complete = true;

    UsersCode(Problem given, double @Nullable [] x, boolean thorough) {
        problem = given.graph.hasCalls() && x != null && Double.isFinite(Vectors.largest(x))
                ? audited(given, x, thorough ? THOROUGH * ALLOWANCE : ALLOWANCE)
                : given;
    }

    /** Records the check, if there was anything to check, and returns whether the problem's derivatives can be used. */
    boolean report(Findings findings) {
        if (!wrong.isEmpty()) {
            int more = mismatches.size() - 1;
            String detail = mismatches.get(0) + (more > 0 ? "; " + more + " more entries disagree" : "");
            findings.add(NAME, Outcome.FAILS, Double.NaN, List.copyOf(wrong), detail);
        } else if (!unchecked.isEmpty()) {
            List<String> names = List.copyOf(unchecked);
            String detail = "checking the derivatives of " + Findings.brief(names)
                    + " would take more work than the options allow";
            findings.add(NAME, Outcome.UNDECIDED, Double.NaN, names, detail);
        } else if (!checked.isEmpty()) {
            List<String> names = List.copyOf(checked);
            findings.add(
                    NAME,
                    Outcome.HOLDS,
                    Double.NaN,
                    names,
                    "those of " + Findings.brief(names) + " agree with finite differences");
        }
        return complete;
    }

    private Problem audited(Problem given, double[] x, double allowance) {
        Graph graph = given.graph.snapshot();
        Interpreter values = given.interpreter();
        values.evaluate(x, given.parameters);
        for (int node : graph.nodesUnder(given.functions)) {
            if (graph.op(node) != Op.CALL
                    || !(graph.function(node) instanceof Audit.Subject code)
                    || !Double.isFinite(values.value(node))) {
                continue;
            }
            String name = graph.function(node).name();
            if (code.makesClaims() && code.auditWork() > allowance) {
                unchecked.add(name);
                complete = false;
                continue;
            }
            Audit audit = code.audit(values.calls().arguments(node));
            graph.redirect(node, audit.trusted());
            complete &= audit.complete();
            if (code.makesClaims()) {
                checked.add(name);
            }
            for (String mismatch : audit.mismatches()) {
                wrong.add(name);
                mismatches.add("in '" + name + "', " + mismatch);
            }
        }
        return given.withCallsOf(graph);
    }
}
