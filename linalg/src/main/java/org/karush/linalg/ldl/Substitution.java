package org.karush.linalg.ldl;

/** The triangular solves. They take two pivots at a time, which halves the indirect accesses. */
final class Substitution implements Crew.Job {
    /** L⁻¹ S b. */
    final double[] reduced;
    /** D⁻¹ L⁻¹ S b, which the backward solve overwrites. */
    final double[] divided;

    private final Plan plan;
    private final Factors factors;
    private final double[] scales;
    private final Crew crew;
    private double[] operand;
    private boolean transposed;

    Substitution(Factors factors, double[] scales, Crew crew) {
        this.factors = factors;
        this.scales = scales;
        this.crew = crew;
        plan = factors.plan;
        reduced = plan.standIns.newVector();
        divided = plan.standIns.newVector();
        operand = reduced;
    }

    /** Computes {@link #reduced} and {@link #divided}. */
    void forward(double[] rhs) {
        operand = rhs;
        transposed = false;
        crew.traverse(this, true);
    }

    /** Sets the solution to S L⁻ᵀ times {@link #divided}. */
    void backward(double[] solution) {
        operand = solution;
        transposed = true;
        crew.traverse(this, false);
    }

    @Override
    public void run(int index, int member) {
        Segment segment = factors.segments[index];
        int from = plan.firstVariable(index);
        int to = plan.firstVariable(index + 1);
        if (transposed) {
            plan.standIns.copy(index, divided);
            backwardSegment(segment, divided);
            scale(divided, operand, from, to);
        } else {
            scale(operand, reduced, from, to);
            plan.standIns.gather(index, reduced);
            forwardSegment(segment, reduced);
            // A variable that this segment delayed is divided again, rightly, by the one that eliminates it.
            factors.pivots.divide(reduced, divided, from, to);
            for (int k = 0; k < segment.adoptedCount; k++) {
                factors.pivots.divide(reduced, divided, segment.adopted[k], segment.adopted[k] + 1);
            }
        }
    }

    private void scale(double[] vector, double[] result, int from, int to) {
        for (int v = from; v < to; v++) {
            result[v] = vector[v] * scales[v];
        }
    }

    private void forwardSegment(Segment segment, double[] x) {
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

    private void backwardSegment(Segment segment, double[] x) {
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
