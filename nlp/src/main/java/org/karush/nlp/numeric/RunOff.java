package org.karush.nlp.numeric;

import org.karush.core.Status;

/** Recognises an unbounded problem from feasible iterates that go far out as the objective falls far down. */
public final class RunOff {
    /** Far means this many times the size that things had at the start. */
    private static final double FAR = 1e10;

    private final SmoothProblem problem;
    private final double[] origin;
    private final double depth;
    private final double distance;

    /** Measures from the problem's current point. */
    public RunOff(SmoothProblem problem) {
        this.problem = problem;
        origin = problem.x.clone();
        depth = -FAR * Math.max(1, Math.abs(problem.objective()));
        distance = FAR * Math.max(1, Vectors.maxNorm(origin));
    }

    /** Whether the current point is so much farther still that there is no use in going on. */
    public boolean isFarOut() {
        return problem.objective() < FAR * depth || Vectors.maxNorm(problem.x) > FAR * distance;
    }

    /** Whether the objective at the current point has fallen far. */
    public boolean isDeep() {
        return problem.objective() < depth;
    }

    /** Returns a run's best point as unbounded if it shows that, and else as it is. */
    public Outcome judge(Outcome best) {
        boolean deep = best.objective < depth && (Vectors.maxNorm(best.x) > distance || best.objective < FAR * depth);
        return best.status == Status.STALLED && best.isFeasible() && deep ? towards(best, best.x) : best;
    }

    /** Returns a feasible point as unbounded, with the ray that leads from the start to a distant point. */
    public Outcome towards(Outcome feasible, double[] distant) {
        double[] ray = new double[origin.length];
        for (int j = 0; j < ray.length; j++) {
            ray[j] = distant[j] - origin[j];
        }
        double length = Vectors.maxNorm(ray);
        for (int j = 0; j < ray.length; j++) {
            ray[j] = Math.abs(ray[j]) > 1e-9 * length ? ray[j] / length : 0;
        }
        return new Outcome(
                Ending.RAN_OFF, Status.UNBOUNDED, feasible.x, feasible.y, feasible.objective, feasible.violation, ray);
    }
}
