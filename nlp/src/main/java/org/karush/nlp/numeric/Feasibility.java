package org.karush.nlp.numeric;

/** Measures rows against their own terms, at the point whose {@link Terms} were last summed. */
final class Feasibility {
    /** Large terms excuse little: x ≤ 1e7 and x ≥ 1e7 + 5 conflict. So only this share of a row's terms counts. */
    private static final double TERM_SHARE = 1e-2;

    /** Terms beyond this multiple of a row's constant and of its typical size excuse only their rounding. */
    private static final double LARGEST_TERMS = 1e4;

    /** Where the terms all vanish, as in x·y ≤ 0, a row is measured by the effect of a move of this typical size. */
    private static final double FLOOR = 1e-3;

    /** A constant is a term that cannot vanish, so the floor of a row that has one need only exceed rounding. */
    private static final double ANCHORED_FLOOR = 1e-7;

    private static final double ROUNDING = 4 * Vectors.EPSILON;

    /** A row whose rounding error exceeds this share of its constant and typical size cannot be seen to be met. */
    private static final double LOST_IN_ROUNDING = 1e-4;

    private final SmoothProblem problem;
    private final Terms terms;

    Feasibility(SmoothProblem problem, Terms terms) {
        this.problem = problem;
        this.terms = terms;
    }

    double largestError() {
        double largest = 0;
        for (int i = 0; i < problem.constraintCount; i++) {
            largest = Vectors.larger(largest, error(i));
        }
        return largest;
    }

    double error(int row) {
        double value = problem.values[row];
        double aboveLower = value - problem.rowLower[row];
        double belowUpper = problem.rowUpper[row] - value;
        double excess = aboveLower < belowUpper ? -aboveLower : -belowUpper;
        double rounding = rounding(row);
        if (excess < -rounding) {
            return 0;
        }
        double bound = aboveLower < belowUpper ? problem.rowLower[row] : problem.rowUpper[row];
        double constant = Math.abs(bound - problem.constant(row));
        double slope = terms.rowSlopes[row];
        double typical = slope > 0 ? Math.max(constant, terms.startSlope(row)) : Double.POSITIVE_INFINITY;
        if (excess <= rounding) {
            // Far out, rounding can seem to meet rows that no point meets.
            return rounding > LOST_IN_ROUNDING * (constant > 0 ? typical : Math.max(typical, slope)) ? 1 : 0;
        }
        double floor = constant > 0 ? ANCHORED_FLOOR : FLOOR;
        double size = TERM_SHARE * Vectors.clamp(terms.rows[row], constant, LARGEST_TERMS * typical)
                + floor * Math.min(slope, typical);
        return (excess - rounding) / (size + Double.MIN_NORMAL);
    }

    /** Returns how far a row lies inside one of its bounds, less its rounding error; negative if it is outside. */
    double slack(int row, boolean fromLower) {
        double value = problem.values[row];
        double slack = fromLower ? value - problem.rowLower[row] : problem.rowUpper[row] - value;
        return Math.abs(slack) <= rounding(row) ? 0 : slack - Math.copySign(rounding(row), slack);
    }

    double rounding(int row) {
        return ROUNDING * (terms.rows[row] + Math.abs(problem.values[row]) + Math.abs(problem.constant(row)));
    }
}
