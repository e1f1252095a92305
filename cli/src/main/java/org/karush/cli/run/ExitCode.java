package org.karush.cli.run;

/** How a run ended, from best to worst. */
public enum ExitCode {
    /** Every answer was verified optimal, or the command has no answers to verify. */
    SUCCESS(0),
    OTHER_OUTCOME(1),
    BAD_INPUT(2);

    public final int number;

    ExitCode(int number) {
        this.number = number;
    }

    public ExitCode worse(ExitCode other) {
        return other.number > number ? other : this;
    }
}
