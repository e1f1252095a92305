package org.karush.nlp.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.core.InvalidInputException;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.Handles;
import org.karush.core.internal.InputFiles;
import org.karush.core.internal.Names;
import org.karush.lp.format.ProgramFile;
import org.karush.lp.network.DimacsFile;
import org.karush.nlp.format.ampl.ModReader;
import org.karush.nlp.format.nl.ModelFile;
import org.karush.nlp.format.nl.NlReader;
import org.karush.nlp.format.nl.NlWriter;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.problem.Quantities;

/** Reads a model in the format that its file's ending names. Every failure is an {@link InvalidInputException}. */
public final class ModelFiles {
    private ModelFiles() {}

    /** As {@link #open(Path, List, Map, Deadline)}, which only an interrupt then stops. */
    public static ModelFile open(Path file, List<Path> dataFiles, Map<String, String> overrides) {
        return open(file, dataFiles, overrides, Deadline.none());
    }

    /**
     * Returns the model in a file, with what else the reader found.
     *
     * @param dataFiles the .dat files of a .mod or .run file; with none, the one beside a .mod file is read if it
     *     exists
     * @param overrides values, as text, that replace what the files give to these parameters
     * @throws Deadline.Passed if the deadline passes first
     */
    public static ModelFile open(Path file, List<Path> dataFiles, Map<String, String> overrides, Deadline deadline) {
        String ending = InputFiles.ending(file);
        if (!ending.equals("mod") && !ending.equals("run") && !(dataFiles.isEmpty() && overrides.isEmpty())) {
            throw refusal(file, "only a .mod file takes data files or values for parameters");
        }
        try {
            return switch (ending) {
                case "nl" -> noteHugeBound(file, NlReader.read(file, deadline));
                case "mod", "run" -> {
                    ModReader.Content content = ModReader.read(file, dataFiles, overrides, deadline);
                    yield noteHugeBound(file, new ModelFile(content.model(), content.notices(), content.files()));
                }
                case "mps", "qps", "lp" -> fromProgram(file, ProgramFile.read(file, deadline));
                case "min", "max", "asn", "dimacs" -> readNetwork(file);
                case "dat-s" ->
                    throw refusal(file, "this is a cone program, which only karush solve and ConeProgram.read take");
                case "dat" -> readLoneData(file);
                default ->
                    throw refusal(file, "the ending names no format; expected .mod, .run, .nl, .mps, .qps or .lp");
            };
        } catch (OutOfMemoryError e) {
            // All that the reader allocated is unreachable by now, so the caller can go on.
            long heap = Runtime.getRuntime().maxMemory() >> 20;
            throw refusal(file, "the model does not fit in the Java heap of " + heap + " MiB");
        }
    }

    /** Writes a model as a .nl file, with its names in .col and .row files beside it. */
    public static void write(ProblemBuilder model, Path file) throws IOException {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".nl")) {
            throw new IllegalArgumentException("cannot write " + file + ": a model is written only as a .nl file");
        }
        NlWriter.write(model.build(), file);
    }

    /**
     * In these formats a bound is as written, since 1e23 molecules are a fair limit. But its author may have meant
     * none.
     */
    private static ModelFile noteHugeBound(Path file, ModelFile content) {
        ProblemBuilder model = content.model;
        String name = hugelyBounded(model.variableNames, model.variableLower, model.variableUpper, model);
        name = name != null
                ? name
                : hugelyBounded(model.constraintNames, model.constraintLower, model.constraintUpper, model);
        return name == null
                ? content
                : content.withNotice(file + ": '" + name
                        + "' has a bound of size 1e20 or more. Karush holds it to that bound,"
                        + " which other solvers would ignore; if you mean no bound, leave it out");
    }

    private static @Nullable String hugelyBounded(
            Names names, Quantities lower, Quantities upper, ProblemBuilder model) {
        for (int i = 0; i < names.size(); i++) {
            double least = stated(lower, i, model);
            double most = stated(upper, i, model);
            boolean huge = (Double.isFinite(least) && least <= -ProgramFile.NO_BOUND)
                    || (Double.isFinite(most) && most >= ProgramFile.NO_BOUND);
            if (huge && least != most) {
                return names.get(i);
            }
        }
        return null;
    }

    /** Returns a bound that is a number, or a parameter with or without a sign, and otherwise NaN. */
    private static double stated(Quantities bounds, int index, ProblemBuilder model) {
        int node = bounds.formula(index);
        if (node == Quantities.NUMBER) {
            return bounds.number(index);
        }
        Graph graph = model.graph;
        boolean negated = graph.op(node) == Op.NEGATE;
        int leaf = negated ? graph.first(node) : node;
        return graph.op(leaf) == Op.PARAMETER
                ? (negated ? -1 : 1) * model.parameterValues.get(graph.index(leaf))
                : Double.NaN;
    }

    /** DIMACS files often end in .dat too. Theirs starts with a comment line or the problem line. */
    private static ModelFile readLoneData(Path file) {
        byte[] text = InputFiles.text(file);
        if (!new String(text, 0, Math.min(text.length, 1000), UTF_8).matches("(?is)\\s*[cp]\\s.*")) {
            throw refusal(file, "a data file needs its .mod file before it");
        }
        return readNetwork(file);
    }

    private static ModelFile readNetwork(Path file) {
        return fromProgram(
                file,
                new ProgramFile(
                        file.toString(), Handles.state(DimacsFile.read(file).toProgram())));
    }

    private static ModelFile fromProgram(Path file, ProgramFile content) {
        ProblemBuilder model = ProgramModels.of(content, InputFiles.stem(file));
        return new ModelFile(model, content.notices(), List.of(file));
    }

    private static InvalidInputException refusal(Path file, String reason) {
        return new InvalidInputException(file.toString(), 0, reason);
    }
}
