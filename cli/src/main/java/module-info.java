import org.jspecify.annotations.NullMarked;

/** The karush command. It exports nothing. */
@NullMarked
module org.karush.cli {
    requires static org.jspecify;
    requires com.fasterxml.jackson.core;
    requires info.picocli;
    requires org.karush.report;
    requires org.karush.sweep;
    requires org.karush.verification;
}
