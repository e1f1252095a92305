package org.karush.nlp.ampl;

import org.karush.nlp.problem.ProblemBuilder;

/** Reads the formula strings of the Java API. */
public final class Formulas {
    private Formulas() {}

    /** Returns the node of an expression. */
    public static int expression(ProblemBuilder builder, String text) {
        return new ScalarParser(builder, "formula", text).expression();
    }

    /** Adds an equation, inequality or range, and returns its index. */
    public static int constraint(ProblemBuilder builder, String name, String text) {
        return new ScalarParser(builder, "formula", text).constraint(name);
    }
}
