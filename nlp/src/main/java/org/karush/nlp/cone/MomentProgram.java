package org.karush.nlp.cone;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.karush.core.Sense;
import org.karush.nlp.problem.conic.Cone;
import org.karush.nlp.problem.conic.ConeProblem;
import org.karush.nlp.problem.conic.ConeProblemBuilder;

/**
 * The program whose duals are a Gram matrix (Lasserre 2001). It has a variable for each monomial but 1, and minimises
 * the polynomial while the matrix M of products of the basis lies in the dual of the Gram matrix's cone. That takes far
 * fewer variables than one for each entry.
 */
final class MomentProgram {
    /** A row of the program has this multiple of Mᵢⱼ. */
    private record Term(int row, int i, int j, double coefficient) {}

    final ConeProblem problem;

    private final List<Monomial> basis;
    private final ConeProblemBuilder builder = new ConeProblemBuilder("moments", 0);
    private final Map<Monomial, Integer> moments = new HashMap<>();
    private final List<Term> terms = new ArrayList<>();

    MomentProgram(Polynomial polynomial, List<Monomial> basis, SumOfSquares.Form form) {
        this.basis = basis;
        builder.resetObjective(Sense.MINIMIZE, polynomial.constantTerm());
        polynomial.terms.tailMap(Monomial.ONE, false).forEach((term, cost) -> builder.setCost(moment(term), cost));
        if (form == SumOfSquares.Form.SEMIDEFINITE) {
            int row = builder.addBlock("matrix", Cone.SEMIDEFINITE, basis.size());
            for (int i = 0; i < basis.size(); i++) {
                for (int j = 0; j <= i; j++) {
                    add(row++, i, j, 1);
                }
            }
        } else {
            for (int i = 0; i < basis.size(); i++) {
                add(builder.addBlock("diagonal " + i, Cone.NONNEGATIVE, 1), i, i, 1);
                for (int j = 0; j < i; j++) {
                    addPair(i, j, form == SumOfSquares.Form.SCALED_DIAGONALLY_DOMINANT);
                }
            }
        }
        problem = builder.build();
    }

    /** Returns the G for which ⟨G, M⟩ is the sum of the rows, weighted by their duals. */
    double[][] gram(double[] duals) {
        double[][] gram = new double[basis.size()][basis.size()];
        for (Term term : terms) {
            double half = problem.weights[term.row] * duals[term.row] * term.coefficient / 2;
            gram[term.i][term.j] += half;
            gram[term.j][term.i] += half;
        }
        return gram;
    }

    /** Requires vᵀMv ≥ 0 for every v with just these two entries; or, if not scaled, for those that are ±1. */
    private void addPair(int i, int j, boolean scaled) {
        String name = "pair " + i + " " + j;
        if (scaled) {
            int row = builder.addBlock(name, Cone.ROTATED, 3);
            add(row, i, i, 1);
            add(row + 1, j, j, 1);
            add(row + 2, i, j, Math.sqrt(2));
        } else {
            int row = builder.addBlock(name, Cone.NONNEGATIVE, 2);
            for (int sign = -1; sign <= 1; sign += 2, row++) {
                add(row, i, i, 1);
                add(row, j, j, 1);
                add(row, i, j, 2 * sign);
            }
        }
    }

    private void add(int row, int i, int j, double coefficient) {
        terms.add(new Term(row, i, j, coefficient));
        if (i == 0 && j == 0) {
            builder.setOffset(row, coefficient);
        } else {
            builder.addEntry(row, moment(basis.get(i).times(basis.get(j))), coefficient);
        }
    }

    private int moment(Monomial monomial) {
        return moments.computeIfAbsent(monomial, unused -> builder.addVariable("moment " + moments.size()));
    }
}
