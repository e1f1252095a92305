package org.karush.nlp.method.descent;

import org.karush.nlp.numeric.LineRule;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;

/**
 * The objective in the user's unit along a direction from the current iterate. It evaluates no trial point twice
 * running.
 */
final class SearchLine implements LineRule.Line {
    /** A change below this share of the objective may be mostly rounding error (Hager and Zhang 2005, section 4). */
    private static final double NOISE = 1e-10;

    final double[] direction;

    private final SmoothProblem problem;
    private final double[] origin;
    private double originValue;
    private double originSlope;
    private double firstTrial;

    private double visited;
    private boolean defined;
    private boolean differentiated;

    SearchLine(SmoothProblem problem) {
        this.problem = problem;
        origin = new double[problem.variableCount];
        direction = new double[problem.variableCount];
    }

    /** Starts from the point where the problem was last differentiated, along {@link #direction}. */
    void begin(double suggestedStep) {
        Vectors.copy(problem.x, origin);
        originValue = problem.objective();
        originSlope = Vectors.dot(problem.gradient, direction);
        firstTrial = suggestedStep;
        visited = 0;
        defined = true;
        differentiated = true;
    }

    @Override
    public double change(double step) {
        if (!visit(step)) {
            return Double.NaN;
        }
        double change = problem.objective() - originValue;
        boolean lost = Math.max(Math.abs(change), Math.abs(step * originSlope)) <= NOISE * Math.abs(originValue);
        return lost ? step * (slope(0) + slope(step)) / 2 : problem.scales().objective() * change;
    }

    @Override
    public double slope(double step) {
        if (step == 0) {
            return problem.scales().objective() * originSlope;
        }
        return moveTo(step) ? problem.scales().objective() * Vectors.dot(problem.gradient, direction) : Double.NaN;
    }

    @Override
    public double firstTrial() {
        return firstTrial;
    }

    /** Leaves the problem differentiated at a step, and says whether it is defined there. */
    boolean moveTo(double step) {
        if (visit(step) && !differentiated) {
            defined = problem.differentiate();
            differentiated = true;
        }
        return defined;
    }

    /** Whether the point last visited differs from the origin. */
    boolean hasMoved() {
        for (int j = 0; j < origin.length; j++) {
            if (problem.x[j] != origin[j]) {
                return true;
            }
        }
        return false;
    }

    private boolean visit(double step) {
        if (step != visited) {
            for (int j = 0; j < origin.length; j++) {
                problem.x[j] = step == 0 ? origin[j] : origin[j] + step * direction[j];
            }
            visited = step;
            defined = Vectors.isFinite(problem.x) && problem.evaluate(problem.x);
            differentiated = false;
        }
        return defined;
    }
}
