package org.karush.sweep.internal;

import java.util.List;
import java.util.function.Supplier;
import org.karush.nlp.CompiledModel;
import org.karush.nlp.Model;
import org.karush.nlp.Options;
import org.karush.verification.VerifierOptions;

/**
 * One worker's model, compiled once. Every case is solved from the model's own start: a warm start would be quicker,
 * but would make an answer depend on which cases the same worker had before.
 */
public final class CaseSolver {
    private final Template.Instance instance;
    private final Options options;
    final VerifierOptions strictness;
    private CompiledModel compiled;

    public CaseSolver(Template template, List<String> swept, Options options, VerifierOptions strictness) {
        this.strictness = strictness;
        instance = template.instantiate(swept, notice -> {});
        this.options = options.toBuilder().threads(1).build();
        compiled = CompiledModel.of(instance.model(), this.options);
    }

    /** Solves for the swept parameters' values. Whatever goes wrong, in getting them too, is this case's outcome. */
    public Attempt solve(Supplier<double[]> source) {
        try {
            pose(source.get());
            return Attempt.of(compiled.solve(), strictness);
        } catch (RuntimeException e) {
            if (!(e instanceof IllegalArgumentException)) {
                compiled = CompiledModel.of(instance.model(), options); // It was left in the middle of something.
            }
            return Attempt.failed(e);
        }
    }

    /**
     * Gives the swept parameters these values, and returns the model.
     *
     * @throws IllegalArgumentException if the model does not allow them
     */
    Model pose(double[] values) {
        for (int k = 0; k < values.length; k++) {
            instance.swept().get(k).set(values[k]);
        }
        instance.checks().run();
        return instance.model();
    }
}
