package org.karush.lp.simplex;

import java.util.BitSet;
import org.karush.core.internal.IntList;
import org.karush.lp.problem.Matrix;

/**
 * Judges a vector against linear conditions, each by the size of its own terms: the componentwise backward error of
 * Oettli and Prager (1964), which no change of units alters. The vector may be a point, duals, Farkas weights or a ray.
 * Its components are called <i>entries</i> here, and the sums that it must keep within limits <i>lines</i>.
 *
 * <p>By this measure a line whose only term is rounding error is wholly violated. So the vector is first cleaned:
 * entries are moved within their limits, and the tiny ones are set to zero. That is only a guess, and an entry is put
 * back if some line cannot do without it. What still fails then is a <i>fault</i>.
 *
 * <p>Limits, values and faults go by the index of a variable. Entries are the columns and lines the logicals, or the
 * reverse.
 */
final class Residuals {
    /** An entry is tried as zero if its share of the largest is under this many times the tolerance. */
    private static final double SUSPECT = 1e3;

    /** The cleaned entries, and the sums of the lines. */
    final double[] values;

    /** For a line, the sum of the magnitudes of its terms. */
    final double[] terms;

    final BitSet faults = new BitSet();

    private final Matrix lines;
    private final Matrix uses;
    private final int firstEntry;
    private final int firstLine;
    private final double[] raw;
    private final double[] least;
    private final double[] most;
    private final double tolerance;

    private Residuals(
            ScaledProblem problem, boolean ofColumns, double[] raw, double[] least, double[] most, double tolerance) {
        lines = ofColumns ? problem.rows() : problem.columns;
        uses = ofColumns ? problem.columns : problem.rows();
        firstEntry = ofColumns ? 0 : problem.columnCount;
        firstLine = ofColumns ? problem.columnCount : 0;
        this.raw = raw;
        this.least = least;
        this.most = most;
        this.tolerance = tolerance;
        values = new double[problem.size];
        terms = new double[problem.size];
        clean();
        putBackWhatIsNeeded();
    }

    /** Judges values x of the columns, with limits on them and on A x. */
    static Residuals ofColumns(ScaledProblem problem, double[] x, double[] least, double[] most, double tolerance) {
        return new Residuals(problem, true, x, least, most, tolerance);
    }

    /** Judges weights y, given at the logicals, with limits on them and on Aᵀy. */
    static Residuals ofRows(ScaledProblem problem, double[] y, double[] least, double[] most, double tolerance) {
        return new Residuals(problem, false, y, least, most, tolerance);
    }

    /** Returns by how much a line exceeds a level, or zero if that is within the tolerance. */
    double excessOver(int line, double level) {
        double excess = values[line] - level;
        return Math.abs(excess) <= tolerance * terms[line] ? 0 : excess;
    }

    /** Returns an entry, or a line's sum with what is only rounding error taken as zero. */
    double significant(int variable) {
        return excessOver(variable, 0);
    }

    private void clean() {
        double largest = 0;
        for (int k = firstEntry; k < firstEntry + uses.columnCount; k++) {
            largest = Math.abs(raw[k]) > largest ? Math.abs(raw[k]) : largest;
        }
        for (int k = firstEntry; k < firstEntry + uses.columnCount; k++) {
            values[k] = withinLimits(k, Math.abs(raw[k]) < SUSPECT * tolerance * largest ? 0 : raw[k]);
        }
    }

    private void putBackWhatIsNeeded() {
        IntList failing = new IntList();
        for (int line = firstLine; line < firstLine + lines.columnCount; line++) {
            sum(line);
            if (!holds(line)) {
                failing.add(line);
            }
        }
        BitSet waiting = new BitSet();
        for (int k = 0; k < failing.size(); k++) {
            waiting.set(failing.get(k));
        }
        // Each entry is put back at most once, and only that lengthens the queue.
        for (int next = 0; next < failing.size(); next++) {
            int line = failing.get(next);
            waiting.clear(line);
            sumCarefully(line);
            faults.set(line, !holds(line));
            if (!holds(line)) {
                putBackInto(line, failing, waiting);
            }
        }
    }

    /** Puts back the entries whose cleaning changed a line most, or marks them as faults if they break their limits. */
    private void putBackInto(int line, IntList failing, BitSet waiting) {
        int from = lines.start[line - firstLine];
        int to = lines.start[line - firstLine + 1];
        double largest = 0;
        for (int at = from; at < to; at++) {
            largest = Math.max(largest, change(at));
        }
        for (int at = from; at < to && largest > 0; at++) {
            if (change(at) >= largest / 16) {
                int entry = firstEntry + lines.index[at];
                values[entry] = withinLimits(entry, raw[entry]);
                faults.set(entry, values[entry] != raw[entry]);
                for (int use = uses.start[lines.index[at]]; use < uses.start[lines.index[at] + 1]; use++) {
                    if (!waiting.get(firstLine + uses.index[use])) {
                        waiting.set(firstLine + uses.index[use]);
                        failing.add(firstLine + uses.index[use]);
                    }
                }
            }
        }
    }

    private double change(int at) {
        int entry = firstEntry + lines.index[at];
        return faults.get(entry) ? 0 : Math.abs(lines.value[at] * (raw[entry] - values[entry]));
    }

    private void sum(int line) {
        double sum = 0;
        double size = 0;
        for (int at = lines.start[line - firstLine], end = lines.start[line - firstLine + 1]; at < end; at++) {
            double term = lines.value[at] * values[firstEntry + lines.index[at]];
            sum += term;
            size += Math.abs(term);
        }
        values[line] = sum;
        terms[line] = size;
    }

    /** The rounding of a long sum can exceed the tolerance by itself. */
    private void sumCarefully(int line) {
        double sum = 0;
        double lost = 0;
        double size = 0;
        for (int at = lines.start[line - firstLine], end = lines.start[line - firstLine + 1]; at < end; at++) {
            double entry = values[firstEntry + lines.index[at]];
            lost += Refinement.roundingError(sum, lines.value[at], entry);
            sum += lines.value[at] * entry;
            size += Math.abs(lines.value[at] * entry);
        }
        values[line] = sum + lost;
        terms[line] = size;
    }

    private boolean holds(int line) {
        return violation(line) <= tolerance * terms[line];
    }

    private double violation(int line) {
        double below = least[line] - values[line];
        double above = values[line] - most[line];
        return terms[line] < Double.POSITIVE_INFINITY ? (below > above ? below : above) : Double.NaN;
    }

    private double withinLimits(int entry, double value) {
        return value < least[entry] ? least[entry] : value > most[entry] ? most[entry] : value;
    }
}
