package org.karush.cli.protocol;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.karush.cli.run.Destinations;
import org.karush.cli.run.ExitCode;
import org.karush.cli.run.Job;
import org.karush.cli.run.ModelSource;
import org.karush.cli.run.Result;
import org.karush.cli.run.Terminal;
import org.karush.core.internal.InputFiles;
import org.karush.nlp.Options;
import org.karush.nlp.format.nl.ModelFile;
import org.karush.nlp.format.nl.NlReader;
import org.karush.nlp.format.nl.SolWriter;
import org.karush.report.content.Caller;
import org.karush.report.content.Release;
import org.karush.report.text.TextReport;
import org.karush.verification.VerifierOptions;

/**
 * {@code karush STUB -AMPL key=value ...}, which is how AMPL, Pyomo and JuMP run a solver. The outcome is in STUB.sol,
 * and the exit code says only whether that file was written: a client that sees another code does not read it.
 */
public final class AmplDriver {
    public static final String FLAG = "-AMPL";

    private final Client client;
    private final Terminal terminal;
    private final IpoptOptions given;
    private final String file;
    private final Path sol;

    private AmplDriver(Client client, Terminal terminal, String stub, List<String> arguments) {
        this.client = client;
        this.terminal = terminal;
        given = new IpoptOptions(OptionSources.gather(client, arguments, terminal), terminal);
        file = ModelSource.hasEnding(stub, "nl") ? stub : stub + ".nl";
        sol = Path.of(file).resolveSibling(InputFiles.stem(Path.of(file)) + ".sol");
    }

    public static ExitCode run(List<String> args, Client client, Terminal terminal) throws IOException {
        List<String> words = new ArrayList<>(args);
        words.remove(FLAG);
        if (words.isEmpty()) {
            throw new IllegalArgumentException("the model is missing; the call is karush STUB -AMPL key=value ...");
        }
        AmplDriver driver = new AmplDriver(client, terminal, words.get(0), words.subList(1, words.size()));
        Destinations.check(driver.sol, List.of());
        return new ModelSource(driver.file, List.of(), Map.of()).attempt(terminal, false, driver::solve);
    }

    private ExitCode solve() throws IOException {
        long begin = System.nanoTime();
        // Reading counts against the time limit but is never cut short, since a .sol file needs the model's sizes.
        ModelFile read = NlReader.read(Path.of(file));
        for (String notice : read.notices) {
            terminal.notice(notice);
        }
        given.adjust(read.model);
        IpoptLog log = new IpoptLog(this::log);
        // The millions of pivots in a search for integers would be no use to anyone.
        if (given.printLevel >= IpoptOptions.LOG_LEVEL && read.model.integer.isEmpty()) {
            given.solver.listener(log);
        }
        VerifierOptions strictness =
                VerifierOptions.builder().rigorous(given.rigorous).build();
        Options options = given.solver.build();
        Result result;
        try {
            result = new Job(file, read, begin, strictness, Caller.PROTOCOL).solve(options, terminal);
        } catch (IllegalArgumentException outOfScope) {
            refuse(read, String.valueOf(outOfScope.getMessage()));
            return ExitCode.SUCCESS;
        }
        result.writeSol(sol);
        if (given.printLevel > 0) {
            log("\nNumber of Iterations....: "
                    + log.finish(result.outcome().solution().iterations()) + "\n");
            terminal.print(IpoptLog.apartFromRows(TextReport.summary(result.outcome())));
            terminal.print("\nEXIT: " + result.ending() + "\n");
        }
        return ExitCode.SUCCESS;
    }

    private void refuse(ModelFile read, String reason) throws IOException {
        String message = "Karush " + Release.version() + ": not solved;\n" + reason.replaceAll("\\R", " ");
        if (client.expectsIpopt()) {
            SolWriter.writeStartAsFailure(sol, read, message);
        } else {
            SolWriter.writeFailure(sol, read, message);
        }
        terminal.log(message.replace('\n', ' '));
    }

    /** Ipopt's log is on standard output, and Karush's on standard error. */
    private void log(String line) {
        if (!client.expectsIpopt()) {
            terminal.log(line);
            return;
        }
        try {
            terminal.print(line + "\n");
        } catch (IOException expected) {
            // A closed pipe must not cost the answer, which goes to a file.
        }
    }
}
