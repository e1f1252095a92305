package org.karush.nlp.format.nl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.karush.nlp.problem.ProblemBuilder;

/** A model as read from a file. */
public final class ModelFile {
    public final ProblemBuilder model;

    /** Sentences on what the reader passed over or guessed, for whoever can show them to the user. */
    public final List<String> notices;

    /** Every file that was read, whether the user named it or not. */
    public final List<Path> files;

    final AmplOptions options;

    /** Holds a model from a file that is not in the .nl format. */
    public ModelFile(ProblemBuilder model, List<String> notices, List<Path> files) {
        this(model, notices, files, AmplOptions.USUAL);
    }

    ModelFile(ProblemBuilder model, List<String> notices, List<Path> files, AmplOptions options) {
        this.model = model;
        this.notices = notices;
        this.files = files;
        this.options = options;
    }

    /** Returns the same model with one more notice. */
    public ModelFile withNotice(String notice) {
        List<String> all = new ArrayList<>(notices);
        all.add(notice);
        return new ModelFile(model, all, files, options);
    }
}
