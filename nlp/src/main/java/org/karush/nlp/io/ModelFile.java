package org.karush.nlp.io;

import java.util.List;
import org.karush.nlp.Model;

/** A model as read from a file. */
public final class ModelFile {
    public final Model model;

    /** Sentences on what the reader passed over, for whoever can show them to the user. */
    public final List<String> notices;

    final AmplOptions options;

    ModelFile(Model model, List<String> notices, AmplOptions options) {
        this.model = model;
        this.notices = notices;
        this.options = options;
    }
}
