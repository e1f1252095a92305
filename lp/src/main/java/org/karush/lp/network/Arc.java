package org.karush.lp.network;

/** A directed arc of a {@link Network}. */
public final class Arc {
    private final String from;
    private final String to;
    private final double minimum;
    private final double capacity;
    private final double cost;

    Arc(String from, String to, double minimum, double capacity, double cost) {
        this.from = from;
        this.to = to;
        this.minimum = minimum;
        this.capacity = capacity;
        this.cost = cost;
    }

    /** Returns the node that the arc leaves. */
    public String from() {
        return from;
    }

    /** Returns the node that the arc enters. */
    public String to() {
        return to;
    }

    /** Returns the least flow allowed. */
    public double minimum() {
        return minimum;
    }

    /** Returns the greatest flow allowed, which may be infinite. */
    public double capacity() {
        return capacity;
    }

    /** Returns the cost of a unit of flow, which is also the arc's length in a path. */
    public double cost() {
        return cost;
    }

    /** Returns text such as {@code a->b}. */
    @Override
    public String toString() {
        return from + "->" + to;
    }
}
