import org.jspecify.annotations.NullMarked;

/** What a person reads: advice, the iteration log, and reports as text and HTML. */
@NullMarked
@SuppressWarnings("module") // The module named below is compiled after this one.
module org.karush.report {
    requires static transitive org.jspecify;
    requires transitive org.karush.verification;

    exports org.karush.report;
    exports org.karush.report.content to
            org.karush.cli;
    exports org.karush.report.html to
            org.karush.cli;
    exports org.karush.report.text to
            org.karush.cli;
}
