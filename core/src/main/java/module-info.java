import org.jspecify.annotations.NullMarked;

/** What every Karush solver shares. */
@NullMarked
@SuppressWarnings("module") // The modules named below are compiled after this one.
module org.karush.core {
    requires static transitive org.jspecify;
    requires ch.randelshofer.fastdoubleparser;

    exports org.karush.core;
    exports org.karush.core.internal to
            org.karush.linalg,
            org.karush.ad,
            org.karush.lp,
            org.karush.nlp,
            org.karush.verification,
            org.karush.report,
            org.karush.sweep,
            org.karush.cli;
}
