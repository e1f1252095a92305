import org.jspecify.annotations.NullMarked;

/** Nonlinear models and their solvers. */
@NullMarked
@SuppressWarnings("module") // The modules named below are compiled after this one.
module org.karush.nlp {
    requires static transitive org.jspecify;
    requires transitive org.karush.ad;
    requires transitive org.karush.core;
    requires transitive org.karush.lp;
    requires org.karush.linalg;
    requires ojalgo;

    exports org.karush.nlp;
    exports org.karush.nlp.cone;
    exports org.karush.nlp.access to
            org.karush.verification,
            org.karush.report,
            org.karush.sweep,
            org.karush.cli;
    exports org.karush.nlp.format to
            org.karush.cli;
    exports org.karush.nlp.problem.proof to
            org.karush.verification;
    exports org.karush.nlp.problem.conic to
            org.karush.verification,
            org.karush.report,
            org.karush.cli;
    exports org.karush.nlp.format.ampl to
            org.karush.sweep;
    exports org.karush.nlp.format.nl to
            org.karush.cli;
    exports org.karush.nlp.problem to
            org.karush.verification,
            org.karush.report,
            org.karush.sweep,
            org.karush.cli;
}
