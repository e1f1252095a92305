package org.karush.cli.analysis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.karush.cli.run.Analysis;
import org.karush.cli.run.Job;
import org.karush.cli.run.ProgressBar;
import org.karush.cli.run.Result;
import org.karush.cli.run.Terminal;
import org.karush.core.internal.Names;
import org.karush.core.internal.NumberText;
import org.karush.nlp.Options;
import org.karush.nlp.access.Problems;
import org.karush.report.content.Numbers;
import org.karush.report.content.Section;
import org.karush.report.content.Table;
import org.karush.sweep.Multistart;
import org.karush.sweep.MultistartOptions;
import org.karush.sweep.MultistartResult;
import org.karush.sweep.Optimum;

/** {@code solve --multistart}: the best optimum is the result, and the list of them all is an analysis. */
public record Multistarts(int starts, long seed, Options options, boolean showsProgress) {
    private static final int VARIABLES_SHOWN = 4;

    /** As {@link Job#solve}, but the time includes that for verifying each start. */
    public Result solve(Job job, Terminal terminal) throws IOException {
        MultistartResult found;
        try (ProgressBar bar = new ProgressBar(terminal, showsProgress)) {
            MultistartOptions how = MultistartOptions.builder()
                    .seed(seed)
                    .solver(options)
                    .listener(bar)
                    .build();
            found = terminal.interruption.during(() -> Multistart.solve(Problems.model(job.read().model), starts, how));
        }
        Result result = job.verify(found.best(), terminal);
        Names variables = result.outcome().problem().variableNames;
        Section section = new Section("Multistart", notes(found, terminal), table(found.optima(), variables));
        Analysis analysis = new Analysis("multistart", data(found, variables), List.of(section));
        return result.with(List.of(analysis));
    }

    private Map<String, Object> data(MultistartResult found, Names variables) {
        List<Object> optima = new ArrayList<>();
        for (Optimum optimum : found.optima()) {
            Map<String, Object> x = new LinkedHashMap<>();
            double[] values = optimum.solution().values();
            for (int j = 0; j < values.length; j++) {
                x.put(variables.get(j), values[j]);
            }
            Map<String, Object> entry = new LinkedHashMap<>();
            entry.put("objective", optimum.solution().objective());
            entry.put("verdict", optimum.certificate().verdict());
            entry.put("hits", optimum.hits());
            entry.put("x", x);
            optima.add(entry);
        }
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("starts", found.starts());
        data.put("seed", seed);
        data.put("failures", found.failures());
        data.put("optima", optima);
        return data;
    }

    private List<String> notes(MultistartResult found, Terminal terminal) {
        List<String> notes = new ArrayList<>();
        int count = found.optima().size();
        notes.add(Numbers.count(found.starts(), "start") + " led to "
                + (count == 1 ? "1 verified optimum." : count + " distinct verified optima."));
        if (found.starts() < starts) {
            notes.add(
                    terminal.interruption.isRequested()
                            ? "The search was stopped before its end."
                            : "No other start was tried, since none could do better.");
        }
        if (!found.failures().isEmpty()) {
            List<String> counts = new ArrayList<>();
            found.failures().forEach((status, times) -> counts.add(times + " " + status));
            notes.add("Starts that led to none: " + String.join(", ", counts) + ".");
        }
        if (count > 0 && found.failures().containsKey("unbounded")) {
            notes.add("From some starts the objective seems to improve without limit; there may be no global optimum.");
        }
        return notes;
    }

    private static Table table(List<Optimum> optima, Names variables) {
        int shown = Math.min(variables.size(), VARIABLES_SHOWN);
        List<String> headings = new ArrayList<>(List.of("Optimum", "Objective", "Verdict", "Starts"));
        for (int j = 0; j < shown; j++) {
            headings.add(variables.get(j));
        }
        Table table = new Table(headings.toArray(new String[0]));
        for (Optimum optimum : optima) {
            List<String> cells = new ArrayList<>(List.of(
                    String.valueOf(table.rows.size() + 1),
                    NumberText.rounded(optimum.solution().objective(), 8),
                    optimum.certificate().verdict().toString(),
                    String.valueOf(optimum.hits())));
            double[] values = optimum.solution().values();
            for (int j = 0; j < shown; j++) {
                cells.add(Numbers.text(values[j]));
            }
            table.add(cells.toArray(new String[0]));
        }
        return table;
    }
}
