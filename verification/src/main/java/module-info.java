import org.jspecify.annotations.NullMarked;

/** Checks any solver's answer and issues a certificate. */
@NullMarked
module org.karush.verification {
    requires static transitive org.jspecify;
    requires transitive org.karush.nlp;

    exports org.karush.verification;
}
