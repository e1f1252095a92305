package org.karush.cli.command;

import java.io.IOException;
import org.karush.cli.run.ExitCode;
import org.karush.cli.run.Terminal;
import picocli.AutoComplete;

/** {@code karush completion}: prints the script by which a shell completes commands and options. */
public final class CompletionCommand extends Command {
    public CompletionCommand() {
        super("completion", "Prints a completion script for bash or zsh.", "source <(karush completion)");
    }

    @Override
    public ExitCode run(Terminal terminal) throws IOException {
        terminal.print(AutoComplete.bash("karush", spec.root().commandLine()));
        return ExitCode.SUCCESS;
    }
}
