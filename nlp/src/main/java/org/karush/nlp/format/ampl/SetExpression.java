package org.karush.nlp.format.ampl;

import org.jspecify.annotations.Nullable;

/** A phrase whose value is a set. */
abstract class SetExpression extends Syntax {
    /** The dimension of {@code {}}, which suits any other. */
    static final int ANY = 0;

    /** How many components each member has. */
    final int dimension;

    /** Whether the phrase uses no dummy from outside itself, so that its value can be kept from one use to the next. */
    boolean invariant;

    private @Nullable Members kept;
    private int keptVersion;

    SetExpression(int at, int dimension) {
        super(at);
        this.dimension = dimension;
        if (dimension > Budget.MAX_DIMENSION) {
            throw new Fault(at, "the members of a set may have at most " + Budget.MAX_DIMENSION + " components");
        }
    }

    abstract Members compute(Frame frame);

    /** Tests for a member, where possible without writing the set out. */
    boolean contains(long[] tuple, Frame frame) {
        Members members = members(frame);
        return members.size() > 0 && members.indexOf(tuple) >= 0;
    }

    Members members(Frame frame) {
        frame.budget.work(1, at);
        if (!invariant) {
            return compute(frame);
        }
        if (kept == null || keptVersion != frame.store.structureVersion()) {
            Members members = compute(frame);
            frame.budget.keep(members.bytes() - (kept == null ? 0 : kept.bytes()), at);
            kept = members;
            keptVersion = frame.store.structureVersion();
        }
        return kept;
    }

    /** Returns the position of the first of some members that this set lacks, or -1. */
    final int firstOutside(Members others, int othersDimension, Frame frame) {
        for (int k = 0; k < others.size(); k++) {
            frame.budget.work(1, at);
            if (!contains(others.tuple(k, othersDimension), frame)) {
                return k;
            }
        }
        return -1;
    }

    final void requireDimension(int wanted, int place) {
        if (dimension != wanted && dimension != ANY && wanted != ANY) {
            throw new Fault(place, "a set of dimension " + dimension + " is used where the dimension is " + wanted);
        }
    }

    @Override
    final SetExpression asSet() {
        return this;
    }
}
