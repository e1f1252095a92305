package org.karush.nlp.method.global;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.core.internal.Deadline;
import org.karush.nlp.problem.proof.ProofOutput;

/**
 * The search of the tree: takes the open box with the least bound, and plunges from it while its halves look good.
 * Every node is one iteration, and nothing but the time limit depends on the clock.
 */
final class BranchAndBound {
    /** A plunge goes on while its bound is within this share of the way from the least bound to the cutoff. */
    private static final double PLUNGE = 0.5;

    /** Squeezing the root is repeated while the operands shrink by this share. */
    private static final double SQUEEZED = 0.1;

    private static final int ROOT_PASSES = 8;
    private static final int MOST_FOR_A_PASS = 400;

    /**
     * Below the root, boxes are squeezed once in so many levels, and with at most this share of the linear programs.
     */
    private static final int LEVELS_PER_SQUEEZE = 4;

    private static final double SQUEEZE_SHARE = 0.3;

    private final Formulation model;
    private final Incumbent incumbent;
    private final Propagation propagation;
    private final LinearRelaxation relaxation;
    private final Separation separation;
    private final Bounding bounding;
    private final Squeezing squeezing;
    private final Branching branching;
    private final Candidates candidates;
    private final ProofOutput steps = new ProofOutput();
    private final double[] reference;
    private final Box root;

    final Tree tree;
    final Heuristics heuristics;

    private Tree.@Nullable Node next;
    private int improvementsSeen;
    private long squeezeSolves;
    private boolean gaveUpOpenBox;

    /** The reference is a point, feasible or not, from which the columns take their sizes. */
    BranchAndBound(Formulation model, LocalSolver local, Incumbent incumbent, double[] reference, Deadline deadline) {
        this.model = model;
        this.incumbent = incumbent;
        this.reference = reference;
        root = Box.of(model);
        tree = new Tree(root);
        propagation = new Propagation(model);
        relaxation = new LinearRelaxation(model, new Sizes(model, reference), deadline);
        separation = new Separation(model, relaxation);
        bounding = new Bounding(model, propagation, relaxation, separation, incumbent);
        squeezing = new Squeezing(model, propagation, relaxation, separation, incumbent);
        branching = new Branching(model, bounding, incumbent);
        candidates = new Candidates(model, relaxation, separation, root);
        heuristics = new Heuristics(model, local, incumbent, propagation, relaxation);
        next = tree.root;
    }

    /** Returns the least bound of the boxes that are not closed. */
    double least() {
        return Math.min(
                Math.min(tree.leastOpen(), tree.leastAbandoned()),
                next == null ? Double.POSITIVE_INFINITY : next.witness.bound());
    }

    /** Returns the variables whose want of bounds may be why the gap stays open. */
    BitSet unbounded() {
        return gaveUpOpenBox || least() == Double.NEGATIVE_INFINITY ? candidates.unbounded(root) : new BitSet();
    }

    /** Whether a box is left that the cutoff does not rule out. */
    boolean hasNext() {
        while (next == null || next.witness.bound() > incumbent.cutoff().upper + incumbent.cutoff().slack) {
            if (next != null) {
                tree.prune(next);
            }
            next = tree.take();
            if (next == null) {
                return false;
            }
        }
        return true;
    }

    /** Closes, splits or gives up the next box. */
    void step() {
        Tree.Node node = Objects.requireNonNull(next);
        next = null;
        steps.truncate(0);
        heed();
        Box before = tree.boxAbove(node);
        Box box = node.parent == null ? root : before.copy();
        Bounding.Open open =
                node.parent == null ? examineRoot() : examine(node, Objects.requireNonNull(node.parent.split), box);
        if (open == null) {
            tree.close(node, steps.toBytes());
            return;
        }
        List<Split> splits = candidates.of(box, open.relaxed());
        if (splits.isEmpty() || isHopeless(node, open)) {
            gaveUpOpenBox |= !candidates.unbounded(box).isEmpty();
            tree.abandon(node, steps.toBytes(), open.witness());
            return;
        }
        Split split = branching.choose(splits, box, open.relaxed());
        Tree.Node[] halves = tree.split(node, steps.toBytes(), before, box, split, open);
        int first = branching.prefersUpper(split, open.relaxed().point()) ? 1 : 0;
        tree.queue(halves[1 - first]);
        if (isWorthPlunging(open.witness().bound())) {
            next = halves[first];
        } else {
            tree.queue(halves[first]);
        }
    }

    /** A box that still has no bound after many splits is unlikely ever to get one. */
    private boolean isHopeless(Tree.Node node, Bounding.Open open) {
        return open.witness().bound() == Double.NEGATIVE_INFINITY && node.depth > 60 + 4 * model.variables;
    }

    private boolean isWorthPlunging(double bound) {
        double least = tree.leastOpen();
        double cutoff = incumbent.cutoff().upper;
        return Double.isInfinite(cutoff) || bound <= least || bound - least <= PLUNGE * (cutoff - least);
    }

    /** Passes on a new incumbent, and says whether there was one. */
    private boolean heed() {
        double[] best = incumbent.point();
        if (best == null || improvementsSeen == incumbent.improvements()) {
            return false;
        }
        improvementsSeen = incumbent.improvements();
        propagation.setCutoff(incumbent.cutoff());
        relaxation.resize(new Sizes(model, best));
        return true;
    }

    private Bounding.@Nullable Open examineRoot() {
        if (!propagation.all(root, steps)) {
            return null;
        }
        double[] lifted = model.lift(reference);
        if (model.hasDiscreteVariables()) {
            heuristics.at(root, lifted);
            if (heed() && !propagation.all(root, steps)) {
                return null;
            }
        }
        Bounding.Open open = bound(root, Basis.cold(separation.initial(root, lifted, 0)), Witness.NONE, true);
        if (open != null && squeezing.hasUnbounded(root)) {
            // Tangents at an optimum cancel only as well as it is known, which bounds nothing. Those beside it do.
            Basis beside = Basis.cold(separation.initial(
                    root, model.lift(Objects.requireNonNullElse(incumbent.point(), reference)), -0.5, 0.7));
            if (Double.isInfinite(
                    squeezing.pass(root, relaxation.solve(root, beside, model.cost, false), MOST_FOR_A_PASS, steps))) {
                return null;
            }
            open = bound(root, open.relaxed().basis(), open.witness(), true);
        }
        for (int pass = 0; open != null && pass < ROOT_PASSES; pass++) {
            double shrinkage = squeezing.pass(root, open.relaxed(), MOST_FOR_A_PASS, steps);
            if (Double.isInfinite(shrinkage)) {
                return null;
            }
            open = shrinkage == 0 ? open : bound(root, open.relaxed().basis(), open.witness(), true);
            if (shrinkage < SQUEEZED) {
                break;
            }
        }
        return open;
    }

    private Bounding.@Nullable Open examine(Tree.Node node, Split split, Box box) {
        boolean upper = node.upperHalf;
        Bounding.Open open = propagation.after(box, split.column(), split.lower(upper), split.upper(upper), steps)
                ? bound(box, Objects.requireNonNull(node.basis), node.witness, false)
                : null;
        if (open == null || open.relaxed().status() == Status.OPTIMAL) {
            branching.learn(
                    split,
                    upper,
                    node.parentValue,
                    open == null ? Double.POSITIVE_INFINITY : open.relaxed().value());
        }
        if (open != null && split.spatial() && isTimeToSqueeze(node, box)) {
            long before = relaxation.solves();
            double shrinkage = squeezing.pass(box, open.relaxed(), MOST_FOR_A_PASS, steps);
            squeezeSolves += relaxation.solves() - before;
            if (shrinkage > 0) {
                open = Double.isInfinite(shrinkage)
                        ? null
                        : bound(box, open.relaxed().basis(), open.witness(), false);
            }
        }
        return open;
    }

    private boolean isTimeToSqueeze(Tree.Node node, Box box) {
        return node.depth % LEVELS_PER_SQUEEZE == 0
                && squeezeSolves + 4L * squeezing.operands(box).length <= SQUEEZE_SHARE * relaxation.solves();
    }

    /** Bounds a box and looks for points in it, again if that lowers the cutoff. */
    private Bounding.@Nullable Open bound(Box box, Basis basis, Witness witness, boolean atRoot) {
        Bounding.Open open = bounding.of(box, basis, witness, atRoot, steps);
        if (open == null || !open.relaxed().hasPoint()) {
            return open;
        }
        heuristics.at(box, open.relaxed().point());
        if (!heed()) {
            return open;
        }
        return propagation.all(box, steps)
                ? bounding.of(box, open.relaxed().basis(), open.witness(), atRoot, steps)
                : null;
    }
}
