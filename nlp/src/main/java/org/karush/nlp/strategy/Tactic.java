package org.karush.nlp.strategy;

import org.jspecify.annotations.Nullable;
import org.karush.nlp.method.barrier.Tactics;
import org.karush.nlp.method.lagrange.Plan;

/** One way to make an attempt. What each is for is said at the lists in {@link Scheduler}. */
@SuppressWarnings("ImmutableEnumChecker") // Both fields are records of numbers.
enum Tactic {
    FIT,
    SECOND_FIT,
    DESCENT_AS_WRITTEN,
    DESCENT,
    BOLD(Tactics.BOLD),
    STEADY(Tactics.STEADY),
    ELASTIC(Tactics.ELASTIC),
    FEASIBLE_FIRST(Tactics.FEASIBLE_FIRST),
    RESUME(Tactics.RESUME),
    ESCAPE(Tactics.ESCAPE),
    ACTIVE_SET(Plan.USUAL),
    CAUTIOUS(Plan.CAUTIOUS),
    NEARBY(Plan.NEARBY);

    final @Nullable Tactics barrier;
    final @Nullable Plan lagrange;

    Tactic() {
        barrier = null;
        lagrange = null;
    }

    Tactic(Tactics tactics) {
        barrier = tactics;
        lagrange = null;
    }

    Tactic(Plan plan) {
        barrier = null;
        lagrange = plan;
    }

    /** Returns how far inside its bounds the start is moved. */
    double push() {
        return barrier != null ? barrier.push() : lagrange != null ? lagrange.push() : 0;
    }

    boolean isFit() {
        return this == FIT || this == SECOND_FIT;
    }

    /** Whether it differs from the others only in how it treats rows. */
    boolean needsRows() {
        return this == ELASTIC || this == FEASIBLE_FIRST;
    }

    /** Returns the tactic of the same method for going on from where this one stopped. */
    Tactic resumed() {
        return barrier != null ? RESUME : lagrange != null ? NEARBY : isFit() ? FIT : DESCENT;
    }

    /** Returns the one for going on from just beside a saddle. */
    Tactic escaping() {
        return barrier != null ? ESCAPE : lagrange != null ? NEARBY : this;
    }
}
