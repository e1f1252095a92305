package org.karush.cli.protocol;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.karush.cli.run.OptionValues;
import org.karush.cli.run.Terminal;
import org.karush.core.internal.Tolerance;
import org.karush.nlp.Options;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.problem.Quantities;

/** The options that arrive with {@code -AMPL}, mostly under Ipopt's names. */
final class IpoptOptions {
    /** The print level from which Ipopt shows its iterations, and its default. */
    static final int LOG_LEVEL = 5;

    /** The size from which Ipopt takes a bound to be absent, unless told otherwise. */
    private static final double NO_BOUND = 1e19;

    final Options.Builder solver = Options.builder();
    int printLevel = LOG_LEVEL;
    boolean warmStart;
    boolean rigorous;

    private final List<Duration> timeLimits = new ArrayList<>();
    private boolean reversed;
    private double noLowerBound = -NO_BOUND;
    private double noUpperBound = NO_BOUND;

    IpoptOptions(Map<String, String> given, Terminal terminal) {
        for (Map.Entry<String, String> option : given.entrySet()) {
            if (!apply(option.getKey(), option.getValue())) {
                terminal.log("warning: Karush has no option '" + option.getKey() + "', and ignores it");
            }
        }
        if (!timeLimits.isEmpty()) {
            solver.timeLimit(Collections.min(timeLimits));
        }
    }

    /** Makes the changes to the problem that the options ask for. */
    void adjust(ProblemBuilder model) {
        if (reversed) {
            model.reverseSense();
        }
        removeHugeBounds(model.variableLower, model.variableUpper, model.variableNames.size());
        removeHugeBounds(model.constraintLower, model.constraintUpper, model.constraintNames.size());
        for (int i = 0; !warmStart && i < model.constraintNames.size(); i++) {
            model.dualStart.set(i, 0);
        }
    }

    /** An equation stays one, however large its value. */
    private void removeHugeBounds(Quantities lower, Quantities upper, int count) {
        for (int i = 0; i < count; i++) {
            if (lower.number(i) != upper.number(i)) {
                lower.set(i, lower.number(i) <= noLowerBound ? Double.NEGATIVE_INFINITY : lower.number(i));
                upper.set(i, upper.number(i) >= noUpperBound ? Double.POSITIVE_INFINITY : upper.number(i));
            }
        }
    }

    /** Returns whether the option is known. */
    private boolean apply(String key, String value) {
        switch (key) {
            case "tol" -> solver.tolerance(Math.min(OptionValues.number(key, value), Tolerance.PROMISED));
            case "max_iter", "maxit" -> solver.iterationLimit(whole(key, value));
            case "max_cpu_time", "max_wall_time" -> timeLimits.add(OptionValues.duration(key, value));
            case "print_level", "outlev" -> printLevel = whole(key, value);
            case "hessian_approximation" -> solver.limitedMemoryHessian(either(key, value, "limited-memory", "exact"));
            case "warm_start_init_point" -> warmStart = either(key, value, "yes", "no");
            case "obj_scaling_factor" -> reversed = nonzero(key, value) < 0;
            case "nlp_lower_bound_inf" -> noLowerBound = OptionValues.number(key, value);
            case "nlp_upper_bound_inf" -> noUpperBound = OptionValues.number(key, value);
            case "method" -> solver.method(OptionValues.method(value));
            case "gap" -> solver.gap(OptionValues.number(key, value));
            case "single_attempt" -> solver.singleAttempt(either(key, value, "yes", "no"));
            case "threads" -> solver.threads(whole(key, value));
            case "rigorous" -> rigorous = either(key, value, "yes", "no");
            default -> {
                return false;
            }
        }
        return true;
    }

    /** Python users often give a count as 1e4 or 3000.0. */
    private static int whole(String key, String value) {
        double number = OptionValues.number(key, value);
        if (number < 0 || number != Math.rint(number)) {
            throw new IllegalArgumentException(key + " must be a whole number, not " + value);
        }
        return (int) number;
    }

    private static double nonzero(String key, String value) {
        double number = OptionValues.number(key, value);
        if (number == 0) {
            throw new IllegalArgumentException(key + " must not be 0; leave out the objective instead");
        }
        return number;
    }

    private static boolean either(String key, String value, String yes, String no) {
        if (!value.equalsIgnoreCase(yes) && !value.equalsIgnoreCase(no)) {
            throw new IllegalArgumentException(key + " must be " + yes + " or " + no + ", not '" + value + "'");
        }
        return value.equalsIgnoreCase(yes);
    }
}
