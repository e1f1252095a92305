package org.karush.report.content;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.karush.ad.graph.Quantiles;
import org.karush.core.internal.Names;
import org.karush.core.internal.NumberText;
import org.karush.nlp.Estimates;

/** The statistics of a fit as sections of a report. */
public final class FitSections {
    private static final String TITLE = "Estimates";
    private static final String MATRIX = "Correlations";
    private static final String PAIRS = "Strong correlations";
    private static final double LEVEL = 0.95;

    /** The whole matrix of correlations fits on a line for up to so many variables. */
    private static final int MOST_IN_MATRIX = 7;

    /** For more, up to this many, the pairs whose correlation is strong are listed. */
    public static final int MOST_CORRELATED = 200;

    private static final double STRONG = 0.95;

    private FitSections() {}

    public static boolean isAboutAFit(Section section) {
        return List.of(TITLE, MATRIX, PAIRS).contains(section.title());
    }

    /** Returns how many standard errors the confidence intervals reach to each side. */
    public static double coverageFactor(Estimates estimates) {
        int freedom = estimates.degreesOfFreedom();
        return freedom > 0 ? Quantiles.student(LEVEL, freedom) : Double.NaN;
    }

    public static List<Section> of(Outcome outcome, Estimates estimates, double[] errors) {
        Names names = outcome.problem().variableNames;
        double[] x = outcome.answer().x;
        double factor = coverageFactor(estimates);
        Table table = new Table("Variable", "Value", "Standard error", "95% from", "to");
        for (int j = 0; j < x.length; j++) {
            boolean known = Double.isFinite(errors[j]);
            table.add(
                    names.get(j),
                    Numbers.text(x[j]),
                    known ? NumberText.rounded(errors[j], 4) : Double.isNaN(errors[j]) ? "none" : "undetermined",
                    known ? end(x[j] - factor * errors[j], errors[j]) : "",
                    known ? end(x[j] + factor * errors[j], errors[j]) : "");
        }
        List<Section> sections = new ArrayList<>(List.of(new Section(TITLE, notes(estimates), table)));
        if (x.length > 1 && x.length <= MOST_IN_MATRIX) {
            sections.add(new Section(MATRIX, List.of(), matrix(names, estimates.correlations())));
        } else if (x.length > 1 && x.length <= MOST_CORRELATED) {
            sections.add(new Section(PAIRS, List.of(), pairs(names, estimates.correlations())));
        }
        sections.removeIf(section -> section.table().rows.isEmpty());
        return sections;
    }

    private static List<String> notes(Estimates estimates) {
        List<String> notes = new ArrayList<>();
        double deviation = estimates.residualDeviation();
        notes.add(Numbers.count(estimates.residuals().length, "residual") + " and "
                + Numbers.count(estimates.degreesOfFreedom(), "degree") + " of freedom"
                + (Double.isNaN(deviation)
                        ? ""
                        : "; the residuals' standard deviation is " + NumberText.rounded(deviation, 4))
                + ".");
        estimates.warnings().forEach(warning -> notes.add("Warning: " + warning));
        return notes;
    }

    /** Keeps the places of the first three digits of the error. */
    private static String end(double value, double error) {
        return NumberText.rounded(Numbers.rounded(value, error / 1000), 12);
    }

    private static Table matrix(Names names, double[][] correlations) {
        String[] headings = new String[correlations.length];
        headings[0] = "";
        for (int k = 1; k < headings.length; k++) {
            headings[k] = names.get(k - 1);
        }
        Table table = new Table(headings);
        for (int j = 1; j < headings.length; j++) {
            String[] cells = new String[headings.length];
            for (int k = 0; k + 1 < cells.length; k++) {
                cells[k + 1] = k < j ? correlation(correlations[j][k]) : "";
            }
            cells[0] = names.get(j);
            if (String.join("", cells).length() > cells[0].length()) {
                table.add(cells);
            }
        }
        return table;
    }

    private static Table pairs(Names names, double[][] correlations) {
        Table table = new Table("Variable", "With", "Correlation");
        for (int j = 0; j < correlations.length; j++) {
            for (int k = j + 1; k < correlations.length; k++) {
                if (Math.abs(correlations[j][k]) >= STRONG) {
                    table.add(names.get(j), names.get(k), correlation(correlations[j][k]));
                }
            }
        }
        return table;
    }

    private static String correlation(double value) {
        return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%.4f", Math.rint(1e4 * value) / 1e4 + 0.0);
    }
}
