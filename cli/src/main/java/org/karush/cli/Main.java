package org.karush.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.karush.cli.command.Command;
import org.karush.cli.command.CompletionCommand;
import org.karush.cli.command.ConvertCommand;
import org.karush.cli.command.SolveCommand;
import org.karush.cli.command.SweepCommand;
import org.karush.cli.command.VerifyCommand;
import org.karush.cli.protocol.AmplDriver;
import org.karush.cli.protocol.Client;
import org.karush.cli.run.Destinations;
import org.karush.cli.run.ExitCode;
import org.karush.cli.run.StandardError;
import org.karush.cli.run.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Finds the command that the arguments name, and runs it. */
public final class Main {
    private static final String EXAMPLES = """

            Examples:
              karush solve can.mod                      solve, verify and report
              karush solve plant.mod july.dat --set price=42 --report july.html
              karush solve --json *.nl                  one line of JSON for each file
              karush sweep can.mod --cases areas.csv --out results.csv
              karush verify grid.nl grid.sol            check any solver's answer
              karush grid.nl -AMPL max_iter=100         as AMPL, Pyomo and JuMP call it

            Exit codes: 0 every answer verified optimal, 1 another outcome, 2 bad input.
            'karush COMMAND --help' describes a command.""";

    private Main() {}

    /** Runs the command and exits. */
    public static void main(String[] args) {
        // Looking for the classes of converters that are never used would cost more than a small solve.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time).*");
        Terminal terminal = new Terminal(new FileOutputStream(FileDescriptor.out), StandardError.open());
        Runtime.getRuntime().addShutdownHook(terminal.interruption);
        ExitCode code = ExitCode.OTHER_OUTCOME;
        try {
            code = run(terminal, Client.ofThisProcess(), args);
        } finally {
            terminal.interruption.finish(code);
        }
        System.exit(code.number);
    }

    static ExitCode run(Terminal terminal, Client client, String... args) {
        try {
            return dispatch(terminal, client, args);
        } catch (ParameterException e) {
            terminal.error(String.valueOf(e.getMessage()));
            if (e instanceof UnmatchedArgumentException unmatched
                    && !unmatched.getSuggestions().isEmpty()) {
                terminal.log("Did you mean " + unmatched.getSuggestions().get(0) + "?");
            }
            terminal.log("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        } catch (IllegalArgumentException e) {
            terminal.error(String.valueOf(e.getMessage()));
        } catch (IOException | UncheckedIOException e) {
            terminal.error(Destinations.explain(e));
        }
        return ExitCode.BAD_INPUT;
    }

    private static List<Command> commands() {
        return List.of(
                new SolveCommand(),
                new SweepCommand(),
                new VerifyCommand(),
                new ConvertCommand(),
                new CompletionCommand());
    }

    private static ExitCode dispatch(Terminal terminal, Client client, String[] args) throws IOException {
        if (args.length == 1 && (args[0].equals("-v") || args[0].equals("--version"))) {
            terminal.print(
                    client.version() + "\n"); // Without building the parser, since Pyomo allows as little as 1 s.
            return ExitCode.SUCCESS;
        }
        if (List.of(args).contains(AmplDriver.FLAG)) {
            return AmplDriver.run(List.of(args), client, terminal);
        }
        if (args.length > 0 && args[0].equals("help")) {
            return dispatch(
                    terminal, client, args.length > 1 ? new String[] {args[1], "--help"} : new String[] {"--help"});
        }
        if (args.length > 0 && args[0].contains(".") && !args[0].startsWith("-")) {
            throw new IllegalArgumentException("a command must come first, as in: karush solve " + args[0]);
        }
        List<Command> commands = commands();
        CommandLine parser = parser(commands);
        ParseResult parsed = parser.parseArgs(args);
        ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        if (parsed.isVersionHelpRequested()) {
            terminal.print(client.version() + "\n");
            return ExitCode.SUCCESS;
        }
        if (parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
            terminal.print(chosen.commandSpec().commandLine().getUsageMessage(Ansi.OFF));
            return ExitCode.SUCCESS;
        }
        for (Command command : commands) {
            if (command.spec.name().equals(chosen.commandSpec().name())) {
                return command.run(terminal);
            }
        }
        terminal.log(parser.getUsageMessage(Ansi.OFF).stripTrailing());
        return ExitCode.BAD_INPUT;
    }

    private static CommandLine parser(List<Command> commands) {
        CommandSpec root = Command.spec("karush", "Solves smooth constrained problems, and checks the answers.");
        root.usageMessage().footer(EXAMPLES);
        root.addOption(OptionSpec.builder("-v", "--version")
                .versionHelp(true)
                .description("Print the version.")
                .build());
        for (Command command : commands) {
            root.addSubcommand(command.spec.name(), command.spec);
        }
        // A file's name may start with @.
        return new CommandLine(root).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    }
}
