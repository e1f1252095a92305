package org.karush.nlp.method.simplex;

import java.time.Duration;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.core.internal.Names;
import org.karush.lp.BasisStatus;
import org.karush.lp.LinearProgram;
import org.karush.lp.LpOptions;
import org.karush.lp.LpSolution;
import org.karush.lp.LpSolver;
import org.karush.nlp.numeric.Answers;
import org.karush.nlp.numeric.Ending;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.IterationRecord;
import org.karush.nlp.problem.Problem;

/** States a linear model as a {@link LinearProgram} with the same names and indices, and brings its answer back. */
public final class SimplexRoute {
    /** A difference under this share of its terms is rounding error. */
    private static final double CANCELLATION = 1e-15;

    private SimplexRoute() {}

    /** Returns a function that is not affine by its form, or -1 if the model is linear. */
    public static int nonlinearFunction(SmoothProblem problem) {
        for (int function = problem.constraintCount; function >= 0; function--) {
            if (!problem.isAffine(function)) {
                return function;
            }
        }
        return -1;
    }

    /** Returns a builder of options with the time that a monitor has left. */
    public static LpOptions.Builder timed(Monitor monitor) {
        double seconds = Math.max(0, monitor.deadline().secondsLeft());
        LpOptions.Builder options = LpOptions.builder();
        return seconds < 1e9 ? options.timeLimit(Duration.ofNanos((long) (1e9 * seconds))) : options;
    }

    /**
     * Solves a linear model whose bounds are not empty; null if one of its coefficients is undefined.
     *
     * @param earlier a solution of a model of the same size, whose basis to start from
     */
    public static @Nullable LpSolution solve(
            Problem model,
            SmoothProblem problem,
            LpOptions.Builder options,
            @Nullable Predicate<IterationRecord> listener,
            @Nullable LpSolution earlier) {
        if (!(problem.evaluate(new double[problem.variableCount]) && problem.differentiate())) {
            return null;
        }
        LpSolver solver = new LpSolver(program(model, problem));
        if (earlier != null) {
            BasisStatus[] variables = new BasisStatus[problem.variableCount];
            BasisStatus[] rows = new BasisStatus[problem.constraintCount];
            Arrays.setAll(variables, earlier::variableStatus);
            Arrays.setAll(rows, earlier::rowStatus);
            solver.startFrom(variables, rows);
        }
        if (listener != null) {
            double[] unknown = new double[problem.variableCount];
            Arrays.fill(unknown, Double.NaN);
            options.listener(pivot -> listener.test(progress(pivot.iteration(), pivot.objective(), unknown)));
        }
        return solver.solve(options.build());
    }

    /** Puts the simplex method's answer, with its Farkas weights or its ray, into the model's terms. */
    public static Answer answer(Problem model, SmoothProblem problem, LpSolution solution) {
        Status status = solution.status();
        double[] x = solution.values();
        double[] y = solution.duals();
        for (int i = 0; i < y.length; i++) {
            y[i] *= model.sense.sign();
        }
        double[] ray = status == Status.UNBOUNDED ? solution.ray() : null;
        y = status == Status.INFEASIBLE ? solution.farkas() : y;
        Answer answer = Answers.of(model, problem, Outcome.unmeasured(endingOf(status), status, x, y, ray));
        boolean explained = status == Status.INFEASIBLE && Arrays.stream(y).anyMatch(weight -> weight != 0);
        if (!model.integer.isEmpty() && !solution.isFeasible() && !explained) {
            String message = status == Status.INFEASIBLE
                    ? "no whole values of the integer variables meet the constraints"
                    : "no whole point was found, so the values are only those of the relaxation";
            return new Answer(
                    status, message, answer.objective, x, answer.bodies, answer.duals, answer.boundDuals, null);
        }
        if (status != Status.OPTIMAL) {
            return answer;
        }
        // The basis gives exact zeros where recomputing leaves rounding errors.
        return new Answer(status, "", answer.objective, x, answer.bodies, answer.duals, solution.reducedCosts(), null);
    }

    private static Ending endingOf(Status status) {
        return switch (status) {
            case OPTIMAL -> Ending.CONVERGED;
            case INFEASIBLE -> Ending.CONFLICT;
            case UNBOUNDED -> Ending.RAN_OFF;
            case STALLED -> Ending.NO_PROGRESS;
            default -> Ending.LIMIT;
        };
    }

    /** Reads off the coefficients of a problem that has been differentiated at the origin. */
    private static LinearProgram program(Problem model, SmoothProblem problem) {
        int sign = model.sense.sign();
        LinearProgram program = new LinearProgram();
        program.setName(model.name);
        program.setSense(model.sense);
        program.setConstant(sign * problem.objective() + 0.0);
        for (int j = 0; j < problem.variableCount; j++) {
            String name = distinctName(model.variableNames, j);
            program.addVariable(name, problem.lower[j], problem.upper[j], sign * problem.gradient[j] + 0.0);
        }
        for (int j = model.integer.nextSetBit(0); j >= 0; j = model.integer.nextSetBit(j + 1)) {
            program.setInteger(j, true);
        }
        int[] start = problem.jacobianPattern.start;
        for (int i = 0; i < problem.constraintCount; i++) {
            program.addRow(
                    distinctName(model.constraintNames, i),
                    rightHandSide(problem.rowLower[i], problem.values[i]),
                    rightHandSide(problem.rowUpper[i], problem.values[i]),
                    Arrays.copyOfRange(problem.jacobianPattern.columns, start[i], start[i + 1]),
                    Arrays.copyOfRange(problem.jacobian, start[i], start[i + 1]));
        }
        return program;
    }

    /** Moves a row's constant across, where x + 0.1 + 0.2 = 0.3 must become x = 0. */
    private static double rightHandSide(double bound, double constant) {
        return Math.abs(bound - constant) <= CANCELLATION * Math.abs(constant) ? 0 : bound - constant;
    }

    /** A file of names may repeat one or leave one blank, which a linear program does not allow. */
    private static String distinctName(Names names, int index) {
        String name = names.get(index);
        if (!name.isEmpty() && names.indexOf(name) == index) {
            return name;
        }
        do {
            name += "#" + (index + 1);
        } while (names.indexOf(name) >= 0);
        return name;
    }

    private static IterationRecord progress(long pivots, double objective, double[] x) {
        return new IterationRecord((int) pivots, "simplex", objective, Double.NaN, Double.NaN, 0, 0, x);
    }
}
