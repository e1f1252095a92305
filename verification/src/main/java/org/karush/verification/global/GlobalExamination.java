package org.karush.verification.global;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.core.internal.NumberText;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.proof.InvalidProof;
import org.karush.nlp.problem.proof.ProofInput;
import org.karush.verification.evidence.Conclusion;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Ruling;
import org.karush.verification.scale.Scales;

/** Judges a point, or the claim that there is none, by the {@linkplain Replay tree} of a global search. */
public final class GlobalExamination {
    private static final String TREE = "search-tree";
    private static final String GAP = "global-gap";

    /** Where the objective's terms cancel, a gap is measured against this share of them. */
    private static final double CANCELLED = 1e-2;

    /**
     * A term this near to an end of its range rests there. It counts for no more than the least term, whatever its
     * price.
     */
    private static final double RESTING = 1e-6;

    private final Problem problem;
    private final Findings findings;
    private final byte[] proof;

    public GlobalExamination(Problem problem, byte[] proof, Findings findings) {
        this.problem = problem;
        this.proof = proof;
        this.findings = findings;
    }

    /** Concludes that no point is feasible, or returns null if the proof does not show that. */
    public @Nullable Conclusion ofInfeasibility() {
        try {
            ProofInput in = new ProofInput(proof);
            Root root = new Root(problem, in);
            if (root.bound < Double.POSITIVE_INFINITY) {
                throw new InvalidProof("it claims only a bound");
            }
            replay(root, in, "no feasible point");
            return findings.conclude(Ruling.INFEASIBLE, "no branch of the search holds a feasible point");
        } catch (InvalidProof fault) {
            return refuse(fault);
        }
    }

    /**
     * Concludes that a point which is known to be feasible is within a gap of the optimum, or returns null. A tree that
     * cannot close the gap is replayed, for the sake of its bound, only if {@code thorough}.
     */
    public @Nullable Conclusion ofPoint(Point point, double gapAllowed, boolean thorough) {
        try {
            ProofInput in = new ProofInput(proof);
            Root root = new Root(problem, in);
            if (root.bound == Double.POSITIVE_INFINITY) {
                throw new InvalidProof("it claims that no point is feasible");
            }
            double excess = Math.max(0, point.cost - root.leastCost());
            double size = size(root, point);
            Scales.ObjectiveScale scale = point.scales().objective();
            double unit = scale.least() > 0 ? scale.free() : 0; // Otherwise that is only assumed.
            boolean slight = excess <= findings.tolerance() * unit;
            double gap = excess == 0 ? 0 : excess / (slight && excess > gapAllowed * size ? unit : size);
            boolean closed = slight || gap <= Math.max(gapAllowed, findings.tolerance());
            if (!closed && (!thorough || root.bound == Double.NEGATIVE_INFINITY)) {
                findings.add(TREE, Outcome.UNDECIDED, "not replayed, since its bound leaves too wide a gap");
                return null;
            }
            double bound = problem.sense.sign() * Math.min(point.cost, root.leastCost()) + 0.0;
            replay(root, in, "no point better than " + bound);
            findings.add("global-bound", Outcome.HOLDS, bound, List.of(), "the optimum is no better than " + bound);
            String detail = "relative gap " + NumberText.brief(gap);
            return findings.add(GAP, closed ? Outcome.HOLDS : Outcome.UNDECIDED, gap, List.of(), detail)
                    ? findings.conclude(
                            Ruling.GLOBAL_OPTIMUM,
                            "the point is feasible, and the search's tree leaves a relative gap of "
                                    + NumberText.brief(gap))
                    : null;
        } catch (InvalidProof fault) {
            return refuse(fault);
        }
    }

    private void replay(Root root, ProofInput in, String shown) {
        Replay replay = new Replay(root, in);
        int leaves = replay.run();
        String detail = shown + (leaves == 1 ? " at the root" : " in any of " + leaves + " leaves");
        findings.add(TREE, Outcome.HOLDS, leaves, List.of(), detail);
        if (!replay.waived.isEmpty()) {
            List<String> names = unboundedUnder(root, replay.waived);
            String where = names.isEmpty() ? "terms with poles" : Findings.brief(names);
            String waiver = "slopes below 1e-12 of their terms were taken for 0, for want of bounds on " + where;
            findings.add("slight-slopes", Outcome.HOLDS, Double.NaN, names, waiver);
        }
    }

    private @Nullable Conclusion refuse(InvalidProof fault) {
        findings.add(TREE, Outcome.FAILS, "the proof is refused: " + fault.getMessage());
        return null;
    }

    /** Names the variables without bounds that some columns are made of. */
    private List<String> unboundedUnder(Root root, BitSet columns) {
        BitSet under = (BitSet) columns.clone();
        for (int j = under.length() - 1; j >= root.columns.variables; j = under.previousSetBit(j - 1)) {
            Arrays.stream(root.columns.term(j).operands()).forEach(under::set);
        }
        return under.stream()
                .filter(j -> j < root.columns.variables && Double.isInfinite(root.declared[j].magnitude()))
                .mapToObj(problem.variableNames::get)
                .toList();
    }

    /**
     * Returns the sum of the objective's terms, each measured from the value nearest to 0 that the bounds allow it.
     * That leaves out the constant, and is never more than the objective can vary. A logarithm has no natural zero, so
     * it counts only as a term that cancels, of size 1.
     */
    private static double size(Root root, Point point) {
        Box values = new Box(root.columns.count);
        Narrowing narrowing = new Narrowing(root.columns, values);
        for (int j = 0; j < root.columns.count; j++) {
            if (j < root.columns.variables) {
                values.narrow(j, Interval.of(point.x[j]));
            } else {
                narrowing.forwards(j);
            }
        }
        double net = 0;
        double gross = 0;
        double freeNet = 0;
        double freeGross = 0;
        double least = Double.POSITIVE_INFINITY;
        for (Map.Entry<Integer, Interval> part : root.cost.weights.entrySet()) {
            Interval range = root.declared[part.getKey()];
            double weight = part.getValue().midpoint();
            if (root.columns.is(part.getKey(), Op.LOG)) {
                double unit = Math.abs(weight) * Math.min(1, range.upper() - range.lower());
                gross += unit;
                freeGross += unit;
                least = unit > 0 ? Math.min(least, unit) : least;
                continue;
            }
            Interval origin = Interval.ZERO.clamp(range.lower(), range.upper());
            Interval moved = values.get(part.getKey()).minus(origin);
            double term = weight * Math.max(moved.lower(), Math.min(moved.upper(), 0));
            net += term;
            gross += Math.abs(term);
            double value = values.get(part.getKey()).midpoint();
            boolean rests = Math.abs(weight) * Math.min(range.upper() - value, value - range.lower())
                    <= RESTING * Math.abs(term);
            freeNet += rests ? 0 : term;
            freeGross += rests ? 0 : Math.abs(term);
            double reach = term != 0 ? Math.abs(term) : Math.abs(weight) * (range.upper() - range.lower());
            least = reach > 0 ? Math.min(least, reach) : least;
        }
        // Terms that only cancel the constant, as those of a penalty at its kink do, are not how the objective varies.
        double free =
                Math.max(Math.min(Math.max(Math.abs(freeNet), CANCELLED * freeGross), Math.abs(point.cost)), least);
        return Double.isFinite(gross) ? Math.min(free, Math.max(Math.abs(net), CANCELLED * gross)) : 0;
    }
}
