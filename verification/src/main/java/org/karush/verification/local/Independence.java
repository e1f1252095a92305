package org.karush.verification.local;

import java.util.Arrays;
import org.karush.core.internal.IntList;
import org.karush.verification.evidence.Factorisation;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.SymmetricMatrix;
import org.karush.verification.evidence.Vectors;

/**
 * Whether the gradients of some conditions are linearly independent.
 *
 * <p>With each variable in its own size, the rows normalised and the chosen bounds' variables struck out, [βI Aᵀ; A
 * (τ²/β)I] has one negative eigenvalue for each singular value of A above τ. If some are missing, inverse iteration
 * from a generic start finds a vanishing combination, which involves every condition that takes part in any.
 */
final class Independence {
    private static final int MOST_CONDITIONS = 20_000;
    private static final double TAU = 1e-6;
    private static final double BETA = 0.1;

    /** A combination with weights up to 1 vanishes if no entry of it is larger than this. */
    private static final double VANISHES = 1e-8;

    private final Point point;
    private final boolean[] chosen;
    private final int[] places;
    private final double[] scales;
    private final Outcome outcome;
    private double[] combination;

    Independence(Inquiry inquiry, boolean[] chosen) {
        this.chosen = chosen;
        point = inquiry.point;
        places = new int[point.conditions];
        scales = new double[point.rows];
        combination = new double[point.conditions];
        outcome = inquiry.isLargerThan(MOST_CONDITIONS) ? Outcome.UNDECIDED : decide(inquiry);
    }

    /** Holds if the gradients are independent, and fails if a combination of them vanishes. */
    Outcome outcome() {
        return outcome;
    }

    /** Returns each condition's weight in the combination that comes nearest to vanishing; all 0 if none was sought. */
    double[] combination() {
        return combination;
    }

    /** Returns the conditions that take part in {@link #combination}. */
    IntList dependent() {
        IntList dependent = new IntList();
        for (int k = 0; k < point.conditions; k++) {
            if (chosen[k]
                    && Math.abs(combination[k]) > TAU * (k < point.rows ? scales[k] : 1 / point.size(k - point.rows))) {
                dependent.add(k);
            }
        }
        return dependent;
    }

    private Outcome decide(Inquiry inquiry) {
        SymmetricMatrix matrix = new SymmetricMatrix();
        int size = 0;
        for (int i = 0; i < point.rows; i++) {
            double steepness = point.steepness(i);
            if (chosen[i] && !Double.isFinite(steepness)) {
                return Outcome.UNDECIDED;
            }
            scales[i] = steepness > 0 ? 1 / steepness : 1;
        }
        for (int k = point.rows; k < point.conditions; k++) {
            places[k] = chosen[k] ? -1 : size++;
        }
        int free = size;
        for (int i = 0; i < point.rows; i++) {
            places[i] = chosen[i] ? size++ : -1;
        }
        if (size == free) {
            return Outcome.HOLDS;
        }
        for (int place = 0; place < size; place++) {
            matrix.add(place, place, place < free ? BETA : TAU * TAU / BETA);
        }
        for (int i = 0; i < point.rows; i++) {
            for (int p = point.starts[i]; p < point.starts[i + 1] && chosen[i]; p++) {
                if (!chosen[point.rows + point.columns[p]]) {
                    matrix.add(
                            places[i],
                            places[point.rows + point.columns[p]],
                            scales[i] * point.slopes[p] * point.size(point.columns[p]));
                }
            }
        }
        Factorisation factors = matrix.analyse(size, free, places, inquiry);
        Outcome full = factors == null ? Outcome.UNDECIDED : factors.hasInertia(matrix, size - free);
        if (factors == null || full != Outcome.FAILS) {
            return full;
        }
        return factors.isComplete() ? findCombination(factors, free, size) : Outcome.UNDECIDED;
    }

    private Outcome findCombination(Factorisation factors, int free, int size) {
        double[] vector = Vectors.generic(size);
        for (int iteration = 0; iteration < 4; iteration++) {
            Arrays.fill(vector, 0, free, 0);
            factors.solve(vector);
            vector = Vectors.normalized(vector);
        }
        for (int i = 0; i < point.rows; i++) {
            combination[i] = chosen[i] ? vector[places[i]] * scales[i] : 0;
        }
        combination = point.balanced(0, combination);
        boolean vanishes = Vectors.largest(Arrays.copyOfRange(vector, free, size)) == 1;
        for (int k = point.rows; k < point.conditions; k++) {
            vanishes &= chosen[k] || Math.abs(combination[k]) * point.size(k - point.rows) <= VANISHES;
        }
        return vanishes ? Outcome.FAILS : Outcome.UNDECIDED;
    }
}
