package org.karush.cli.command;

import java.io.IOException;
import java.util.List;
import org.karush.cli.run.ExitCode;
import org.karush.cli.run.Terminal;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * One subcommand of karush. To add another, extend this class and list it in {@code Main}.
 *
 * <p>A command declares its options as fields, through picocli's programmatic interface: its annotations are read by
 * reflection, which takes longer than all the rest of a small run.
 */
public abstract class Command {
    public final CommandSpec spec;

    Command(String name, String description, String examples) {
        spec = spec(name, description);
        spec.usageMessage().footer("\nExamples:\n" + examples.indent(2).stripTrailing());
    }

    /**
     * Does the work, once the arguments are parsed.
     *
     * @throws IllegalArgumentException for bad input or usage, with the message for the user
     */
    public abstract ExitCode run(Terminal terminal) throws IOException;

    public static CommandSpec spec(String name, String description) {
        CommandSpec spec = CommandSpec.create().name(name);
        spec.usageMessage().description(description).sortOptions(false).abbreviateSynopsis(true);
        return spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Print this help.")
                .build());
    }

    /** Declares an option that takes no value. */
    final Flag flag(String name, String description) {
        return new Flag(add(OptionSpec.builder(name).type(boolean.class), description));
    }

    /** Declares an option that takes one value. */
    final OptionSpec option(String name, String label, Class<?> type, String description) {
        return add(OptionSpec.builder(name).paramLabel(label).type(type), description);
    }

    /** Declares an option that takes one value, and may be given many times. */
    final Repeated repeated(String name, String label, String description) {
        return new Repeated(add(
                OptionSpec.builder(name).paramLabel(label).type(List.class).auxiliaryTypes(String.class), description));
    }

    final OptionSpec add(OptionSpec.Builder builder, String description) {
        OptionSpec option = builder.description(description).build();
        spec.addOption(option);
        return option;
    }

    /** Declares the names of files, of which there must be so many, such as "1..*". */
    final PositionalParamSpec files(String label, String arity, String description) {
        PositionalParamSpec files = PositionalParamSpec.builder()
                .paramLabel(label)
                .hideParamSyntax(true)
                .arity(arity)
                .required(true)
                .type(List.class)
                .auxiliaryTypes(String.class)
                .description(description)
                .build();
        spec.addPositional(files);
        return files;
    }

    /** An option with any number of values. */
    record Repeated(OptionSpec option) {
        List<String> values() {
            List<String> given = option.getValue();
            return given == null ? List.of() : given;
        }
    }

    /** An option that is either given or not. */
    record Flag(OptionSpec option) {
        boolean isSet() {
            return Boolean.TRUE.equals(option.getValue());
        }
    }
}
