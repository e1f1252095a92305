package org.karush.nlp.format.ampl;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Runs through the members of an {@link Indexing} like an odometer, binding its dummies. */
final class Cursor {
    /** How many turns of the outermost set are timed, after as many that may be paying for first uses. */
    private static final int SAMPLE = 4;

    /** How far over the limit the sample must point before a loop is refused on its evidence alone. */
    private static final int MARGIN = 100;

    private final Indexing indexing;
    private final Frame frame;
    private final Members[] sets;
    private final @Nullable Slices[] slices;
    private final int[] positions;
    private boolean started;
    private long stepsLeftAtSample;

    Cursor(Indexing indexing, Frame frame) {
        this.indexing = indexing;
        this.frame = frame;
        int count = indexing.items.length;
        sets = new Members[count];
        slices = new Slices[count];
        positions = new int[count];
        frame.reserve(indexing.firstSlot + indexing.dimension);
        if (count > 1) {
            frame.budget.foresee(indexing.turns(frame), indexing.at);
        }
    }

    /** Moves to the next member, and returns whether there is one. */
    boolean next() {
        boolean entering = !started;
        started = true;
        int last = sets.length - 1;
        if (last < 0) {
            return entering && indexing.firstUnmet(frame) == null;
        }
        int level = entering ? 0 : last;
        while (level >= 0) {
            frame.budget.work(1, indexing.at);
            if (entering) {
                enter(level);
            } else {
                Slices slice = slices[level];
                positions[level] = slice == null ? positions[level] + 1 : slice.after(positions[level]);
            }
            entering = false;
            if (positions[level] >= sets[level].size()) {
                level--;
                continue;
            }
            if (level == 0 && slices[0] == null) {
                extrapolate();
            }
            bind(level);
            if (level < last) {
                level++;
                entering = true;
                continue;
            }
            Expression unmet = indexing.firstUnmet(frame);
            if (unmet == null) {
                return true;
            }
            if (unmet instanceof Logic.Comparison comparison && sets[last] instanceof Members.Range range) {
                positions[last] = Math.max(positions[last], lastExcluded(comparison, range, positions[last]));
            }
        }
        return false;
    }

    long[] subscripts() {
        return Arrays.copyOfRange(frame.dummies, indexing.firstSlot, indexing.firstSlot + indexing.dimension);
    }

    private void enter(int level) {
        Indexing.Item item = indexing.items[level];
        Members members = item.set.members(frame);
        sets[level] = members;
        positions[level] = 0;
        slices[level] = null;
        if (item.isSlice() || (item.keyCount() > 0 && members.size() > 0 && !(members instanceof Members.Range))) {
            Slices known = item.slices;
            if (known == null || !members.equals(known.members)) {
                known = new Slices(members, item, frame.budget);
                item.slices = known;
            }
            slices[level] = known;
            positions[level] = known.first(item, frame);
        }
    }

    /**
     * Returns a position up to which a comparison that has just failed goes on failing. So {@code {j in 1..n: i-2 <= j
     * <= i+2}} costs its few members and not n.
     */
    private int lastExcluded(Logic.Comparison comparison, Members.Range range, int position) {
        long limit = comparison.limit == null ? Value.ZERO : comparison.limit.known(frame);
        if (comparison.limit == null || !Value.isNumber(limit)) {
            return position;
        }
        double ahead = range.step * Double.POSITIVE_INFINITY;
        double offset = Value.number(limit) - Value.number(range.get(position, 0));
        if (offset / range.step > 0) {
            // Stops two members short of the limit, which is more than rounding can matter.
            return (int) Math.min(range.size() - 1, position + offset / range.step - 2);
        }
        return comparison.holdsAt(ahead, frame.algebra) ? position : range.size() - 1;
    }

    /** Spares the user the wait for the limit where loops, however they are nested, are hopelessly long. */
    private void extrapolate() {
        if (positions[0] == SAMPLE) {
            stepsLeftAtSample = frame.budget.stepsLeft();
        } else if (positions[0] == 2 * SAMPLE) {
            double stepsPerTurn = (double) (stepsLeftAtSample - frame.budget.stepsLeft()) / SAMPLE;
            frame.budget.foresee(stepsPerTurn * (sets[0].size() - 2 * SAMPLE) / MARGIN, indexing.at);
        }
    }

    private void bind(int level) {
        Indexing.Item item = indexing.items[level];
        for (int k = 0, slot = item.firstSlot; k < item.pattern.length; k++) {
            if (item.pattern[k] == null) {
                frame.sets[slot] = item.pattern.length == 1 ? sets[level] : null;
                frame.dummies[slot++] = sets[level].get(positions[level], k);
            }
        }
    }
}
