package org.karush.nlp.format.ampl;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.karush.core.InvalidInputException;
import org.karush.core.internal.InputFiles;
import org.karush.nlp.problem.ProblemBuilder;

/**
 * The text of a .mod file and its data, from which to make models whose chosen parameters get their values later.
 * Unlike with {@link ModReader}, those may have subscripts, need no value in the files, and stay subject to the checks
 * that the files declare.
 */
@SuppressWarnings("serial") // The collections are the JDK's own.
public final class ModTemplate implements Serializable {
    private static final long serialVersionUID = 1;

    /**
     * A model whose first parameters are the chosen ones, in their order.
     *
     * @param checks throws {@link IllegalArgumentException} if the files forbid the parameters' present values
     */
    public record Instance(ProblemBuilder model, Runnable checks) {}

    /** The model's file, and then those of its data. */
    private final List<String> files = new ArrayList<>();

    private final List<byte[]> texts = new ArrayList<>();
    private final Map<String, String> overrides;
    private final List<String> parameterNames = new ArrayList<>();

    /** Reads and parses the files. The arguments are those of {@link ModReader#read}. */
    public ModTemplate(Path model, List<Path> dataFiles, Map<String, String> overrides) {
        if (!InputFiles.ending(model).equals("mod")) {
            throw new InvalidInputException(model.toString(), 0, "only a .mod file has parameters to sweep");
        }
        this.overrides = new LinkedHashMap<>(overrides);
        load(model);
        for (Path file : dataFiles.isEmpty() ? ModReader.dataBeside(model) : dataFiles) {
            load(file);
        }
        for (Symbol symbol : parse(notice -> {}).scope.symbols.values()) {
            if (symbol.kind == Symbol.Kind.PARAMETER) {
                parameterNames.add(symbol.name);
            }
        }
    }

    /** Returns the names of all the parameters that are declared, without subscripts. */
    public List<String> parameterNames() {
        return List.copyOf(parameterNames);
    }

    /** Makes a model in which these values, such as {@code price} or {@code load[3]}, are live. */
    public Instance instantiate(List<String> chosen, Consumer<String> notices) {
        Script script = parse(notices);
        ProblemBuilder model = new ProblemBuilder(InputFiles.stem(Path.of(files.get(0))));
        Store store = new Store(model, script.scope);
        List<Runnable> checks = new ArrayList<>();
        store.deferredChecks = checks;
        try {
            script.scope.spreadStructure();
            for (String name : chosen) {
                Overrides.enliven(name, script.scope, model);
            }
            new Instantiator(script, store).run();
        } catch (Fault fault) {
            throw script.sources.explain(fault);
        }
        return new Instance(model, () -> check(checks, store.algebra, script.sources));
    }

    private void load(Path file) {
        texts.add(InputFiles.text(file));
        files.add(file.toString());
    }

    private Script parse(Consumer<String> notices) {
        Script script = new Script(files.stream().skip(1).map(Path::of).toList(), notices);
        try {
            for (int k = 0; k < files.size(); k++) {
                ModReader.parse(files.get(k), texts.get(k), k > 0, script);
            }
            overrides.forEach((name, value) -> Overrides.apply(name, value, script.scope));
        } catch (Fault fault) {
            throw script.sources.explain(fault);
        }
        return script;
    }

    /** The message names no folder, so that it is the same wherever the files are read from. */
    private static void check(List<Runnable> checks, Algebra algebra, Sources sources) {
        algebra.forgetPresent();
        try {
            checks.forEach(Runnable::run);
        } catch (Fault fault) {
            throw new IllegalArgumentException(
                    sources.place(fault.at).replaceAll(".*[/\\\\]", "") + ": " + fault.reason);
        }
    }
}
