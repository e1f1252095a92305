package org.karush.nlp.conic;

/** The hidden side of a cone program or its solution. See {@link ConeProblem#of}. */
public abstract class ConeState {
    protected ConeState() {}

    /** For Karush's own modules. */
    protected abstract ConeProblem problem();
}
