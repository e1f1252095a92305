package org.karush.nlp.method.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.problem.proof.ProofOutput;

/** Looks for good points near those of the relaxations, within a share of the search's work. */
final class Heuristics {
    /** Local solves may take so many iterations at once, and so many more for each linear program solved. */
    private static final int FIRST_ITERATIONS = 300;

    private static final double ITERATIONS_PER_PROGRAM = 0.1;

    /** What setting up a local solve counts as, in iterations. */
    private static final int OVERHEAD = 10;

    /**
     * A descent among whole points takes about so many evaluations for each linear program, and so many moves for each
     * variable.
     */
    private static final int EVALUATIONS_PER_PROGRAM = 2;

    private static final int LONGEST_DESCENT = 40;

    /** The memory of the assignments that have been tried is cleared at this size. */
    private static final int MOST_REMEMBERED = 100_000;

    private final Formulation model;
    private final LocalSolver local;
    private final Incumbent incumbent;
    private final Propagation propagation;
    private final LinearRelaxation relaxation;
    private final Completion completion;
    private final Box declared;
    private final int[] discrete;
    private final Set<Long> tried = new HashSet<>();
    private final ProofOutput unused = new ProofOutput();
    private final SplittableRandom random = new SplittableRandom(0);
    private long spent;
    private long evaluations;

    Heuristics(
            Formulation model,
            LocalSolver local,
            Incumbent incumbent,
            Propagation propagation,
            LinearRelaxation relaxation) {
        this.model = model;
        this.local = local;
        this.incumbent = incumbent;
        this.propagation = propagation;
        this.relaxation = relaxation;
        completion = new Completion(model);
        declared = Box.of(model);
        discrete = model.discrete;
    }

    /** Tries what is due at a point of a box. */
    void at(Box box, double[] point) {
        boolean whole = model.fractional(point).isEmpty();
        double allowance =
                FIRST_ITERATIONS + ITERATIONS_PER_PROGRAM * (incumbent.point() == null ? 4 : 1) * relaxation.solves();
        if (whole) {
            double[] x = Arrays.copyOf(point, model.variables);
            Arrays.stream(discrete).forEach(j -> x[j] = Choices.nearest(model, j, x[j]));
            finish(x, spent <= allowance, discrete.length > 0 && spent <= 5 * allowance);
        } else if (spent <= allowance) {
            spent++;
            double[] x = round(box, point);
            if (x != null) {
                finish(x, false, true);
            } else if (completion.isTotal()) {
                finish(roundAtRandom(point), false, false);
            }
        }
    }

    /** Solves for the continuous variables, from a point whose discrete ones are exact. */
    Outcome solveAround(double[] x, LocalSolver.Effort effort) {
        double[] lower = Arrays.copyOf(declared.lower, model.variables);
        double[] upper = Arrays.copyOf(declared.upper, model.variables);
        for (int j : discrete) {
            lower[j] = x[j];
            upper[j] = x[j];
        }
        long before = local.iterations();
        Outcome outcome = local.solve(lower, upper, x, effort);
        spent += OVERHEAD + local.iterations() - before;
        return outcome;
    }

    private void finish(double[] x, boolean always, boolean ifNew) {
        completion.apply(x);
        if (completion.isTotal()) {
            descend(x);
        }
        boolean better = incumbent.offer(x);
        if (completion.isTotal() || !(better || always || ifNew)) {
            return;
        }
        long key = 0;
        for (int j : discrete) {
            key = Long.rotateLeft(key * 0x9e3779b97f4a7c15L, 23) + Double.doubleToLongBits(x[j] + 0.0);
        }
        if (tried.size() == MOST_REMEMBERED) {
            tried.clear();
        }
        if (tried.add(key) || better || always) {
            incumbent.offer(solveAround(x, better ? LocalSolver.Effort.NEARBY : LocalSolver.Effort.BRIEF));
        }
    }

    /** Rounds each variable up with a chance that grows with its fraction, as a fresh start for a descent. */
    private double[] roundAtRandom(double[] point) {
        double[] x = Arrays.copyOf(point, model.variables);
        for (int j : discrete) {
            boolean up = random.nextDouble() < Choices.fraction(model, j, x[j]);
            x[j] = up ? Choices.atLeast(model, j, x[j]) : Choices.atMost(model, j, x[j]);
        }
        return x;
    }

    /** Moves one discrete variable at a time to a neighbouring value, for as long as that lowers the cost. */
    private void descend(double[] x) {
        if (evaluations > EVALUATIONS_PER_PROGRAM * relaxation.solves()) {
            return;
        }
        double cost = incumbent.costOf(x);
        for (int move = 0, fruitless = 0;
                fruitless < 2 * discrete.length && !relaxation.isOutOfTime() && cost < Double.POSITIVE_INFINITY;
                move++) {
            int j = discrete[move / 2 % discrete.length];
            double[] trial = x.clone();
            trial[j] = move % 2 == 0
                    ? Choices.atLeast(model, j, Math.nextUp(x[j]))
                    : Choices.atMost(model, j, Math.nextDown(x[j]));
            fruitless++;
            if (Double.isFinite(trial[j])
                    && trial[j] == declared.clamp(j, trial[j])
                    && move < LONGEST_DESCENT * discrete.length) {
                evaluations++;
                completion.apply(trial);
                double other = incumbent.costOf(trial);
                if (other < cost) {
                    System.arraycopy(trial, 0, x, 0, x.length);
                    cost = other;
                    fruitless = 0;
                }
            }
        }
    }

    /** Fixes the discrete variables one by one, the surest first, and lets each narrow the choice for the rest. */
    private double @Nullable [] round(Box start, double[] point) {
        Box box = start.copy();
        List<Integer> order = new ArrayList<>(Arrays.stream(discrete).boxed().toList());
        order.sort(Comparator.comparingDouble(j -> {
            double fraction = Choices.fraction(model, j, point[j]);
            return fraction < 1e-6 && point[j] <= start.lower[j] + 1e-6 ? 2 : Math.min(1 - fraction, 2 * fraction);
        }));
        for (int j : order) {
            if (relaxation.isOutOfTime()) {
                return null;
            }
            if (box.width(j) == 0) {
                continue;
            }
            double wanted = box.clamp(j, point[j]);
            double first = Choices.nearest(model, j, wanted);
            boolean upwards = first < wanted || first == box.lower[j];
            double second = upwards
                    ? Choices.atLeast(model, j, Math.nextUp(first))
                    : Choices.atMost(model, j, Math.nextDown(first));
            Box trial = box.copy();
            unused.truncate(0);
            if (propagation.after(trial, j, first, first, unused)) {
                box = trial;
            } else if (!propagation.after(box, j, second, second, unused)) {
                return null;
            }
        }
        double[] x = new double[model.variables];
        for (int j = 0; j < x.length; j++) {
            x[j] = box.clamp(j, point[j]);
        }
        return x;
    }
}
