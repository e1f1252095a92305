package org.karush.report.content;

import org.karush.core.Status;

/** How the user reached Karush, which decides what a report calls the settings that it recommends. */
public enum Caller {
    COMMAND("--iteration-limit", "--time-limit", "--method", "; --full-tables lists them"),
    PROTOCOL("max_iter", "max_wall_time", "method", ""),
    JAVA("iterationLimit", "timeLimit", "method", "; withFullTables() lists them");

    private final String iterationLimit;
    private final String timeLimit;
    private final String method;
    private final String onOmission;

    Caller(String iterationLimit, String timeLimit, String method, String onOmission) {
        this.iterationLimit = iterationLimit;
        this.timeLimit = timeLimit;
        this.method = method;
        this.onOmission = onOmission;
    }

    /** Names the limit at which a solve stopped with this status. */
    public String limit(Status status) {
        return status == Status.TIME_LIMIT ? timeLimit : iterationLimit;
    }

    /** Names the setting that chooses the method. */
    public String method() {
        return method;
    }

    /** Says how to ask for the global method. */
    public String globalMethod() {
        return this == JAVA ? "Method.GLOBAL" : method + (this == COMMAND ? " " : "=") + "global";
    }

    /** Returns the footnote of a table that lacks so many rows. */
    public String omission(int rows) {
        return "... and " + rows + " more" + onOmission;
    }
}
