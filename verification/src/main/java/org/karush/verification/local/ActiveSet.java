package org.karush.verification.local;

import java.util.Arrays;
import org.karush.core.internal.IntList;
import org.karush.verification.evidence.Point;
import org.karush.verification.firstorder.Balance;

/**
 * Which {@linkplain Point conditions} hold a point in place.
 *
 * <p>An interior-point answer rests on no bound and has no multiplier of exactly zero, so each condition's price is
 * compared with its distance, both pure numbers. That is a first guess: {@link SecondOrder} confirms it by a Newton
 * step before it relies on it.
 */
public final class ActiveSet {
    /** No condition farther than this, relative to its unit, can be active. */
    private static final double NEAR = 1e-3;

    /** A multiplier's term this small beside the others in its balance is rounding. */
    private static final double NOISE = 1e-11;

    private final Point point;
    private final int[] sides;
    private final boolean[] binding;
    private final boolean[] touching;
    private final double[] noise;

    public ActiveSet(Balance balance, double tolerance) {
        point = balance.point;
        sides = new int[point.conditions];
        binding = new boolean[point.conditions];
        touching = new boolean[point.conditions];
        noise = new double[point.conditions];
        for (int k = 0; k < point.conditions; k++) {
            int side = point.room(k, 1) <= point.room(k, -1) ? 1 : -1;
            double distance = point.gap(k, side);
            noise[k] = NOISE / balance.leverage(k);
            double price = side * balance.multipliers[k] > noise[k] ? balance.price(k) : 0;
            touching[k] = point.isEquation(k) || distance <= tolerance;
            binding[k] = point.isEquation(k) || (distance <= NEAR && price > distance);
            sides[k] = touching[k] || (distance <= NEAR && price > distance / 100) ? side : 0;
        }
    }

    /** Returns 1 for a condition that is active at its lower bound, -1 at its upper bound, and 0 if it is inactive. */
    public int side(int k) {
        return sides[k];
    }

    /** Whether a condition is an equation, or is active with a multiplier that is not zero. */
    public boolean isBinding(int k) {
        return binding[k];
    }

    /** Whether a condition is active, but costs nothing. */
    public boolean isWeak(int k) {
        return sides[k] != 0 && !binding[k];
    }

    /** Returns the weakly active conditions that are within the tolerance of their bounds. */
    IntList weakAndTouching() {
        IntList weak = new IntList();
        for (int k = 0; k < sides.length; k++) {
            if (touching[k] && !binding[k]) {
                weak.add(k);
            }
        }
        return weak;
    }

    /** Returns a new array of {@link #isBinding}. */
    boolean[] binding() {
        return binding.clone();
    }

    /** Returns the rows' multipliers, with zero for those that do not bind. */
    double[] onlyBinding(double[] multipliers) {
        double[] kept = new double[point.rows];
        Arrays.setAll(kept, i -> binding[i] ? multipliers[i] : 0);
        return kept;
    }

    /** Returns the bound at which a condition is active. */
    public double bound(int k) {
        return point.bound(k, sides[k]);
    }

    /** Makes a condition binding, and returns true, if a move from a point would break it. */
    boolean holdIfBroken(int k, Point from, double[] move, double tolerance) {
        double value = from.values[k] + from.rate(k, move);
        boolean broken = !binding[k] && Double.isFinite(value) && point.violation(k, value) > tolerance;
        if (broken) {
            binding[k] = true;
            sides[k] = value < point.lower[k] ? 1 : -1;
            touching[k] = false;
        }
        return broken;
    }

    /** Makes a binding inequality weak, and returns true, if its multiplier does not survive this correction. */
    boolean releaseIfSpent(int k, double multiplier, double correction) {
        double corrected = sides[k] * (multiplier + correction);
        boolean spent = binding[k] && !point.isEquation(k) && !(corrected > noise[k] + Math.abs(correction) / 100);
        binding[k] &= !spent;
        return spent;
    }
}
