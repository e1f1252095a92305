package org.karush.cli.protocol;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.karush.cli.run.Destinations;
import org.karush.cli.run.ExitCode;
import org.karush.cli.run.Job;
import org.karush.cli.run.ModelSource;
import org.karush.cli.run.Result;
import org.karush.cli.run.Terminal;
import org.karush.core.internal.InputFiles;
import org.karush.nlp.Options;
import org.karush.nlp.format.nl.ModelFile;
import org.karush.nlp.format.nl.SolWriter;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.report.content.Caller;
import org.karush.report.content.Release;
import org.karush.report.text.LogLines;
import org.karush.report.text.TextReport;
import org.karush.verification.VerifierOptions;

/**
 * {@code karush STUB -AMPL key=value ...}, which is how AMPL, Pyomo and JuMP run a solver. The outcome is in STUB.sol,
 * and the exit code says only whether that file was written: a client that sees another code does not read it.
 */
public final class AmplDriver {
    public static final String FLAG = "-AMPL";
    public static final String VARIABLE = "karush_options";

    private AmplDriver() {}

    public static ExitCode run(List<String> args, @Nullable String environment, Terminal terminal) throws IOException {
        List<String> words = new ArrayList<>(args);
        words.remove(FLAG);
        if (words.isEmpty()) {
            throw new IllegalArgumentException("the model is missing; the call is karush STUB -AMPL key=value ...");
        }
        String stub = words.remove(0);
        String file = ModelSource.hasEnding(stub, "nl") ? stub : stub + ".nl";
        Path sol = Path.of(file).resolveSibling(InputFiles.stem(Path.of(file)) + ".sol");
        IpoptOptions options = new IpoptOptions(environment == null ? "" : environment, words, terminal);
        Destinations.check(sol, List.of());
        ModelSource source = new ModelSource(file, List.of(), Map.of());
        return source.attempt(terminal, false, () -> solve(source, sol, options, terminal));
    }

    private static ExitCode solve(ModelSource source, Path sol, IpoptOptions given, Terminal terminal)
            throws IOException {
        long begin = System.nanoTime();
        ModelFile read = source.open(terminal);
        ProblemBuilder model = read.model;
        for (int i = 0; !given.warmStart && i < model.constraintNames.size(); i++) {
            model.dualStart.set(i, 0);
        }
        Options options = given.printLevel >= IpoptOptions.LOG_LEVEL
                ? given.solver.listener(new LogLines(terminal::log)).build()
                : given.solver.build();
        VerifierOptions strictness =
                VerifierOptions.builder().rigorous(given.rigorous).build();
        Result result;
        try {
            result = new Job(source.file(), read, begin, strictness, Caller.PROTOCOL).solve(options, terminal);
        } catch (IllegalArgumentException outOfScope) {
            String message = "Karush " + Release.version() + ": not solved; " + outOfScope.getMessage();
            SolWriter.writeFailure(sol, read, message);
            terminal.log(message);
            return ExitCode.SUCCESS;
        }
        result.writeSol(sol);
        if (given.printLevel > 0) {
            terminal.print(TextReport.summary(result.outcome()));
        }
        return ExitCode.SUCCESS;
    }
}
