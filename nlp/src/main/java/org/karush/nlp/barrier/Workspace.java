package org.karush.nlp.barrier;

import org.karush.nlp.Options;
import org.karush.nlp.solver.Monitor;
import org.karush.nlp.solver.SmoothProblem;
import org.karush.nlp.solver.StoppingTest;
import org.karush.nlp.solver.Threads;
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
    Workspace(SmoothProblem problem, Monitor monitor, Options options) {
        this.monitor = monitor;
        tolerance = Math.min(options.tolerance(), StoppingTest.CONTRACT);
        int threads = Threads.allowedBy(options);
        test = new StoppingTest(problem, new Units(problem));
        divergence = new Divergence(problem, monitor);
        scaled = new ScaledProblem(problem);
        scaled.rescale(test.units);
        matrix = new KktMatrix(scaled, threads, options.limitedMemoryHessian(), monitor);
    }

    /** Readies the scaling and the matrix for an attempt from the problem's current point. */
    void restart(Tactics tactics) {
        scaled.rescale(test.units);
        matrix.restart(tactics);
    }
}
