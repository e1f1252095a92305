package org.karush.cli.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.karush.cli.run.Analysis;
import org.karush.core.internal.Names;
import org.karush.nlp.Estimates;
import org.karush.report.content.FitSections;
import org.karush.report.content.Outcome;

/** What {@code --estimates} reports: the statistics of a fit. */
public final class FitAnalysis {
    private FitAnalysis() {}

    public static Analysis of(Outcome outcome, Estimates estimates) {
        Names names = outcome.problem().variableNames;
        double[] x = outcome.answer().x;
        double[] errors = estimates.standardErrors();
        double factor = FitSections.coverageFactor(estimates);
        Map<String, Object> intervals = new LinkedHashMap<>();
        for (int j = 0; j < x.length; j++) {
            intervals.put(names.get(j), List.of(x[j] - factor * errors[j], x[j] + factor * errors[j]));
        }
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("degrees_of_freedom", estimates.degreesOfFreedom());
        data.put("residual_deviation", estimates.residualDeviation());
        data.put("standard_error", named(names, errors));
        data.put("interval", intervals);
        if (x.length <= FitSections.MOST_CORRELATED) {
            data.put("covariance", named(names, estimates.covariances()));
            data.put("correlation", named(names, estimates.correlations()));
        }
        data.put("warnings", estimates.warnings());
        return new Analysis("estimates", data, FitSections.of(outcome, estimates, errors));
    }

    private static Map<String, Object> named(Names names, double[] vector) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int j = 0; j < vector.length; j++) {
            map.put(names.get(j), vector[j]);
        }
        return map;
    }

    private static Map<String, Object> named(Names names, double[][] matrix) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int j = 0; j < matrix.length; j++) {
            map.put(names.get(j), named(names, matrix[j]));
        }
        return map;
    }
}
