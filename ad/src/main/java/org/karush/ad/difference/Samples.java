package org.karush.ad.difference;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Samples a routine at one point after another, each guided by the last that chose its own steps. For one thread. */
final class Samples implements Function<double[], Sample> {
    private final ConfinedRoutine routine;
    private @Nullable Sample last;
    private @Nullable Sample guide;

    Samples(ConfinedRoutine routine) {
        this.routine = routine;
    }

    @Override
    public Sample apply(double[] point) {
        guide = last != null && last.canGuide() ? last : guide;
        last = new Sample(routine, point, guide);
        return last;
    }
}
