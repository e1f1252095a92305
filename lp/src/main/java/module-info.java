import org.jspecify.annotations.NullMarked;

/** Linear programs, solved by a sparse simplex method whose every answer carries its evidence. */
@NullMarked
@SuppressWarnings("module") // The modules named below are compiled after this one.
module org.karush.lp {
    requires static transitive org.jspecify;
    requires transitive org.karush.core;
    requires org.karush.linalg;
    requires static ojalgo;

    exports org.karush.lp;
    exports org.karush.lp.game;
    exports org.karush.lp.network;
    exports org.karush.lp.ojalgo;
    exports org.karush.lp.proof to
            org.karush.verification;
    exports org.karush.lp.format to
            org.karush.nlp;
    exports org.karush.lp.simplex to
            org.karush.nlp;
    exports org.karush.lp.problem to
            org.karush.nlp;
}
