package org.karush.nlp.numeric;

import java.util.Arrays;

/** Watches for iterates that run off towards infinity, or an objective that does. */
public final class Excursion {
    /** Things are far out at this multiple of their first size, and have run off at its square. */
    static final double FAR = 1e10;

    /** Smaller entries of a heading belong to variables that stayed behind. */
    private static final double STAYED_BEHIND = 1e-9;

    /** A plunge is a fall to this multiple of the first objective. */
    private static final double PLUNGE = 1e3;

    private final SmoothProblem problem;
    private final double[] origin;
    private final double distance;
    private final double depth;
    private final double plunge;
    private boolean plunged;
    private boolean wentFar;

    /** Measures from the problem's current point. */
    Excursion(SmoothProblem problem) {
        this.problem = problem;
        origin = problem.x.clone();
        distance = FAR * Math.max(1, Vectors.maxNorm(origin));
        plunge = -PLUNGE * Math.max(1, Math.abs(problem.objective()));
        depth = -FAR * Math.max(1, Math.abs(problem.objective()));
    }

    public double[] origin() {
        return origin.clone();
    }

    void observe() {
        wentFar |= isDeep() || Vectors.maxNorm(problem.x) > distance;
        plunged |= wentFar || problem.objective() < plunge;
    }

    /** Whether any point observed was far out. */
    boolean wentFar() {
        return wentFar;
    }

    /** Whether the current point is so much farther still that there is no use in going on. */
    boolean hasRunOff() {
        return wentFar && (problem.objective() < FAR * depth || Vectors.maxNorm(problem.x) > FAR * distance);
    }

    /** Whether the objective has fallen far enough to make a ray worth looking for. */
    public boolean hasPlunged() {
        return plunged;
    }

    /** Whether the objective at the current point has fallen far. */
    public boolean isDeep() {
        return problem.objective() < depth;
    }

    /** Returns the direction from the start to the current point, with a largest entry of 1. */
    public double[] heading() {
        double[] way = new double[origin.length];
        Arrays.setAll(way, j -> problem.x[j] - origin[j]);
        double length = Vectors.maxNorm(way);
        Arrays.setAll(way, j -> Math.abs(way[j]) > STAYED_BEHIND * length ? way[j] / length : 0);
        return way;
    }
}
