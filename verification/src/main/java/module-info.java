import org.jspecify.annotations.NullMarked;

/** Checks any solver's answer and issues a certificate. */
@NullMarked
module org.karush.verification {
    requires static transitive org.jspecify;
    requires transitive org.karush.lp;
    requires transitive org.karush.nlp;
    requires org.karush.linalg;
    requires ojalgo;
    requires static net.jqwik.api;

    exports org.karush.verification;
    exports org.karush.verification.testing;
}
