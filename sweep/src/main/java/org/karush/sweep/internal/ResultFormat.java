package org.karush.sweep.internal;

import java.io.Serializable;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.karush.core.Status;
import org.karush.nlp.Solution;
import org.karush.verification.Certificate;
import org.karush.verification.Verdict;

/**
 * The lines of a table of results, as in RFC 4180 but ended by line feeds. A row is the {@linkplain #echo echo} of its
 * case and then the {@linkplain #outcome outcome}. Only the first may hold a line break, which lets a resumed sweep
 * find the end of a row without parsing it.
 */
public record ResultFormat(Columns columns, Notation notation, List<String> variables) implements Serializable {
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|[\\s\\h\\p{Cntrl}]*+[-=+@＝＋－＠]");
    private static final Pattern SIGNED_NUMBER = Pattern.compile(" *+[-+][.,]?\\d[\\d.,]*+([eE][-+]?\\d++)?%? *+");
    private static final Pattern OTHER_FORMAT =
            Pattern.compile("(?i)\\.(xls[xmb]?|ods|numbers|tsv|json|xml|html?|parquet|gz|zip)$");
    private static final List<String> OPTIMAL = List.of(
            Status.OPTIMAL + "," + Verdict.GLOBAL_OPTIMUM + ",",
            Status.OPTIMAL + "," + Verdict.STRICT_LOCAL_OPTIMUM + ",",
            Status.OPTIMAL + "," + Verdict.KKT_POINT + ",");

    /** A row with its line feed, and whether it is a verified optimum. */
    public record Line(String text, boolean isOptimal) implements Serializable {}

    /** Refuses a name that promises another format. A spreadsheet would call such a file damaged. */
    public static void requireCsvName(String file) {
        Matcher ending = OTHER_FORMAT.matcher(file);
        if (ending.find()) {
            throw new IllegalArgumentException(
                    "cannot write " + file + ": the results are CSV, not " + ending.group() + "; end the name in .csv");
        }
    }

    /** Returns the first line. */
    public String header() {
        return columns.resultNames(variables).stream()
                .map(ResultFormat::text)
                .collect(Collectors.joining(",", "", "\n"));
    }

    /** Solves a case, and returns its row. */
    public Line solve(List<String> row, CaseSolver solver) {
        Attempt attempt = solver.solve(() -> notation.values(row, columns));
        return new Line(echo(row) + outcome(attempt) + "\n", attempt.isOptimal());
    }

    /** Returns the cells of a case, each followed by a comma. */
    String echo(List<String> row) {
        String[] numbers = new String[columns.names().size()];
        for (int column : columns.swept()) {
            String plain = notation.plain(row.get(column));
            numbers[column] = text(plain != null ? plain : row.get(column));
        }
        StringBuilder out = new StringBuilder();
        for (int k = 0; k < numbers.length; k++) {
            out.append(numbers[k] != null ? numbers[k] : text(row.get(k))).append(',');
        }
        return out.toString();
    }

    private String outcome(Attempt attempt) {
        Solution solution = attempt.solution();
        Certificate certificate = attempt.certificate();
        StringBuilder out = new StringBuilder(attempt.status()).append(',');
        if (solution == null || certificate == null) {
            out.append(",".repeat(variables.size() + 2));
        } else {
            out.append(certificate.verdict()).append(',');
            append(out, solution.objective());
            for (double value : solution.values()) {
                append(out, value);
            }
        }
        return out.append(text(attempt.message())).toString();
    }

    static boolean isOptimal(String outcome) {
        return OPTIMAL.stream().anyMatch(outcome::startsWith);
    }

    /** Quotes a cell where needed, and puts an apostrophe before one that a spreadsheet would take for a formula. */
    static String text(String cell) {
        boolean active = FORMULA.matcher(cell).lookingAt()
                && !SIGNED_NUMBER.matcher(cell).matches();
        String inert = active ? "'" + cell : cell;
        boolean bare = inert.chars().noneMatch(c -> c == ',' || c == ';' || c == '"' || c < ' ');
        return bare ? inert : '"' + inert.replace("\"", "\"\"") + '"';
    }

    private static void append(StringBuilder out, double value) {
        if (Double.isFinite(value)) {
            out.append(value + 0.0); // Turns -0.0 into 0.0.
        }
        out.append(',');
    }
}
