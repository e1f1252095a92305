package org.karush.nlp.format.nl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.karush.core.Sense;
import org.karush.core.internal.InputFiles;
import org.karush.core.internal.NumberText;
import org.karush.core.internal.OutputFiles;
import org.karush.nlp.problem.Problem;

/**
 * Writes a problem as a text .nl file, with its names in .col and .row files.
 *
 * <p>The format wants nonlinear rows and columns first. Rather than sort them, the header declares all to be nonlinear
 * up to the last one that is, so that another solver's .sol file is in the model's own order. Only integer variables
 * move, to the end, since the format has no other way to mark them.
 */
public final class NlWriter {
    private final Problem problem;
    private final int n;
    private final int m;
    private final NlFunctions.Parts[] parts;
    private final NlExpressionWriter expressions;

    /** The column of each variable. */
    private final int[] columns;

    /** The variable in each column. */
    private final int[] variables;

    private final List<String> columnNames = new ArrayList<>();
    private final List<String> rowNames = new ArrayList<>();

    private NlWriter(Problem problem) {
        this.problem = problem;
        n = problem.variableCount();
        m = problem.constraintCount();
        columns = new int[n];
        variables = new int[n];
        int nextContinuous = 0;
        int nextInteger = n - problem.integer.cardinality();
        for (int j = 0; j < n; j++) {
            columns[j] = problem.integer.get(j) ? nextInteger++ : nextContinuous++;
            variables[columns[j]] = j;
        }
        for (int variable : variables) {
            columnNames.add(problem.variableNames.get(variable));
        }
        for (int i = 0; i < m; i++) {
            rowNames.add(problem.constraintNames.get(i));
        }
        if (problem.objectiveName != null) {
            rowNames.add(problem.objectiveName);
        }
        NlFunctions functions = new NlFunctions(problem);
        parts = functions.parts;
        expressions = new NlExpressionWriter(problem.graph, functions, columns);
    }

    public static void write(Problem problem, Path file) throws IOException {
        for (int j = 0; j < problem.variableCount(); j++) {
            if (problem.choices(j) != null) {
                throw new IllegalArgumentException("variable '" + problem.variableNames.get(j)
                        + "' comes from a list, which a .nl file cannot hold");
            }
        }
        NlWriter writer = new NlWriter(problem);
        OutputFiles.write(file, writer::writeModel);
        writeNames(file.resolveSibling(InputFiles.stem(file) + ".col"), writer.columnNames);
        writeNames(file.resolveSibling(InputFiles.stem(file) + ".row"), writer.rowNames);
    }

    private void writeModel(Writer out) throws IOException {
        writeHeader(out);
        expressions.writeDefinedVariables(out);
        for (int i = 0; i < m; i++) {
            out.write("C" + i + "\n");
            expressions.write(out, parts[i], 0);
        }
        if (problem.objectiveName != null) {
            out.write(problem.sense == Sense.MINIMIZE ? "O0 0\n" : "O0 1\n");
            expressions.write(out, parts[m], parts[m].constant);
        }
        writeNonzeros(out, "d", problem.dualStart);
        writeNonzeros(
                out,
                "x",
                Arrays.stream(variables).mapToDouble(j -> problem.start[j]).toArray());
        out.write(m > 0 ? "r\n" : "");
        for (int i = 0; i < m; i++) {
            writeBounds(out, rowLower(i), rowUpper(i));
        }
        out.write("b\n");
        for (int j : variables) {
            writeBounds(out, problem.variableBounds.lower[j], problem.variableBounds.upper[j]);
        }
        writeColumnCounts(out);
        for (int i = 0; i <= m; i++) {
            writeCoefficients(out, i < m ? "J" + i : "G0", parts[i]);
        }
    }

    private void writeHeader(Writer out) throws IOException {
        int ranges = 0;
        int equations = 0;
        int nonlinearRows = 0;
        int entries = 0;
        for (int i = 0; i < m; i++) {
            equations += rowLower(i) == rowUpper(i) ? 1 : 0;
            ranges += rowLower(i) != rowUpper(i) && Double.isFinite(rowLower(i) - rowUpper(i)) ? 1 : 0;
            nonlinearRows = parts[i].terms.isEmpty() ? nonlinearRows : i + 1;
            entries += parts[i].variables.size();
        }
        int integers = problem.integer.cardinality();
        int nonlinear = expressions.nonlinearColumns();
        int nonlinearIntegers = Math.max(0, nonlinear - (n - integers));
        out.write("g3 1 1 0\t# written by Karush\n");
        int objectives = rowNames.size() - m;
        line(out, "variables, constraints, objectives, ranges, equations", n, m, objectives, ranges, equations);
        line(out, "nonlinear constraints, objectives", nonlinearRows, parts[m].terms.isEmpty() ? 0 : 1);
        line(out, "network constraints: nonlinear, linear", 0, 0);
        line(out, "nonlinear variables in constraints, objectives, both", nonlinear, nonlinear, nonlinear);
        line(out, "network variables, functions, arithmetic, flags", 0, 0, 0, 1);
        line(out, "binary, integer, nonlinear integer", 0, integers - nonlinearIntegers, nonlinearIntegers, 0, 0);
        line(out, "entries in the Jacobian, the gradient", entries, parts[m].variables.size());
        line(out, "longest names: constraints, variables", longest(rowNames), longest(columnNames));
        line(out, "defined variables", expressions.definedCount(), 0, 0, 0, 0);
    }

    // Readers of linear rows expect no constant in the body.

    private double rowLower(int i) {
        return problem.constraintBounds.lower[i] - parts[i].constant;
    }

    private double rowUpper(int i) {
        return problem.constraintBounds.upper[i] - parts[i].constant;
    }

    private void writeColumnCounts(Writer out) throws IOException {
        int[] counts = new int[n];
        for (int i = 0; i < m; i++) {
            for (int k = 0; k < parts[i].variables.size(); k++) {
                counts[columns[parts[i].variables.get(k)]]++;
            }
        }
        out.write(n > 0 ? "k" + (n - 1) + "\n" : "");
        for (int column = 0, total = 0; column < n - 1; column++) {
            total += counts[column];
            out.write(total + "\n");
        }
    }

    private void writeCoefficients(Writer out, String segment, NlFunctions.Parts function) throws IOException {
        long[] byColumn = new long[function.variables.size()];
        for (int k = 0; k < byColumn.length; k++) {
            byColumn[k] = (long) columns[function.variables.get(k)] << 32 | k;
        }
        Arrays.sort(byColumn);
        out.write(byColumn.length > 0 ? segment + " " + byColumn.length + "\n" : "");
        for (long entry : byColumn) {
            out.write((entry >> 32) + " " + NumberText.exact(function.coefficients.get((int) entry)) + "\n");
        }
    }

    private static void writeBounds(Writer out, double lower, double upper) throws IOException {
        if (lower == Double.NEGATIVE_INFINITY) {
            out.write(upper == Double.POSITIVE_INFINITY ? "3\n" : "1 " + NumberText.exact(upper) + "\n");
        } else if (upper == Double.POSITIVE_INFINITY) {
            out.write("2 " + NumberText.exact(lower) + "\n");
        } else {
            out.write(
                    lower == upper
                            ? "4 " + NumberText.exact(lower) + "\n"
                            : "0 " + NumberText.exact(lower) + " " + NumberText.exact(upper) + "\n");
        }
    }

    private static void writeNonzeros(Writer out, String segment, double[] values) throws IOException {
        long count = Arrays.stream(values).filter(value -> value != 0).count();
        out.write(count > 0 ? segment + count + "\n" : "");
        for (int i = 0; i < values.length; i++) {
            out.write(values[i] != 0 ? i + " " + NumberText.exact(values[i]) + "\n" : "");
        }
    }

    private static void line(Writer out, String meaning, int... numbers) throws IOException {
        for (int number : numbers) {
            out.write(" " + number);
        }
        out.write("\t# " + meaning + "\n");
    }

    private static int longest(List<String> names) {
        return names.stream()
                .mapToInt(name -> name.getBytes(UTF_8).length)
                .max()
                .orElse(0);
    }

    private static void writeNames(Path file, List<String> names) throws IOException {
        OutputFiles.write(file, out -> {
            for (String name : names) {
                out.write(name.replace('\n', ' ').replace('\r', ' ') + "\n");
            }
        });
    }
}
