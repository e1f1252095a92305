package org.karush.cli;

/** How a run ended, from best to worst. */
enum ExitCode {
    /** Every answer was verified optimal, or the command has no answers to verify. */
    SUCCESS(0),
    OTHER_OUTCOME(1),
    BAD_INPUT(2);

    final int number;

    ExitCode(int number) {
        this.number = number;
    }

    ExitCode worse(ExitCode other) {
        return other.number > number ? other : this;
    }
}
