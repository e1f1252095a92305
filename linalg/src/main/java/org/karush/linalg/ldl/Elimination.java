package org.karush.linalg.ldl;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.karush.linalg.dense.Kernel;
import org.karush.linalg.dense.Kernels;

/** One pass of numerical elimination over all segments. */
final class Elimination implements Crew.Job {
    /** Below this much work in large fronts, the vector kernel cannot repay its compilation. */
    private static final double LEAST_VECTOR_FLOPS = 2e6;

    final ScaledMatrix matrix;
    final Factors factors;
    final Crew crew;
    Kernel kernel;

    private final boolean hasFixedKernel;
    private final boolean seeksFasterKernel;
    private final FrontWorker[] workers;
    /** How many more negative pivots are allowed. */
    private final AtomicInteger allowance = new AtomicInteger();

    Elimination(ScaledMatrix matrix, Factors factors, Crew crew, @Nullable Kernel fixedKernel) {
        this.matrix = matrix;
        this.factors = factors;
        this.crew = crew;
        kernel = fixedKernel == null ? Kernels.PLAIN : fixedKernel;
        hasFixedKernel = fixedKernel != null;
        seeksFasterKernel = factors.flops(SmallFront.LARGEST_SIZE) >= LEAST_VECTOR_FLOPS;
        workers = new FrontWorker[crew.size];
        for (int member = 0; member < workers.length; member++) {
            workers[member] = new FrontWorker(this, member);
        }
    }

    /** Factors the matrix. Returns false, with the work unfinished, if it has too many negative pivots. */
    boolean factor(double threshold, int mostNegative) {
        if (!hasFixedKernel) {
            kernel = seeksFasterKernel ? Kernels.fastest() : Kernels.fastestSoFar();
        }
        factors.pivots.threshold(threshold);
        allowance.set(mostNegative);
        crew.traverse(this, true);
        return allowance.get() >= 0;
    }

    FrontWorker worker(int member) {
        return workers[member];
    }

    @Override
    public void run(int segment, int member) {
        int mostNegative = allowance.get();
        if (mostNegative >= 0) {
            workers[member].factor(segment, mostNegative);
            allowance.addAndGet(-factors.segments[segment].negativeCount);
        }
    }
}
