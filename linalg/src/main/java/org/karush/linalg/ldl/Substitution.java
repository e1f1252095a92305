package org.karush.linalg.ldl;

/** The triangular solves. They take two pivots at a time, which halves the indirect accesses. */
final class Substitution implements Crew.Job {
    private final Factors factors;
    private final Crew crew;
    private double[] vector = new double[0];
    private boolean transposed;

    Substitution(Factors factors, Crew crew) {
        this.factors = factors;
        this.crew = crew;
    }

    /** Multiplies a vector, which has room for the stand-ins, by L⁻¹. */
    void forward(double[] x) {
        vector = x;
        transposed = false;
        crew.traverse(this, true);
    }

    /** Multiplies a vector, which has room for the stand-ins, by L⁻ᵀ. */
    void backward(double[] x) {
        vector = x;
        transposed = true;
        crew.traverse(this, false);
    }

    @Override
    public void run(int segment, int member) {
        if (transposed) {
            backwardSegment(segment, vector);
        } else {
            forwardSegment(segment, vector);
        }
    }

    private void forwardSegment(int index, double[] x) {
        Segment segment = factors.segments[index];
        factors.gatherStandIns(index, x);
        double[] multipliers = segment.multipliers;
        int[] rows = segment.rows;
        int p = 0;
        for (int f = segment.firstFront; f < segment.endFront; f++) {
            int first = factors.rowStarts[f];
            int remainder = factors.remainderSizes[f];
            int r = factors.frontSizes[f] - 1;
            for (; r > remainder; r -= 2) {
                int q = p + r;
                double a = x[rows[first + r]];
                double b = x[rows[first + r - 1]] - multipliers[q - 1] * a;
                x[rows[first + r - 1]] = b;
                for (int j = 0; j < r - 1; j++) {
                    x[rows[first + j]] -= multipliers[p + j] * a + multipliers[q + j] * b;
                }
                p = q + r - 1;
            }
            if (r == remainder) {
                double a = x[rows[first + r]];
                for (int j = 0; j < r; j++) {
                    x[rows[first + j]] -= multipliers[p + j] * a;
                }
                p += r;
            }
        }
    }

    private void backwardSegment(int index, double[] x) {
        Segment segment = factors.segments[index];
        Plan plan = factors.plan;
        for (int k = plan.standInStarts[index]; k < plan.standInStarts[index + 1]; k++) {
            x[k] = x[plan.standInTargets[k - plan.size]];
        }
        double[] multipliers = segment.multipliers;
        int[] rows = segment.rows;
        int p = segment.multiplierCount;
        for (int f = segment.endFront - 1; f >= segment.firstFront; f--) {
            int first = factors.rowStarts[f];
            int size = factors.frontSizes[f];
            int r = factors.remainderSizes[f];
            for (; r + 1 < size; r += 2) {
                int q = p - r;
                p = q - r - 1;
                double a = x[rows[first + r]];
                double b = x[rows[first + r + 1]];
                for (int j = r - 1; j >= 0; j--) {
                    double known = x[rows[first + j]];
                    a -= multipliers[q + j] * known;
                    b -= multipliers[p + j] * known;
                }
                x[rows[first + r]] = a;
                x[rows[first + r + 1]] = b - multipliers[q - 1] * a;
            }
            if (r < size) {
                p -= r;
                double a = x[rows[first + r]];
                for (int j = 0; j < r; j++) {
                    a -= multipliers[p + j] * x[rows[first + j]];
                }
                x[rows[first + r]] = a;
            }
        }
    }
}
