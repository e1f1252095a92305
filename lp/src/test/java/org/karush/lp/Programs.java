package org.karush.lp;

import org.karush.lp.problem.ProgramData;

/** Lets the tests of other packages wrap what a reader returns. */
public final class Programs {
    private Programs() {}

    public static LinearProgram of(ProgramData data) {
        return new LinearProgram(data);
    }
}
