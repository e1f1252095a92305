package org.karush.nlp.barrier;

import org.karush.nlp.solver.Monitor;
import org.karush.nlp.solver.SmoothProblem;
import org.karush.nlp.solver.StoppingTest;
import org.karush.nlp.solver.Units;

/** What all the attempts of one solve share. */
final class Workspace {
    final Monitor monitor;
    final double tolerance;
    final StoppingTest test;
    final Divergence divergence;
    final ScaledProblem scaled;
    final KktMatrix matrix;

    /** Sets up at the first point where the problem is defined, at which it must have been differentiated. */
    Workspace(SmoothProblem problem, Monitor monitor, double tolerance, int threads, Tactics first) {
        this.monitor = monitor;
        this.tolerance = tolerance;
        test = new StoppingTest(problem, new Units(problem));
        divergence = new Divergence(problem);
        scaled = new ScaledProblem(problem);
        scaled.rescale(test.units, first.steepest());
        matrix = new KktMatrix(scaled, threads);
    }
}
