package org.karush.lp;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.Handle;
import org.karush.lp.integer.BranchAndCut;
import org.karush.lp.problem.Problem;
import org.karush.lp.proof.Proof;
import org.karush.lp.simplex.Control;
import org.karush.lp.simplex.Engine;
import org.karush.lp.simplex.Outcome;

/**
 * The answer to a linear program, with its evidence. It never changes, and threads may share it.
 *
 * <ul>
 *   <li>{@link Status#OPTIMAL}: values, duals, reduced costs and a basis. A dual is the rate of change of the optimal
 *       objective with the row's bound, so c = Aᵀy + z in either sense, where z are the reduced costs.
 *   <li>{@link Status#INFEASIBLE}: a {@link #farkas Farkas vector} and a {@link #conflict}. A program whose dual is
 *       also infeasible has this status.
 *   <li>{@link Status#UNBOUNDED}: feasible values and a {@link #ray}.
 *   <li>Any other: the last basis and its values, which need not be feasible.
 * </ul>
 *
 * <p>With integer variables, the values are the best whole point found, and {@link #bound} says how much better any
 * could be. Duals and basis are then those of the program with the integer variables fixed, and there is no sensitivity
 * analysis.
 *
 * <p>Asking for evidence that the status does not have throws {@link IllegalStateException}.
 */
@SuppressWarnings("exports") // The superclass holds state that only Karush's verifier may see.
public final class LpSolution extends Handle<Optional<Proof>> {
    private final LinearProgram program;
    private final Outcome outcome;
    private final long iterations;
    private final double objective;
    private final BranchAndCut.@Nullable Result search;
    private @Nullable Sensitivity sensitivity;

    LpSolution(LinearProgram program, Outcome outcome, long iterations, BranchAndCut.@Nullable Result search) {
        super(Optional.ofNullable(search).map(BranchAndCut.Result::proof));
        this.search = search;
        this.program = program;
        this.outcome = outcome;
        this.iterations = iterations;
        double sum = program.constant();
        for (int j = 0; j < program.variableCount(); j++) {
            sum += program.cost(j) * outcome.values[j];
        }
        objective = sum;
    }

    /** Returns the program as it was when solved. It cannot be changed, but its {@link LinearProgram#copy} can. */
    public LinearProgram program() {
        return program;
    }

    /** Returns why the solver stopped. */
    public Status status() {
        return outcome.status;
    }

    /**
     * Returns whether the {@link #values} are known to meet every row, bound and integer mark. After a search that was
     * stopped, this tells a usable point from the relaxation's.
     */
    public boolean isFeasible() {
        return search != null ? search.feasible() : status() == Status.OPTIMAL || status() == Status.UNBOUNDED;
    }

    /** Returns the objective at {@link #values}, with its constant. */
    public double objective() {
        return objective;
    }

    /** Returns the number of pivots in all phases. */
    public long iterations() {
        return iterations;
    }

    /**
     * Returns a value that no feasible point's objective beats. It is infinite on the bad side for an infeasible
     * program, and on the good side if nothing is known.
     */
    public double bound() {
        int sign = program.sense().sign();
        if (search != null) {
            return sign * search.bound() + program.constant();
        }
        return status() == Status.OPTIMAL
                ? objective
                : (status() == Status.INFEASIBLE ? sign : -sign) * Double.POSITIVE_INFINITY;
    }

    /**
     * Returns the distance from the objective to the {@link #bound}, relative to the objective or to 1 if that is
     * larger. It is infinite if no feasible point or no bound is known.
     */
    public double gap() {
        return isFeasible()
                ? Math.abs(objective - bound()) / Math.max(1, Math.abs(objective))
                : Double.POSITIVE_INFINITY;
    }

    /** Returns the number of nodes in the branch-and-bound tree, which is 0 if no variable is integer. */
    public int nodeCount() {
        return search == null ? 0 : search.proof().nodeCount();
    }

    /** Returns a variable's value. */
    public double value(int variable) {
        return outcome.values[ofVariable(variable)];
    }

    /** Returns the named variable's value. */
    public double value(String variable) {
        return value(program.variableIndex(variable));
    }

    /** Returns the values of all variables. */
    public double[] values() {
        return Arrays.copyOf(outcome.values, program.variableCount());
    }

    /** Returns the value of a row of A x. */
    public double activity(int row) {
        return outcome.values[ofRow(row)];
    }

    /** Returns the value of the named row of A x. */
    public double activity(String row) {
        return activity(program.rowIndex(row));
    }

    /** Returns a row's dual, or shadow price. */
    public double dual(int row) {
        return multiplier(ofRow(row));
    }

    /** Returns the named row's dual, or shadow price. */
    public double dual(String row) {
        return dual(program.rowIndex(row));
    }

    /** Returns the duals of all rows. */
    public double[] duals() {
        return multipliers(program.variableCount(), program.rowCount());
    }

    /** Returns a variable's reduced cost, the dual of its bounds. */
    public double reducedCost(int variable) {
        return multiplier(ofVariable(variable));
    }

    /** Returns the named variable's reduced cost, the dual of its bounds. */
    public double reducedCost(String variable) {
        return reducedCost(program.variableIndex(variable));
    }

    /** Returns the reduced costs of all variables. */
    public double[] reducedCosts() {
        return multipliers(0, program.variableCount());
    }

    /** Returns where a variable stands in the final basis. */
    public BasisStatus variableStatus(int variable) {
        return basisStatus(ofVariable(variable));
    }

    /** Returns where a row's activity stands in the final basis. */
    public BasisStatus rowStatus(int row) {
        return basisStatus(ofRow(row));
    }

    /**
     * Returns row weights y that prove infeasibility: yᵀA x &lt; yᵀb for every x within its bounds, where bᵢ is the
     * row's lower bound if yᵢ is positive and its upper bound if negative. The largest weight is about 1. If some lower
     * bound exceeds its own upper bound, that is the proof, and y is zero. It is also zero if only the integer marks
     * make the program infeasible.
     */
    public double[] farkas() {
        require(Status.INFEASIBLE, "a Farkas vector");
        return outcome.evidence.clone();
    }

    /** Returns a direction from {@link #values} that stays feasible and improves the objective without end. */
    public double[] ray() {
        require(Status.UNBOUNDED, "a ray");
        return outcome.evidence.clone();
    }

    /**
     * Finds bounds of rows and variables that cannot all hold, but can if any one is dropped. This takes a warm
     * re-solve for each candidate.
     *
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public List<Bound> conflict() {
        return conflict(Deadline.none());
    }

    /**
     * Finds a {@link #conflict()} within a time limit.
     *
     * @throws java.util.concurrent.CancellationException if the time runs out or the thread is interrupted
     */
    public List<Bound> conflict(Duration timeLimit) {
        return conflict(Deadline.after(timeLimit));
    }

    private List<Bound> conflict(Deadline deadline) {
        require(Status.INFEASIBLE, "a conflict");
        if (program.hasIntegers()) {
            Problem problem = program.toProblem();
            Outcome relaxed = new Engine(problem.matrix, program.integers()).solve(problem, Control.until(deadline));
            deadline.check();
            if (relaxed.status != Status.INFEASIBLE) {
                throw new IllegalStateException("no bounds conflict; the integer marks make the program infeasible");
            }
            return new ConflictSearch(program, relaxed, deadline).run();
        }
        return new ConflictSearch(program, outcome, deadline).run();
    }

    /** Returns the costs of a variable for which the final basis stays optimal, all else being equal. */
    public Range costRange(int variable) {
        return sensitivity().costRange(ofVariable(variable));
    }

    /**
     * Returns the right-hand sides of a row for which the final basis, and so each dual, stays optimal, all else being
     * equal. The right-hand side of a range row is the bound that its activity is nearer to.
     */
    public Range rightHandSideRange(int row) {
        return sensitivity().boundRange(ofRow(row));
    }

    /** Returns whether no other point is optimal. This may take some re-solves. */
    public boolean isUnique() {
        return sensitivity().isUnique(Deadline.none());
    }

    /**
     * Returns whether no other point is optimal, within a time limit.
     *
     * @throws java.util.concurrent.CancellationException if the time runs out or the thread is interrupted
     */
    public boolean isUnique(Duration timeLimit) {
        Deadline deadline = Deadline.after(timeLimit);
        return sensitivity().isUnique(deadline);
    }

    /** Returns whether a basic variable or row is at one of its bounds, so that the duals need not be unique. */
    public boolean isDegenerate() {
        return sensitivity().isDegenerate();
    }

    /**
     * Returns a basic variable's row of the optimal tableau, as coefficients t for the variables and then for the rows'
     * activities, with tᵀ(x, A x) = 0 for every x. The variable's own is 1, and those of the other basic members are 0.
     *
     * @throws IllegalArgumentException if the variable is not basic
     */
    public double[] tableauRow(int variable) {
        if (variableStatus(variable) != BasisStatus.BASIC) {
            throw new IllegalArgumentException("variable '" + program.variableName(variable) + "' is not basic");
        }
        return sensitivity().tableauRow(variable);
    }

    /**
     * Returns the row of the optimal tableau in which a row's activity is basic, in the form of {@link #tableauRow}.
     *
     * @throws IllegalArgumentException if the row is not basic
     */
    public double[] slackTableauRow(int row) {
        if (rowStatus(row) != BasisStatus.BASIC) {
            throw new IllegalArgumentException("row '" + program.rowName(row) + "' is not basic");
        }
        return sensitivity().tableauRow(ofRow(row));
    }

    @Override
    public String toString() {
        if (search != null) {
            return status() + (search.feasible() ? ", objective " + objective : "") + ", bound " + bound() + ", after "
                    + nodeCount() + " nodes";
        }
        return status() + (status() == Status.OPTIMAL ? ", objective " + objective : "") + ", after " + iterations
                + " iterations";
    }

    private synchronized Sensitivity sensitivity() {
        require(Status.OPTIMAL, "sensitivity analysis");
        program.requireContinuous("has no sensitivity analysis");
        if (sensitivity == null) {
            sensitivity = new Sensitivity(program, outcome);
        }
        return sensitivity;
    }

    private int ofVariable(int variable) {
        return Objects.checkIndex(variable, program.variableCount());
    }

    private int ofRow(int row) {
        return program.variableCount() + Objects.checkIndex(row, program.rowCount());
    }

    private double multiplier(int index) {
        return program.sense().sign() * outcome.reducedCosts[index] + 0.0;
    }

    private double[] multipliers(int first, int count) {
        double[] multipliers = new double[count];
        for (int k = 0; k < count; k++) {
            multipliers[k] = multiplier(first + k);
        }
        return multipliers;
    }

    private BasisStatus basisStatus(int index) {
        return switch (outcome.states[index]) {
            case Outcome.AT_LOWER -> BasisStatus.AT_LOWER;
            case Outcome.AT_UPPER -> BasisStatus.AT_UPPER;
            case Outcome.BASIC -> BasisStatus.BASIC;
            default -> BasisStatus.FREE;
        };
    }

    private void require(Status needed, String what) {
        if (status() != needed) {
            throw new IllegalStateException(what + " needs the status " + needed + ", but it is " + status());
        }
    }
}
