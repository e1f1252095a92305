package org.karush.sweep.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.karush.nlp.Model;
import org.karush.nlp.Parameter;
import org.karush.nlp.Variable;
import org.karush.nlp.access.Problems;
import org.karush.nlp.format.ampl.ModTemplate;

/** The source of each worker's own model. Any number of threads may use one. */
public interface Template {
    /**
     * A model for one worker.
     *
     * @param swept the parameters that were asked for, in that order
     * @param checks throws {@link IllegalArgumentException} if their present values are not allowed
     */
    record Instance(Model model, List<Parameter> swept, Runnable checks) {
        /** Returns the names of the variables. */
        public List<String> variables() {
            return model.variables().stream().map(Variable::name).toList();
        }
    }

    /** Returns the names that a column may have to set a parameter. One that needs subscripts ends in []. */
    List<String> parameterNames();

    /** Returns the files that the model was read from. */
    default List<Path> files() {
        return List.of();
    }

    /** Makes a model in which these parameters can be set. */
    Instance instantiate(List<String> swept, Consumer<String> notices);

    /** Checks that these parameters can be set, and returns the names of the model's variables. */
    default List<String> variables(List<String> swept, Consumer<String> notices) {
        return instantiate(swept, notices).variables();
    }

    /** Copies a model as it now stands. */
    static Template of(Model model) {
        Model snapshot = model.copy();
        return new Template() {
            @Override
            public List<String> parameterNames() {
                return snapshot.parameters().stream().map(Parameter::name).toList();
            }

            @Override
            public Instance instantiate(List<String> swept, Consumer<String> notices) {
                Model copy = snapshot.copy();
                return new Instance(copy, swept.stream().map(copy::getParameter).toList(), () -> {});
            }
        };
    }

    /** Makes models from the text of a .mod file. */
    @SuppressWarnings("exports") // Both packages are for Karush's own modules.
    static Template of(ModTemplate text) {
        return new Template() {
            @Override
            public List<String> parameterNames() {
                return text.parameterNames();
            }

            @Override
            public List<Path> files() {
                return text.files();
            }

            @Override
            public Instance instantiate(List<String> swept, Consumer<String> notices) {
                ModTemplate.Instance made = text.instantiate(swept, notices);
                Model model = Problems.model(made.model());
                return new Instance(model, model.parameters().subList(0, swept.size()), made.checks());
            }
        };
    }
}
