package org.karush.nlp.method.barrier;

import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.StoppingTest;
import org.karush.nlp.numeric.Units;

/** What all the attempts of one solve share. */
final class Workspace {
    final Monitor monitor;
    final double tolerance;
    final StoppingTest test;
    final Divergence divergence;
    final ScaledProblem scaled;
    final KktMatrix matrix;

    /** Sets up at the first point where the problem is defined, at which it must have been differentiated. */
    Workspace(SmoothProblem problem, Monitor monitor, Settings settings) {
        this.monitor = monitor;
        tolerance = Math.min(settings.tolerance(), StoppingTest.CONTRACT);
        int threads = settings.threads();
        test = new StoppingTest(problem, new Units(problem));
        divergence = new Divergence(problem, monitor);
        scaled = new ScaledProblem(problem);
        scaled.rescale(test.units);
        matrix = new KktMatrix(scaled, threads, settings.limitedMemoryHessian(), monitor);
    }

    /** Readies the scaling and the matrix for an attempt from the problem's current point. */
    void restart(Tactics tactics) {
        scaled.rescale(test.units);
        matrix.restart(tactics);
    }
}
