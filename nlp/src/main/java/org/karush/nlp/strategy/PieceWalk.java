package org.karush.nlp.strategy;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.transform.kink.Piece;
import org.karush.nlp.transform.kink.SolvedPiece;
import org.karush.nlp.transform.kink.Survey;

/**
 * Solves a problem one smooth piece at a time, for kinks that cannot be rewritten: in an equation, in an {@code if}, or
 * in a table that bends both ways. It finds the optimum of a piece, and crosses the sides beyond which the Lagrangian
 * still falls (Griewank and Walther, Optimization Methods and Software 34, 2019). Where there is no such side, the
 * duals are those of the problem itself.
 */
final class PieceWalk {
    private static final int MOST_PIECES = 500;

    /** Where crossing together leads nowhere, up to so many sides are also crossed one at a time. */
    private static final int MOST_SINGLE_CROSSINGS = 32;

    private final Problem problem;
    private final BiFunction<ProblemBuilder, Problem, Answer> solver;
    private final Set<Map<Piece.Switch, Integer>> visited = new HashSet<>();

    /** Whether a piece beside the present one was left without a verdict, so that it may hold a better point. */
    private boolean doubtful;

    PieceWalk(Problem problem, BiFunction<ProblemBuilder, Problem, Answer> solver) {
        this.problem = problem;
        this.solver = solver;
    }

    /**
     * Returns where the walk from an answer ends, which is optimal or stalled. It is null if the walk finds no feasible
     * piece, or if the answer is an optimum and nothing better lies beyond its kinks.
     *
     * @param x a point at the answer or just beside it, whose piece is the first
     */
    @Nullable
    Answer from(Answer start, double[] x) {
        SolvedPiece here = visit(new Piece(new Survey(problem), x, Map.of()).across(List.of(), start.x));
        while (here != null && Forms.isConflict(here.answer)) {
            here = cross(here, here.exits);
        }
        if (here == null || !Forms.isOptimal(here.answer)) {
            return null;
        }
        for (SolvedPiece next = here; next != null; next = onwards(here)) {
            here = next;
            doubtful = false;
        }
        if (Forms.isOptimal(start) && here.gainOver(start) <= 0) {
            return null;
        }
        Answer answer = here.back();
        return doubtful || !here.agreesWith(answer) ? answer.withStatus(Status.STALLED) : answer;
    }

    /**
     * Returns a neighbouring piece whose optimum is no worse, or null. One that is only as good has other multipliers,
     * as after a degenerate pivot of the simplex method.
     */
    private @Nullable SolvedPiece onwards(SolvedPiece here) {
        List<Piece.Exit> downhill = here.downhillExits();
        SolvedPiece next = downhill.isEmpty() ? null : cross(here, downhill);
        if (next != null && Forms.isOptimal(next.answer) && next.gainOver(here.answer) >= 0) {
            return next;
        }
        doubtful |= downhill.size() > MOST_SINGLE_CROSSINGS;
        for (int k = 0; k < downhill.size() && downhill.size() <= MOST_SINGLE_CROSSINGS; k++) {
            next = cross(here, downhill.subList(k, k + 1));
            if (next != null && Forms.isOptimal(next.answer) && next.gainOver(here.answer) >= 0) {
                return next;
            }
        }
        return null;
    }

    private @Nullable SolvedPiece cross(SolvedPiece from, List<Piece.Exit> exits) {
        return visit(from.piece.across(exits, from.answer.x));
    }

    /** Solves a piece, unless that was done before or too many have been. */
    private @Nullable SolvedPiece visit(Piece piece) {
        doubtful |= visited.size() >= MOST_PIECES;
        if (visited.size() >= MOST_PIECES || !visited.add(piece.choices)) {
            return null;
        }
        Problem form = piece.restatement.model.build();
        SolvedPiece solved = new SolvedPiece(piece, form, solver.apply(piece.restatement.model, form));
        doubtful |= !Forms.isOptimal(solved.answer) && !Forms.isConflict(solved.answer);
        return solved;
    }
}
