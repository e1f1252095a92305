package org.karush.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.karush.cli.run.OptionValues;
import org.karush.nlp.Method;
import org.karush.nlp.Options;
import picocli.CommandLine.Model.OptionSpec;

/** The options of every command that solves. */
final class SolverFlags {
    private final List<String> methodNames = new ArrayList<>();
    private final OptionSpec method;
    private final OptionSpec timeLimit;
    private final OptionSpec iterationLimit;
    private final OptionSpec tolerance;
    private final OptionSpec gap;
    private final OptionSpec threads;
    private final Command.Flag singleAttempt;

    SolverFlags(Command command) {
        for (Method known : Method.values()) {
            methodNames.add(known.toString());
        }
        method = command.add(
                OptionSpec.builder("--method")
                        .paramLabel("M")
                        .type(String.class)
                        .completionCandidates(methodNames),
                "One of " + String.join(", ", methodNames) + " (default: auto).");
        timeLimit = command.option("--time-limit", "SECONDS", String.class, "The time allowed for each solve.");
        iterationLimit = command.option("--iteration-limit", "N", Integer.class, "The iterations allowed for each.");
        tolerance = command.option("--tolerance", "T", String.class, "The relative error to aim for (default: 1e-8).");
        gap = command.option("--gap", "G", String.class, "The relative gap that ends a global search (default: 1e-4).");
        threads = command.option("--threads", "N", Integer.class, "The most threads to use (default: all cores).");
        singleAttempt = command.flag("--single-attempt", "Give up after the first attempt, and try no other.");
    }

    Options options() {
        Options.Builder options = Options.builder().singleAttempt(singleAttempt.isSet());
        if (method.getValue() != null) {
            options.method(OptionValues.method(method.getValue()));
        }
        if (timeLimit.getValue() != null) {
            options.timeLimit(OptionValues.duration("--time-limit", timeLimit.getValue()));
        }
        if (iterationLimit.getValue() != null) {
            options.iterationLimit(iterationLimit.<Integer>getValue());
        }
        if (tolerance.getValue() != null) {
            options.tolerance(OptionValues.number("--tolerance", tolerance.getValue()));
        }
        if (gap.getValue() != null) {
            options.gap(OptionValues.number("--gap", gap.getValue()));
        }
        if (threads.getValue() != null) {
            options.threads(threads.<Integer>getValue());
        }
        return options.build();
    }
}
