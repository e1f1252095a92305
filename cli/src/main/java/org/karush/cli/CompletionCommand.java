package org.karush.cli;

import java.io.IOException;
import picocli.AutoComplete;

/** {@code karush completion}: prints the script by which a shell completes commands and options. */
final class CompletionCommand extends Command {
    CompletionCommand() {
        super("completion", "Prints a completion script for bash or zsh.", "source <(karush completion)");
    }

    @Override
    ExitCode run(Terminal terminal) throws IOException {
        terminal.print(AutoComplete.bash("karush", spec.root().commandLine()));
        return ExitCode.SUCCESS;
    }
}
