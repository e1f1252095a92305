package org.karush.cli.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.karush.cli.run.Analysis;
import org.karush.nlp.Sensitivity;
import org.karush.nlp.problem.Problem;
import org.karush.report.content.Numbers;
import org.karush.report.content.Outcome;
import org.karush.report.content.Section;
import org.karush.report.content.Table;

/** What {@code --sensitivity} reports: the derivatives of an optimum by each parameter named. */
public final class Sensitivities {
    private Sensitivities() {}

    public static Analysis of(Outcome outcome, List<String> parameters) {
        Map<String, Object> data = new LinkedHashMap<>();
        List<Section> sections = new ArrayList<>();
        for (String parameter : parameters) {
            Map<String, Object> entry = new LinkedHashMap<>();
            sections.add(
                    section(outcome.problem(), parameter, outcome.solution().sensitivity(parameter), entry));
            data.put(parameter, entry);
        }
        return new Analysis("sensitivity", data, sections);
    }

    private static Section section(Problem problem, String parameter, Sensitivity rates, Map<String, Object> data) {
        Table table = new Table("Quantity", "Rate of change");
        if (problem.objectiveName != null) {
            table.add(problem.objectiveName, Numbers.text(rates.ofObjective()));
        }
        Map<String, Double> x = new LinkedHashMap<>();
        for (int j = 0; j < problem.variableCount(); j++) {
            String name = problem.variableNames.get(j);
            x.put(name, rates.of(name));
            table.add(name, Numbers.text(rates.of(name)));
        }
        Map<String, Double> duals = new LinkedHashMap<>();
        for (int i = 0; i < problem.constraintCount(); i++) {
            String name = problem.constraintNames.get(i);
            duals.put(name, rates.ofDual(name));
            if (rates.ofDual(name) != 0) {
                table.add("price of " + name, Numbers.text(rates.ofDual(name)));
            }
        }
        double value = problem.parameters[problem.parameterNames.indexOf(parameter)];
        data.put("value", value);
        data.put("objective", rates.ofObjective());
        data.put("x", x);
        data.put("duals", duals);
        data.put("range", List.of(rates.lowerLimit(), rates.upperLimit()));
        data.put("warnings", rates.warnings());

        List<String> notes = new ArrayList<>();
        notes.add("To first order, the same constraints stay active from " + Numbers.text(rates.lowerLimit()) + " to "
                + Numbers.text(rates.upperLimit()) + ".");
        for (String warning : rates.warnings()) {
            notes.add("Warning: " + warning);
        }
        return new Section("Sensitivity to " + parameter + " = " + Numbers.text(value), notes, table);
    }
}
