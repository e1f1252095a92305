import org.jspecify.annotations.NullMarked;

/** Sparse matrices, orderings and factorisations, for the other Karush modules only. */
@NullMarked
@SuppressWarnings("module") // The modules named below are compiled after this one.
module org.karush.linalg {
    requires static transitive org.jspecify;
    requires transitive org.karush.core;

    exports org.karush.linalg to
            org.karush.ad,
            org.karush.lp,
            org.karush.nlp,
            org.karush.verification;
    exports org.karush.linalg.lu to
            org.karush.lp;
}
