package org.karush.verification.rigorous;

import java.util.Arrays;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalInterpreter;
import org.karush.core.internal.IntList;
import org.karush.nlp.problem.Problem;
import org.karush.verification.evidence.Point;

/**
 * The KKT equations of one active set, over intervals: the gradient of the Lagrangian by the free variables is zero,
 * and the held rows are at their bounds. The unknowns are the free variables, then the held rows' weights in the
 * Lagrangian, which are minus their multipliers; that makes the Jacobian symmetric.
 *
 * <p>A model with no objective is given one, half the squared distance from the point.
 */
final class KktEquations {
    final int[] free;
    final int[] heldRows;
    final int size;

    private final Point point;
    private final Problem problem;
    private final int[] sides;
    private final double[] play;

    /** Each side is 1 for a condition held at its lower bound, -1 at its upper bound, and 0 if it is not held. */
    KktEquations(Point point, int[] sides) {
        this(point, sides, new double[point.conditions]);
    }

    /** A held condition with some play stands for all the equations that hold it up to that far inside its bound. */
    KktEquations(Point point, int[] sides, double[] play) {
        this.point = point;
        this.play = play;
        this.sides = sides;
        problem = point.problem;
        IntList freeList = new IntList();
        IntList heldList = new IntList();
        for (int k = 0; k < point.conditions; k++) {
            if (k < point.rows && sides[k] != 0) {
                heldList.add(k);
            } else if (k >= point.rows && sides[k] == 0) {
                freeList.add(k - point.rows);
            }
        }
        free = freeList.toArray();
        heldRows = heldList.toArray();
        size = free.length + heldRows.length;
    }

    /** Returns the unknowns at the point, with these multipliers of the rows. */
    double[] start(double[] multipliers) {
        double[] unknowns = new double[size];
        Arrays.setAll(unknowns, u -> u < free.length ? point.x[free[u]] : -multipliers[heldRows[u - free.length]]);
        return unknowns;
    }

    /** Returns the size of an unknown, for when its value is zero. */
    double unit(int unknown) {
        return unknown < free.length
                ? point.size(free[unknown])
                : point.scales().objective().whole()
                        / Math.max(
                                point.steepness(heldRows[unknown - free.length]),
                                point.scales().unit(heldRows[unknown - free.length]));
    }

    private Interval target(int k) {
        return Interval.of(point.bound(k, sides[k])).plus(new Interval(0, play[k]).times(sides[k]));
    }

    Over over(Interval[] unknowns) {
        return new Over(unknowns);
    }

    /** The equations over one box of the unknowns. */
    final class Over {
        final Interval[] variables = new Interval[point.variables];
        final Interval[] weights = new Interval[point.rows + 1];
        final IntervalInterpreter functions;

        private Over(Interval[] unknowns) {
            Arrays.setAll(variables, j -> target(point.rows + j));
            Arrays.fill(weights, Interval.ZERO);
            weights[point.rows] = Interval.of(problem.sense.sign());
            for (int u = 0; u < size; u++) {
                if (u < free.length) {
                    variables[free[u]] = unknowns[u];
                } else {
                    weights[heldRows[u - free.length]] = unknowns[u];
                }
            }
            functions = new IntervalInterpreter(problem.graph, problem.functions, variables, problem.parameters);
        }

        /** Encloses the value of a {@linkplain Point condition}. */
        Interval value(int k) {
            return k < point.rows ? functions.range(problem.functions[k]) : variables[k - point.rows];
        }

        /** Encloses the multiplier of each condition, which is positive at a lower bound. */
        Interval[] multipliers() {
            Interval[] gradient = functions.gradient(weights);
            Interval[] all = new Interval[point.conditions];
            Arrays.setAll(all, k -> k < point.rows ? weights[k].negate() : gradient[k - point.rows]);
            return all;
        }

        Interval[] residuals() {
            Interval[] gradient = functions.gradient(weights);
            Interval[] residuals = new Interval[size];
            for (int u = 0; u < free.length; u++) {
                Interval pull = variables[free[u]].minus(Interval.of(point.x[free[u]]));
                residuals[u] = problem.objectiveName == null ? gradient[free[u]].plus(pull) : gradient[free[u]];
            }
            for (int h = 0; h < heldRows.length; h++) {
                int row = heldRows[h];
                residuals[free.length + h] = value(row).minus(target(row));
            }
            return residuals;
        }

        BallMatrix jacobian() {
            return jacobian(free, heldRows);
        }

        /** Encloses [H Aᵀ; A 0] for some variables and rows, with this box's Lagrangian. */
        BallMatrix jacobian(int[] free, int[] heldRows) {
            BallMatrix jacobian = new BallMatrix(free.length + heldRows.length);
            Interval[][] hessian = functions.hessianColumns(weights, free);
            for (int u = 0; u < free.length; u++) {
                for (int v = 0; v <= u; v++) {
                    Interval pull = u == v && problem.objectiveName == null ? Interval.ONE : Interval.ZERO;
                    setPair(jacobian, u, v, hessian[u][free[v]].plus(pull));
                }
                double[] unit = new double[point.variables];
                unit[free[u]] = 1;
                Interval[] rates = functions.directional(unit);
                for (int h = 0; h < heldRows.length; h++) {
                    setPair(jacobian, u, free.length + h, rates[heldRows[h]]);
                }
            }
            return jacobian;
        }
    }

    private static void setPair(BallMatrix matrix, int i, int j, Interval entry) {
        matrix.set(i, j, entry);
        matrix.set(j, i, entry);
    }
}
