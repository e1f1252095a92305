package org.karush.nlp.transform.kink;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.karush.ad.graph.Interpreter;
import org.karush.nlp.numeric.Scales;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.transform.Scaling;

/** A piece with its answer, in the piece's own terms, and what that says of the pieces beside it. */
public final class SolvedPiece {
    /** By this share of its unit a function may differ between two pieces, near the side that they share. */
    private static final double SAME_VALUE = 1e-5;

    /** Two optima that differ by this share of the objective's unit are equally good. */
    private static final double SAME_OPTIMUM = 1e-8;

    /** A slope that is this share of the two that it is the difference of is level. */
    private static final double LEVEL = 1e-7;

    /** Exits times nodes. Beyond this, the exits are not priced one by one, and all count as leading down. */
    private static final double MOST_WORK = 2e7;

    public final Piece piece;
    public final Answer answer;
    public final List<Piece.Exit> exits;

    private final Problem form;
    private final Scales units;
    private final int rows;

    /** The form is the piece's problem, and the answer is to that. */
    public SolvedPiece(Piece piece, Problem form, Answer answer) {
        this.piece = piece;
        this.form = form;
        this.answer = answer;
        rows = piece.restatement.original.constraintCount();
        SmoothProblem smooth = SmoothProblem.compile(form);
        Scaling.enter(smooth, answer.x, 0, Scaling.Policy.USUAL, false);
        units = smooth.scales();
        exits = piece.exits(answer, units);
    }

    /** Returns the answer to the whole problem. */
    public Answer back() {
        return piece.restatement.back(form, answer);
    }

    /** Returns 1 if the answer is plainly better than another, -1 if it is plainly worse, and otherwise 0. */
    public int gainOver(Answer other) {
        double gain = form.sense.sign() * (other.objective - answer.objective);
        return Math.abs(gain) > SAME_OPTIMUM * units.objective() ? (int) Math.signum(gain) : 0;
    }

    /** Whether the whole problem has the piece's values at its answer. On a jump, it may take the other formula. */
    public boolean agreesWith(Answer whole) {
        boolean same = isSame(whole.objective, answer.objective, units.objective());
        for (int i = 0; i < rows; i++) {
            double value = whole.bodies[i];
            boolean met = form.constraintBounds.lower[i] < value && value < form.constraintBounds.upper[i];
            same &= met || isSame(value, answer.bodies[i], units.functions[i]);
        }
        return same;
    }

    /** Returns the exits beyond which the Lagrangian falls at the answer's duals, or jumps to what may be better. */
    public List<Piece.Exit> downhillExits() {
        if ((double) exits.size() * form.graph.size() > MOST_WORK) {
            return exits;
        }
        Interpreter here = form.interpreter();
        double[] values = here.evaluate(answer.x, form.parameters);
        double[] gradient = here.gradient(weights(form));
        List<Piece.Exit> downhill = new ArrayList<>();
        for (Piece.Exit exit : exits) {
            Problem beyond =
                    piece.across(List.of(exit), answer.x).restatement.model.build();
            Interpreter there = beyond.interpreter();
            double[] others = there.evaluate(answer.x, beyond.parameters);
            double objective = others[beyond.constraintCount()];
            boolean leads = isSame(objective, values[form.constraintCount()], units.objective())
                    ? !haveSameRows(values, others) || falls(exit, here, gradient, there.gradient(weights(beyond)))
                    : !(form.sense.sign() * (objective - answer.objective) > 0);
            if (leads) {
                downhill.add(exit);
            }
        }
        return downhill;
    }

    /** The two gradients differ by a multiple of the side's normal: the rise in slope, which must match its price. */
    private boolean falls(Piece.Exit exit, Interpreter here, double[] before, double[] after) {
        double[] sums = new double[2];
        Interpreter.GradientSink project = (j, normal) -> {
            double weight = normal * units.variables[j] * units.variables[j];
            sums[0] += normal == 0 ? 0 : weight * (after[j] - before[j]);
            sums[1] += weight * normal;
        };
        if (exit.isRow()) {
            here.sparseGradient(exit.index(), project);
        } else {
            project.accept(exit.index(), 1);
        }
        double rise = exit.direction() * sums[0] / sums[1];
        double price = Math.abs(exit.isRow() ? answer.duals[exit.index()] : answer.boundDuals[exit.index()]);
        return !(rise >= (1 - LEVEL) * price);
    }

    /** Returns the weights of the Lagrangian to minimise, without the rows of the sides. */
    private double[] weights(Problem problem) {
        double[] weights = new double[problem.constraintCount() + 1];
        Arrays.setAll(weights, i -> i < rows ? -form.sense.sign() * answer.duals[i] : 0);
        weights[problem.constraintCount()] = form.sense.sign();
        return weights;
    }

    private boolean haveSameRows(double[] values, double[] others) {
        for (int i = 0; i < rows; i++) {
            if (!isSame(values[i], others[i], units.functions[i])) {
                return false;
            }
        }
        return true;
    }

    private static boolean isSame(double a, double b, double unit) {
        return Math.abs(a - b) <= SAME_VALUE * unit + 4 * Math.ulp(a);
    }
}
