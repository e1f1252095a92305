package org.karush.nlp.barrier;

public final class Tune {
    public static long factorisations;

    static double get(String name, double value) {
        return Double.parseDouble(System.getProperty(name, "" + value));
    }

    static final boolean LOG = get("log", 0) > 0;
    static final double DC = get("dc", 1e-8);
    static final double EASY = get("easy", 2);
    static final double DOWN = get("down", 3);
    static final double UP = get("up", 8);
    static final boolean GN = get("gn", 0) > 0;
    static final double A = get("a", 0);
    static final double B = get("b", 0);
    static final double C = get("c", 0);
}
