package org.karush.spark;

import java.io.Serializable;
import org.apache.spark.api.java.function.Function0;
import org.karush.nlp.Options;
import org.karush.nlp.format.ampl.ModTemplate;
import org.karush.sweep.internal.CaseSolver;
import org.karush.sweep.internal.Columns;
import org.karush.sweep.internal.Template;
import org.karush.verification.VerifierOptions;

/** What travels to the executors in place of a model and its options, which may hold users' code. */
record Recipe(Function0<Template> source, Function0<Options> options) implements Serializable {
    static Recipe of(ModTemplate text, Function0<Options> options) {
        return new Recipe(() -> Template.of(text), options);
    }

    Template template() {
        return call(source);
    }

    CaseSolver solver(Columns columns) {
        return new CaseSolver(template(), columns.parameters(), call(options), VerifierOptions.defaults());
    }

    private static <T> T call(Function0<T> function) {
        try {
            return function.call();
        } catch (Exception e) {
            throw e instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
        }
    }
}
