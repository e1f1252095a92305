import org.jspecify.annotations.NullMarked;

/** Expressions and their exact derivatives. */
@NullMarked
@SuppressWarnings("module") // The modules named below are compiled after this one.
module org.karush.ad {
    requires static transitive org.jspecify;
    requires org.apache.commons.numbers.gamma;
    requires org.karush.core;
    requires org.karush.linalg;

    exports org.karush.ad;
    exports org.karush.ad.interval to
            org.karush.nlp,
            org.karush.verification;
    exports org.karush.ad.graph to
            org.karush.nlp,
            org.karush.verification,
            org.karush.report,
            org.karush.sweep,
            org.karush.cli;
    exports org.karush.ad.batch to
            org.karush.nlp,
            org.karush.verification;
}
