package org.karush.lp;

/** One side of a row or of a variable's bounds, as a member of a {@link LpSolution#conflict conflict}. */
public final class Bound {
    private final boolean row;
    private final int index;
    private final String name;
    private final boolean upper;
    private final double value;

    Bound(boolean row, int index, String name, boolean upper, double value) {
        this.row = row;
        this.index = index;
        this.name = name;
        this.upper = upper;
        this.value = value;
    }

    /** Returns whether this bounds a row, rather than a variable. */
    public boolean isRow() {
        return row;
    }

    /** Returns the index of the row or variable. */
    public int index() {
        return index;
    }

    /** Returns the name of the row or variable. */
    public String name() {
        return name;
    }

    /** Returns whether this is the upper bound, rather than the lower. */
    public boolean isUpper() {
        return upper;
    }

    /** Returns the bound's value. */
    public double value() {
        return value;
    }

    /** Returns text such as {@code row hours <= 18.0}. */
    @Override
    public String toString() {
        return (row ? "row " : "variable ") + name + (upper ? " <= " : " >= ") + value;
    }
}
