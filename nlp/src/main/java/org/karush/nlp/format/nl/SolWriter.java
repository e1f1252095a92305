package org.karush.nlp.format.nl;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.karush.core.Status;
import org.karush.core.internal.OutputFiles;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;

/** Writes the .sol file by which AMPL, Pyomo and JuMP take an answer from a solver. */
public final class SolWriter {
    /** The result code for a failure. Clients read any code under 200 as success. */
    public static final int FAILURE = 500;

    /** The suffix in which AMPL's solvers return a direction of unboundedness. */
    static final String RAY = "unbdd";

    private SolWriter() {}

    /** Returns the result code that tells a client of a status. */
    public static int code(Status status) {
        return switch (status) {
            case OPTIMAL -> 0;
            case INFEASIBLE -> 200;
            case LOCALLY_INFEASIBLE -> 201;
            case UNBOUNDED -> 300;
            case ITERATION_LIMIT -> 400;
            case TIME_LIMIT -> 401;
            case CANCELLED -> 402;
            case STALLED -> 501;
            case EVALUATION_ERROR -> 502;
            case NO_MULTIPLIERS -> 503;
        };
    }

    /** Writes an answer to the model that was read as {@code source}. */
    public static void write(Path file, ModelFile source, Problem problem, Answer answer, String message, int code)
            throws IOException {
        OutputFiles.write(file, out -> {
            writeHead(out, message, source.options, answer.duals.length, answer.x.length, true);
            writeValues(out, answer.duals);
            writeValues(out, answer.x);
            out.write("objno 0 " + code + "\n");
            writeBoundDuals(
                    out, "ipopt_zU_out", answer.boundDuals, problem.variableBounds.upper, -problem.sense.sign());
            writeBoundDuals(out, "ipopt_zL_out", answer.boundDuals, problem.variableBounds.lower, problem.sense.sign());
            if (answer.ray != null) {
                double[] ray = answer.ray;
                writeSuffix(out, RAY, ray, j -> ray[j] != 0);
            }
        });
    }

    /** Says why a model was not solved, to a client that cannot do without values. They are the start and zeros. */
    public static void writeStartAsFailure(Path file, ModelFile source, String message) throws IOException {
        Problem problem = source.model.build();
        double[] rows = new double[problem.constraintCount()];
        Answer start = new Answer(
                Status.STALLED,
                message,
                Double.NaN,
                problem.start,
                rows,
                rows,
                new double[problem.variableCount()],
                null);
        write(file, source, problem, start, message, FAILURE);
    }

    /** Writes a file with no values, to say why a model was not solved. */
    public static void writeFailure(Path file, ModelFile source, String message) throws IOException {
        ProblemBuilder model = source.model;
        OutputFiles.write(file, out -> {
            writeHead(out, message, source.options, model.constraintNames.size(), model.variableNames.size(), false);
            out.write("objno 0 " + FAILURE + "\n");
        });
    }

    private static void writeHead(Writer out, String message, AmplOptions options, int m, int n, boolean withValues)
            throws IOException {
        // An empty line ends the message, and some clients look only for a line that starts with "Options".
        for (String line : message.lines().toList()) {
            if (!line.isBlank()) {
                out.write((line.strip().startsWith("Options") ? "- " : "") + line + "\n");
            }
        }
        boolean hasTolerance = AmplOptions.hasTolerance(options.values);
        out.write("\nOptions\n" + (options.values.length + (hasTolerance ? 2 : 0)) + "\n");
        for (int value : options.values) {
            out.write(value + "\n");
        }
        out.write(m + "\n" + (withValues ? m : 0) + "\n" + n + "\n" + (withValues ? n : 0) + "\n");
        if (hasTolerance) {
            out.write(options.tolerance + "\n");
        }
    }

    private static void writeValues(Writer out, double[] values) throws IOException {
        for (double value : values) {
            out.write(Double.toString(value));
            out.write('\n');
        }
    }

    /** Clients look up every finite bound, so one that does not bind gets a zero. */
    private static void writeBoundDuals(Writer out, String name, double[] duals, double[] bounds, double sign)
            throws IOException {
        double[] oneSide = new double[duals.length];
        Arrays.setAll(oneSide, j -> sign * duals[j] > 0 ? duals[j] : 0);
        writeSuffix(out, name, oneSide, j -> Double.isFinite(bounds[j]));
    }

    /** Writes a suffix on the variables whose indices pass a test. */
    private static void writeSuffix(Writer out, String name, double[] values, IntPredicate wanted) throws IOException {
        int count = 0;
        for (int j = 0; j < values.length; j++) {
            count += wanted.test(j) ? 1 : 0;
        }
        out.write("suffix 4 " + count + " " + (name.length() + 1) + " 0 0\n" + name + "\n");
        for (int j = 0; j < values.length; j++) {
            if (wanted.test(j)) {
                out.write(j + " " + values[j] + "\n");
            }
        }
    }
}
