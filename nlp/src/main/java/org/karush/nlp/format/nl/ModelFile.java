package org.karush.nlp.format.nl;

import java.util.List;
import org.karush.nlp.problem.ProblemBuilder;

/** A model as read from a file. */
public final class ModelFile {
    public final ProblemBuilder model;

    /** Sentences on what the reader passed over, for whoever can show them to the user. */
    public final List<String> notices;

    final AmplOptions options;

    /** Holds a model from a file that is not in the .nl format. */
    public ModelFile(ProblemBuilder model, List<String> notices) {
        this(model, notices, AmplOptions.USUAL);
    }

    ModelFile(ProblemBuilder model, List<String> notices, AmplOptions options) {
        this.model = model;
        this.notices = notices;
        this.options = options;
    }
}
