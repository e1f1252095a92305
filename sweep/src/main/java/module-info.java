import org.jspecify.annotations.NullMarked;

/** Many solves of one model: parameter sweeps and multistart. */
@NullMarked
@SuppressWarnings("module") // The module named below is compiled after this one.
module org.karush.sweep {
    requires static transitive org.jspecify;
    requires transitive org.karush.verification;
    requires de.siegmar.fastcsv;

    exports org.karush.sweep;
    exports org.karush.sweep.internal to
            org.karush.spark;
}
