package org.karush.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Deadline;
import org.karush.nlp.Model;
import org.karush.nlp.Options;
import org.karush.nlp.Solution;
import org.karush.nlp.access.Problems;
import org.karush.nlp.format.ampl.ModTemplate;
import org.karush.sweep.internal.Attempt;
import org.karush.sweep.internal.CaseSolver;
import org.karush.sweep.internal.CaseTable;
import org.karush.sweep.internal.ModelRecord;
import org.karush.sweep.internal.Notation;
import org.karush.sweep.internal.ResultFile;
import org.karush.sweep.internal.ResultFormat;
import org.karush.sweep.internal.TableText;
import org.karush.sweep.internal.Template;
import org.karush.sweep.internal.Workers;
import org.karush.verification.VerifierOptions;

/**
 * Solves and verifies one model for many values of its parameters, on all cores.
 *
 * <pre>{@code
 * Sweep.read(Path.of("can.mod")).run(Path.of("cases.csv"), Path.of("results.csv"));
 * Sweep.of(model).forEach(List.of(Map.of("area", 300), Map.of("area", 600)), System.out::println);
 * }</pre>
 *
 * <p>Results come in the order of the cases, and memory does not grow with their number. Each case is solved from the
 * model's own start, so its answer depends neither on the other cases nor on the number of threads. A case that fails
 * is a result like any other. A sweep is immutable, and may be run any number of times.
 */
public final class Sweep {
    private final Template template;

    /** The model whose variables the solutions should answer to, if the user has one. */
    private final @Nullable Model original;

    private Sweep(Template template, @Nullable Model original) {
        this.template = template;
        this.original = original;
    }

    /** Sweeps the parameters of a model as it now stands. Its user functions are called from several threads. */
    public static Sweep of(Model model) {
        return new Sweep(Template.of(model), model);
    }

    /**
     * Sweeps a .mod or .run file, with these .dat files or else the one beside it. Beyond what {@link #of} allows, a
     * case may set one entry of an indexed parameter, such as {@code load[3]}; a swept parameter needs no value in the
     * files; and each case must pass the checks that the files declare.
     *
     * @throws org.karush.core.InvalidInputException if a file cannot be read
     */
    public static Sweep read(Path model, Path... dataFiles) {
        return read(model, List.of(dataFiles), Map.of());
    }

    /** Sweeps a .mod file, in which some parameters have, for all cases, the values that these texts give. */
    public static Sweep read(Path model, List<Path> dataFiles, Map<String, String> values) {
        return new Sweep(Template.of(new ModTemplate(model, dataFiles, values)), null);
    }

    /** Solves a table of cases with the default options. */
    public SweepProgress run(Path cases, Path results) throws IOException {
        return run(cases, results, SweepOptions.defaults());
    }

    /**
     * Solves a CSV table of cases, in which a column sets the parameter that it is named after and any other column is
     * passed through. Rows are added to the file of results as they are solved.
     *
     * @return how far the sweep came, which is all the way unless it was cancelled
     * @throws IllegalArgumentException if the table cannot be read or does not fit the model, or if the file to resume
     *     from belongs to another sweep; the file of results is then as it was
     * @throws IOException if the results cannot be written
     */
    public SweepProgress run(Path cases, Path results, SweepOptions options) throws IOException {
        SweepListener listener = options.listener();
        Notation stated = options.decimalMark().map(Notation::only).orElse(null);
        CaseTable table = new CaseTable(TableText.of(cases), template.parameterNames(), stated, listener::onNotice);
        checkDestination(cases, results, options.resume());
        List<String> swept = table.columns.parameters();
        Template.Instance instance;
        try {
            instance = template.instantiate(swept, listener::onNotice);
        } catch (Deadline.Passed cancelled) {
            return new SweepProgress(table.size, 0, 0);
        }
        ModelRecord model = new ModelRecord(results, instance);
        ResultFormat format = new ResultFormat(table.columns, table.notation, instance.variables());
        Supplier<CaseSolver> solvers = () -> new CaseSolver(template, swept, options.solver(), options.verifier());
        try (ResultFile file = new ResultFile(results, format)) {
            if (options.resume()) {
                try (CaseTable.Rows rows = table.rows()) {
                    file.resume(rows, model, solvers.get(), listener::onNotice);
                } catch (Deadline.Passed cancelled) {
                    return new SweepProgress(table.size, file.rows(), file.optimal());
                }
            } else {
                file.begin(model, listener::onNotice);
            }
            return finish(table, format, solvers, file, options);
        }
    }

    private void checkDestination(Path cases, Path results, boolean resume) throws IOException {
        boolean exists = Files.exists(results);
        if (!(resume && exists)) {
            ResultFormat.requireCsvName(results.toString()); // Release 0.1.0 began files of any name.
        }
        if (exists && Files.isSameFile(cases, results)) {
            throw new IllegalArgumentException("cannot write " + results + ": it holds the cases");
        }
        for (Path input : template.files()) {
            if (exists && Files.exists(input) && Files.isSameFile(input, results)) {
                throw new IllegalArgumentException("cannot write " + results + ": the model is read from it");
            }
        }
    }

    /** Solves cases with the default options. */
    public void forEach(Iterable<? extends Map<String, ? extends Number>> cases, Consumer<? super CaseResult> action) {
        forEach(cases, Options.defaults(), action);
    }

    /**
     * Solves cases, each of which maps the exact names of some parameters to values; the rest keep the model's. The
     * cases are read, and the action is called, in order and on the calling thread. To stop early, interrupt that
     * thread or throw from the action. A worker compiles the model again when a case names other parameters than its
     * last.
     *
     * @param options as for {@link SweepOptions.Builder#solver}
     * @throws IllegalArgumentException if a case names a parameter that cannot be set
     */
    public void forEach(
            Iterable<? extends Map<String, ? extends Number>> cases,
            Options options,
            Consumer<? super CaseResult> action) {
        Iterator<Map<String, Double>> copies = copies(cases.iterator());
        int size = original == null
                ? 10_000
                : 10 * (original.variables().size() + original.constraints().size());
        try (Workers<Map<String, Double>, CaseResult> workers =
                new Workers<>(copies, options.threads(), size, () -> new MapWorker(options))) {
            for (List<CaseResult> batch = workers.next(); !batch.isEmpty(); batch = workers.next()) {
                batch.forEach(action);
            }
        }
    }

    private static SweepProgress finish(
            CaseTable table, ResultFormat format, Supplier<CaseSolver> solvers, ResultFile file, SweepOptions options)
            throws IOException {
        Supplier<Function<List<String>, ResultFormat.Line>> hire = () -> {
            CaseSolver solver = solvers.get();
            return row -> format.solve(row, solver);
        };
        int size = 3 * format.variables().size() + 20 * table.columns.names().size();
        try (CaseTable.Rows rows = table.rows();
                Workers<List<String>, ResultFormat.Line> workers =
                        new Workers<>(rows, options.solver().threads(), size, hire)) {
            for (long k = 0; k < file.rows() && rows.hasNext(); k++) {
                rows.next();
            }
            while (true) {
                SweepProgress progress = new SweepProgress(table.size, file.rows(), file.optimal());
                List<ResultFormat.Line> lines = options.listener().onProgress(progress) ? workers.next() : List.of();
                if (lines.isEmpty()) {
                    return progress;
                }
                file.append(lines);
            }
        }
    }

    /** The caller may use one map for all the cases, while the workers are some way behind. */
    private static Iterator<Map<String, Double>> copies(Iterator<? extends Map<String, ? extends Number>> cases) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return cases.hasNext();
            }

            @Override
            public Map<String, Double> next() {
                Map<String, Double> copy = new LinkedHashMap<>();
                cases.next().forEach((name, value) -> copy.put(name, value.doubleValue()));
                return Collections.unmodifiableMap(copy);
            }
        };
    }

    private final class MapWorker implements Function<Map<String, Double>, CaseResult> {
        private final Options options;
        private List<String> swept = List.of();
        private @Nullable CaseSolver solver;

        MapWorker(Options options) {
            this.options = options;
        }

        @Override
        public CaseResult apply(Map<String, Double> values) {
            List<String> names = values.keySet().stream().sorted().toList();
            if (solver == null || !names.equals(swept)) {
                solver = new CaseSolver(template, names, options, VerifierOptions.defaults());
                swept = names;
            }
            Attempt attempt = solver.solve(() -> values.entrySet().stream()
                    .sorted(Map.Entry.comparingByKey())
                    .mapToDouble(Map.Entry::getValue)
                    .toArray());
            Solution solution = attempt.solution();
            if (solution != null && original != null) {
                solution = Problems.transfer(solution, original, solution.iterations());
            }
            return new CaseResult(values, attempt, solution);
        }
    }
}
