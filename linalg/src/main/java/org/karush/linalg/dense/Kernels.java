package org.karush.linalg.dense;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/**
 * Finds the fastest kernel.
 *
 * <p>The Vector API is there only if the JVM was started with {@code --add-modules jdk.incubator.vector}, and it is a
 * hundred times slower than plain loops until the optimising compiler has been at it. So the first factorisation that
 * wants it starts a daemon thread, which exercises the vector kernel until it outruns the plain one and then ends.
 * Factorisations change over when that happens, which alters no bit of their results.
 */
public final class Kernels {
    /** The kernel that needs nothing of the JVM. */
    public static final Kernel PLAIN = new PlainKernel();

    /** Below this much work, done many times, the vector kernel cannot repay its compilation. */
    private static final double LEAST_VECTOR_FLOPS = 2e6;

    private static final CompletableFuture<Kernel> WINNER = new CompletableFuture<>();

    private Kernels() {}

    /** Has the search for a faster kernel begin, if work of this size can repay it. */
    public static void prepareFor(double flops) {
        if (flops >= LEAST_VECTOR_FLOPS) {
            Trial.begin();
        }
    }

    /** Returns the kernel that is fastest at present. */
    public static Kernel fastest() {
        return WINNER.getNow(PLAIN);
    }

    /** Returns the vector kernel, compiled or not, if this JVM has the Vector API. */
    public static Optional<Kernel> vector() {
        Optional<Module> api = ModuleLayer.boot().findModule("jdk.incubator.vector");
        if (api.isEmpty()) {
            return Optional.empty();
        }
        try {
            Kernels.class.getModule().addReads(api.get());
            return Optional.of(Class.forName("org.karush.linalg.dense.VectorKernel")
                    .asSubclass(Kernel.class)
                    .getDeclaredConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException | LinkageError changedIncubator) {
            return Optional.empty();
        }
    }

    /** The race between the kernels, run once. */
    private static final class Trial implements Runnable {
        private static final int SIZE = 52;
        private static final int MOST_ROUNDS = 3000;
        private static final int WINS_IN_A_ROW = 3;
        /** These rounds are enough to draw the compiler. After them, the trial mostly waits for it. */
        private static final int EAGER_ROUNDS = 30;

        private static final long LONGEST_PAUSE_NANOS = 20_000_000;

        static {
            Thread thread = new Thread(null, new Trial(), "karush-kernel-trial", 0, false);
            thread.setDaemon(true);
            thread.start();
        }

        private final Panel panel = new Panel();
        private final double[] front = new double[Packed.triangle(SIZE) + Panel.PADDING];

        /** The first call initialises the class, which starts the thread. */
        static void begin() {}

        @Override
        public void run() {
            Kernel vector = vector().orElse(PLAIN);
            if (vector instanceof PlainKernel) {
                return;
            }
            panel.reserve(SIZE, Panel.WIDTH);
            for (int round = 0, wins = 0; round < MOST_ROUNDS; round++) {
                panel.count = Panel.WIDTH - round % 16;
                long nanos = time(vector);
                wins = nanos < time(PLAIN) ? wins + 1 : 0;
                if (wins == WINS_IN_A_ROW) {
                    WINNER.complete(vector);
                    return;
                }
                LockSupport.parkNanos(round < EAGER_ROUNDS ? 0 : Math.min(LONGEST_PAUSE_NANOS, 8 * nanos));
            }
        }

        private long time(Kernel kernel) {
            long start = System.nanoTime();
            for (int k = 0; k < 4; k++) {
                kernel.prepare(panel, SIZE);
            }
            kernel.applyToFront(panel, front, 0, 0, SIZE, panel.scratch(SIZE));
            return System.nanoTime() - start;
        }
    }
}
