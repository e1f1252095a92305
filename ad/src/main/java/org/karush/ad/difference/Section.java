package org.karush.ad.difference;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A user's function along one line through a point, and the search for the step at which to difference it.
 *
 * <p>The first step is a share of the argument, and usually serves. If it does not, the step shrinks for as long as the
 * misfit shrinks with it, as truncation does. A misfit that stays is noise, and then the step grows until the
 * derivative stands clear of it. Every test compares values of the function with one another, so none has units.
 */
public final class Section {
    private static final double FIRST_SHARE = 1e-3;
    private static final double RATIO = 8;

    /** Enough to shrink by 1e-27. Only at 0 does the argument's own rounding not end it sooner. */
    private static final int MOST_SHRINKS = 30;

    /** The doubts at which a first and a second derivative need no better step. */
    private static final double[] ENOUGH = {Double.NaN, 1e-10, 1e-8};

    /** Noise alone, or a step that leaps over the function's features, almost never gives so little doubt. */
    private static final double RESOLVED = 1e-3;

    /** One longer step may seem no better by the chance of noise. So many in a row do not. */
    private static final int PATIENCE = 2;

    private final DoubleUnaryOperator function;
    private final double at;
    private final double value;
    private final double below;
    private final double above;

    /** The function is NaN where it is undefined, and is called only within the room below and above the point. */
    public Section(DoubleUnaryOperator function, double at, double value, double below, double above) {
        this.function = function;
        this.at = at;
        this.value = value;
        this.below = below;
        this.above = above;
    }

    /** Returns the best stencil for the slope, or null if the function is undefined on both sides. */
    public @Nullable Stencil forSlope() {

        Stencil first = stencil(firstStep());
        for (int k = 1; first == null && k <= MOST_SHRINKS; k++) {
            first = stencil(firstStep() / Math.pow(RATIO, k));
        }
        // An argument may be a mere rounding error of its usual size, but a function that is flat beyond that is flat.
        return first == null ? null : search(first, 1, extent() / Math.ulp(1.0));
    }

    /** Returns the best stencil for the second derivative, given that for the slope. */
    public Stencil forCurvature(Stencil forSlope) {
        Stencil near = forSlope.isFlat(1) ? stencil(FIRST_SHARE * extent()) : null;
        return search(near == null ? forSlope : near, 2, extent() / RATIO);
    }

    /** Returns a central stencil if there is room, or else a one-sided one, which may have a shorter step. */
    public @Nullable Stencil stencil(double step) {
        Stencil found = step < Math.min(below, above) ? sample(Stencil.CENTRAL, step, 1) : null;
        for (int k = 0; k < 2 && found == null; k++) {
            boolean upward = (above >= below) == (k == 0);
            // It reaches two steps; a third to spare keeps rounding from taking it over a bound.
            found = sample(Stencil.ONE_SIDED, Math.min(step, (upward ? above : below) / 3), upward ? 1 : -1);
        }
        return found;
    }

    double firstStep() {
        double room = Math.max(below, above);
        return FIRST_SHARE * (Math.abs(at) >= Double.MIN_NORMAL ? Math.abs(at) : Double.isFinite(room) ? room : 1);
    }

    /** How far to look for a change that does not show nearby. With no bounds, a size of at least 1 is assumed. */
    private double extent() {
        return Double.isFinite(below + above) ? below + above : Math.max(Math.abs(at), 1);
    }

    private Stencil search(Stencil first, int order, double longest) {
        Stencil best = first;
        Stencil last = first;
        double noise = first.misfit;
        for (int k = 0; k < MOST_SHRINKS && best.doubt(order) > ENOUGH[order] && !last.isExact(); k++) {
            Stencil next = stencil(last.step / RATIO);
            if (next == null) {
                break;
            }
            best = next.doubt(order) < Math.min(RESOLVED, best.doubt(order) / 2) ? next : best;
            noise = Math.max(noise, next.misfit);
            if (next.misfit > last.misfit / 2 && best.doubt(order) <= RESOLVED) {
                break;
            }
            last = next;
        }
        boolean shorterIsBetter = best.doubt(order) < first.doubt(order) / (RATIO * RATIO);
        return shorterIsBetter || best.doubt(order) <= ENOUGH[order] ? best : grow(first, order, longest, noise);
    }

    /** If no step resolves the derivative, as at a kink or on a plateau, the one with the least error stands. */
    private Stencil grow(Stencil first, int order, double longest, double noiseSoFar) {
        Stencil surest = first;
        Stencil clearest = first;
        Stencil last = first;
        double noise = noiseSoFar;
        double doubt = first.doubt(order, noise);
        int setbacks = 0;
        while (doubt > ENOUGH[order] && setbacks < PATIENCE && (last.step < longest || doubt <= RESOLVED)) {
            boolean flat = last.isFlat(order);
            Stencil next = stencil(flat ? Math.min(longest, last.step * RATIO * RATIO) : last.step * RATIO);
            if (next == null || next.step <= last.step) {
                break;
            }
            boolean clearer = next.doubt(order, noise) < Math.min(RESOLVED, doubt / 2);
            if (clearer) {
                clearest = next;
                doubt = next.doubt(order, noise);
            }
            // Values that grow while the slope stays lost, as those of x⁴ do about 0, are no reason to look farther.
            boolean emerging = flat && (order == 2 || !next.isFlat(order));
            boolean stillNoise = doubt > RESOLVED && (emerging || next.misfit <= noise * RATIO / 2);
            setbacks = clearer || stillNoise ? 0 : setbacks + 1;
            surest = next.derivative(order).error() <= surest.derivative(order).error() ? next : surest;
            noise = Math.max(noise, next.misfit);
            last = next;
        }
        return doubt <= RESOLVED ? clearest : surest;
    }

    private @Nullable Stencil sample(double[] pattern, double step, int side) {
        if (!(step >= RATIO * RATIO * Math.ulp(at)) || Double.isInfinite(at + side * 2 * step)) {
            return null; // The points would not be distinct numbers.
        }
        double[] positions = new double[pattern.length];
        double[] values = new double[pattern.length];
        values[0] = value;
        for (int k = 1; k < pattern.length; k++) {
            double argument = at + side * step * pattern[k];
            positions[k] = (argument - at) / step;
            values[k] = function.applyAsDouble(argument);
            if (!Double.isFinite(values[k])) {
                return null;
            }
        }
        return new Stencil(step, positions, values);
    }
}
