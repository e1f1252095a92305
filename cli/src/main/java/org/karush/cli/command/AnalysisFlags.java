package org.karush.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.karush.cli.analysis.FitAnalysis;
import org.karush.cli.analysis.LinearAnalyses;
import org.karush.cli.analysis.Sensitivities;
import org.karush.cli.run.Analysis;
import org.karush.cli.run.Terminal;
import org.karush.core.Status;
import org.karush.core.internal.Names;
import org.karush.lp.LpSolution;
import org.karush.nlp.Estimates;
import org.karush.nlp.Model;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.Discrete;
import org.karush.report.content.Outcome;

/** The options that ask for more than the answer. One that an outcome does not allow gets a notice. */
final class AnalysisFlags {
    private final Command.Repeated sensitivity;
    private final Command.Flag ranging;
    private final Command.Flag conflict;
    private final Command.Flag estimates;

    AnalysisFlags(Command command) {
        sensitivity = command.repeated("--sensitivity", "NAME", "Show how the optimum moves with this parameter.");
        ranging = command.flag("--ranging", "For a linear model: how far costs and right-hand sides may move.");
        conflict =
                command.flag("--conflict", "For an infeasible linear model: an irreducible set of bounds in conflict.");
        estimates = command.flag("--estimates", "For a sum of squares: standard errors, intervals and correlations.");
    }

    boolean anyIsSet() {
        return !sensitivity.values().isEmpty() || ranging.isSet() || conflict.isSet() || estimates.isSet();
    }

    /** Refuses a name that is no parameter, before any time is spent on solving. */
    void check(Model model) {
        Names parameters = Problems.builder(model).parameterNames;
        for (String name : sensitivity.values()) {
            if (parameters.indexOf(name) < 0) {
                List<String> known = new ArrayList<>();
                for (int p = 0; p < Math.min(parameters.size(), 20); p++) {
                    known.add(parameters.get(p));
                }
                throw new IllegalArgumentException(
                        "--sensitivity needs a scalar parameter that is given a number, and '" + name
                                + "' is not one; this model has "
                                + (known.isEmpty() ? "none" : String.join(", ", known)));
            }
        }
    }

    List<Analysis> of(Outcome outcome, Terminal terminal) {
        List<Analysis> analyses = new ArrayList<>();
        Status status = outcome.solution().status();
        boolean continuous = Discrete.describe(outcome.problem()) == null;
        LpSolution linear = continuous ? outcome.solution().linear().orElse(null) : null;
        if (!sensitivity.values().isEmpty()) {
            if (status == Status.OPTIMAL && continuous) {
                analyses.add(Sensitivities.of(outcome, sensitivity.values()));
            } else {
                terminal.notice(outcome.source() + ": --sensitivity needs an optimum, and no integer variables");
            }
        }
        if (ranging.isSet()) {
            if (linear != null && linear.status() == Status.OPTIMAL) {
                analyses.add(LinearAnalyses.ranging(outcome, linear));
            } else {
                terminal.notice(
                        outcome.source() + ": --ranging needs the simplex method's optimum of a continuous model");
            }
        }
        if (conflict.isSet() && status != Status.OPTIMAL) {
            if (linear != null && linear.status() == Status.INFEASIBLE) {
                analyses.add(LinearAnalyses.conflict(outcome.problem(), linear));
            } else {
                terminal.notice(outcome.source() + ": --conflict needs the simplex method's proof of infeasibility");
            }
        }
        if (estimates.isSet()) {
            Estimates.ifFit(outcome.solution())
                    .ifPresentOrElse(
                            fit -> analyses.add(FitAnalysis.of(outcome, fit)),
                            () -> terminal.notice(outcome.source()
                                    + ": --estimates needs a sum of squares that is defined at the answer"));
        }
        return analyses;
    }
}
