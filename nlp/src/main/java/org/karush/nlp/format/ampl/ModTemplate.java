package org.karush.nlp.format.ampl;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.karush.core.InvalidInputException;
import org.karush.core.internal.Deadline;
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

    private final ModelTexts texts;
    private final Map<String, String> overrides;
    private final List<String> parameterNames = new ArrayList<>();

    /** Reads and parses the files. The arguments are those of {@link ModReader#read}. */
    public ModTemplate(Path model, List<Path> dataFiles, Map<String, String> overrides) {
        if (!List.of("mod", "run").contains(InputFiles.ending(model))) {
            throw new InvalidInputException(
                    model.toString(), 0, "only a .mod file, or a .run file, has parameters to sweep");
        }
        this.overrides = new LinkedHashMap<>(overrides);
        texts = new ModelTexts(model, dataFiles);
        for (Symbol symbol :
                texts.parse(overrides, Deadline.none()).scope.symbols.values()) {
            if (symbol.kind == Symbol.Kind.PARAMETER && !symbol.afterSolve) {
                parameterNames.add(symbol.domain.dimension == 0 ? symbol.name : symbol.name + "[]");
            }
        }
    }

    /** Returns the names of all the parameters that are declared. One that takes subscripts ends in {@code []}. */
    public List<String> parameterNames() {
        return List.copyOf(parameterNames);
    }

    /** Returns all the files that were read. */
    public List<Path> files() {
        return texts.files();
    }

    /** Makes a model in which these values, such as {@code price} or {@code load[3]}, are live. */
    public Instance instantiate(List<String> chosen, Consumer<String> notices) {
        Script script = texts.parse(overrides, Deadline.none());
        ProblemBuilder model = new ProblemBuilder(InputFiles.stem(Path.of(texts.model)));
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
        script.notices.forEach(notices);
        return new Instance(model, () -> check(checks, store.algebra, script.sources));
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
