package org.karush.linalg.ldl;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.karush.linalg.dense.Kernel;
import org.karush.linalg.dense.Kernels;

/** One pass of numerical elimination over all segments. */
final class Elimination implements Crew.Job {
    final ScaledMatrix matrix;
    final Factors factors;
    final Crew crew;
    private final @Nullable Kernel fixedKernel;

    private final FrontWorker[] workers;
    /** How many more negative pivots are allowed. */
    private final AtomicInteger allowance = new AtomicInteger();

    Elimination(ScaledMatrix matrix, Factors factors, Crew crew, @Nullable Kernel fixedKernel) {
        this.matrix = matrix;
        this.factors = factors;
        this.crew = crew;
        this.fixedKernel = fixedKernel;
        if (fixedKernel == null) {
            Kernels.prepareFor(factors.flops(SmallFront.LARGEST_SIZE));
        }
        workers = new FrontWorker[crew.size];
        for (int member = 0; member < workers.length; member++) {
            workers[member] = new FrontWorker(this, member);
        }
    }

    /** Factors the matrix. Returns false, with the work unfinished, if it has too many negative pivots. */
    boolean factor(double threshold, int mostNegative) {
        factors.pivots.threshold(threshold);
        allowance.set(mostNegative);
        crew.traverse(this, true);
        return allowance.get() >= 0;
    }

    /** Returns the kernel for the next update. It may change at any time. */
    Kernel kernel() {
        return fixedKernel != null ? fixedKernel : Kernels.fastest();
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
