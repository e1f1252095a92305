package org.karush.verification.scale;

import java.util.Arrays;
import org.karush.verification.scale.Anatomy.Link;

/** Finds where two powers of one variable in a sum are equal: x⁴ − 8x² has the scale √8, though it has no constant. */
final class Monomials {
    private final Anatomy anatomy;

    /** A part of positive degree is {@code coefficient × variable ^ degree}, up to its sign. */
    private final double[] degrees;

    private final double[] coefficients;
    private final int[] variables;

    private Monomials(Anatomy anatomy) {
        this.anatomy = anatomy;
        degrees = new double[anatomy.parts];
        coefficients = new double[anatomy.parts];
        variables = new int[anatomy.parts];
        for (int part = 0; part < anatomy.firstFunction; part++) {
            classify(part);
        }
    }

    /** Returns for each variable the least size at which two of its terms are equal, or infinity. */
    static double[] crossings(Anatomy anatomy) {
        return new Monomials(anatomy).crossings();
    }

    private double[] crossings() {
        double[] crossings = new double[anatomy.variables];
        Arrays.fill(crossings, Double.POSITIVE_INFINITY);
        int[] lastEdges = new int[anatomy.variables];
        Arrays.fill(lastEdges, -1);
        for (int part = anatomy.variables; part < anatomy.parts; part++) {
            for (int e = anatomy.starts[part]; e < anatomy.starts[part + 1] && anatomy.isSum(part); e++) {
                int term = anatomy.operands[e];
                if (degrees[term] > 0 && coefficient(e) > 0) {
                    int j = variables[term];
                    int last = lastEdges[j];
                    if (last >= anatomy.starts[part] && degrees[anatomy.operands[last]] != degrees[term]) {
                        double excess = degrees[term] - degrees[anatomy.operands[last]];
                        crossings[j] = Math.min(crossings[j], Math.pow(coefficient(last) / coefficient(e), 1 / excess));
                    }
                    lastEdges[j] = e;
                }
            }
        }
        return crossings;
    }

    private double coefficient(int edge) {
        return Math.abs(anatomy.slopes[edge]) * coefficients[anatomy.operands[edge]];
    }

    private void classify(int part) {
        if (part < anatomy.variables) {
            set(part, part, 1, 1);
            return;
        }
        int e = anatomy.starts[part];
        int count = anatomy.starts[part + 1] - e;
        int a = anatomy.operands[e];
        double constant = anatomy.constants[part];
        if (anatomy.links[e] == Link.POWER) {
            set(part, variables[a], degrees[a] * constant, Math.pow(coefficients[a], constant));
        } else if (anatomy.links[e] == Link.TERM && count == 1 && constant == 0) {
            set(part, variables[a], degrees[a], coefficient(e));
        } else if (count == 2 && anatomy.links[e + 1] == Link.FACTOR && constant == 1) {
            int b = anatomy.operands[e + 1];
            if (degrees[a] > 0 && degrees[b] > 0 && variables[a] == variables[b]) {
                set(part, variables[a], degrees[a] + degrees[b], coefficients[a] * coefficients[b]);
            }
        }
    }

    private void set(int part, int variable, double degree, double coefficient) {
        variables[part] = variable;
        degrees[part] = degree;
        coefficients[part] = coefficient;
    }
}
