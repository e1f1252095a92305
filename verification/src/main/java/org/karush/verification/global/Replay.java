package org.karush.verification.global;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import org.karush.nlp.problem.proof.Codes;
import org.karush.nlp.problem.proof.InvalidProof;
import org.karush.nlp.problem.proof.ProofInput;

/**
 * Follows a proof's tree, to confirm that no feasible point costs as little as its bound.
 *
 * <p>Why it is sound: suppose such a point. It lies in the {@link Root}'s box. Each step narrows the box only by
 * something that the point meets, and each split leaves it in one of two halves, so it lies in the box of some leaf.
 * But a leaf may close only when its box is empty. The proof states no bound and no row: it says where to look, and
 * every number is worked out here with outward rounding.
 *
 * <p>There is one exception. No multipliers in floating point cancel exactly, and the least slope left on a column
 * without bounds would spoil a sum of rows. A proof may ask to waive such a slope, if it is only rounding.
 */
final class Replay {
    /** The columns on which a slope was waived. */
    final BitSet waived = new BitSet();

    private final Root root;
    private final ProofInput in;
    private final Box box;
    private final int columnCount;
    private final Narrowing narrowing;
    private final Estimates estimates;
    private final Combination combination;

    private record Split(Box.Mark before, int column, double value) {}

    Replay(Root root, ProofInput in) {
        this.root = root;
        this.in = in;
        box = root.box;
        columnCount = root.columns.count;
        narrowing = new Narrowing(root.columns, box);
        estimates = new Estimates(root.columns, box);
        combination = new Combination(columnCount);
    }

    /** Returns the number of leaves, or throws {@link InvalidProof}. */
    int run() {
        Deque<Split> upperHalves = new ArrayDeque<>();
        for (int leaves = 1; ; leaves++) {
            descend(upperHalves);
            if (!box.isEmpty()) {
                throw new InvalidProof("its leaf " + leaves + " is not shown to be empty or no better");
            }
            if (upperHalves.isEmpty()) {
                if (!in.isAtEnd()) {
                    throw in.malformed();
                }
                return leaves;
            }
            Split split = upperHalves.pop();
            box.undo(split.before);
            box.narrow(split.column, split.value, Double.POSITIVE_INFINITY);
        }
    }

    /** Takes the steps down to the next leaf, through the lower half of each split. */
    private void descend(Deque<Split> upperHalves) {
        for (int step = in.whole(); step != Codes.CLOSE; step = in.whole()) {
            switch (step) {
                case Codes.SPLIT -> {
                    Split split = new Split(box.mark(), column(), in.real());
                    upperHalves.push(split);
                    box.narrow(split.column, Double.NEGATIVE_INFINITY, split.value);
                }
                case Codes.NARROW_BY_ROW -> narrowing.by(row());
                case Codes.NARROW_BY_TERM -> narrowing.by(column());
                case Codes.COMBINE -> narrowing.by(combined());
                default -> throw in.malformed();
            }
        }
    }

    private Row combined() {
        for (int k = in.count(); k > 0; k--) {
            combination.add(in.real(), part());
        }
        for (int k = in.count(); k > 0; k--) {
            int column = column();
            if (Double.isInfinite(root.declared[column].magnitude()) && combination.waive(column)) {
                waived.set(column);
            }
        }
        return combination.take();
    }

    private Row part() {
        return switch (in.whole()) {
            case Codes.ROW -> row();
            case Codes.PLANE -> estimates.plane(column(), in.real(), in.real());
            case Codes.TANGENT -> estimates.tangent(column(), in.real());
            case Codes.CHORD -> estimates.chord(column(), in.real());
            case Codes.STEP -> estimates.step(column(), in.real());
            case Codes.ENTROPY -> estimates.entropy(column(), in.real());
            case Codes.ROW_TIMES_BOUND -> estimates.product(row(), in.index(2) == 1, column(), in.real());
            default -> throw in.malformed();
        };
    }

    private Row row() {
        return root.rows.get(in.index(root.rows.size()));
    }

    private int column() {
        return in.index(columnCount);
    }
}
