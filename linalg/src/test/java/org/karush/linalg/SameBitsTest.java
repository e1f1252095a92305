package org.karush.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.karush.core.internal.Deadline;
import org.karush.linalg.dense.Kernel;
import org.karush.linalg.dense.Kernels;
import org.karush.linalg.dense.Packed;
import org.karush.linalg.dense.Panel;
import org.karush.linalg.ldl.Multifrontal;
import org.karush.linalg.ldl.Plan;
import org.karush.linalg.ordering.Ordering;
import org.karush.linalg.ordering.SymmetricPattern;

/** Neither the kernel nor the number of threads changes a result. The build runs this with and without vectors. */
class SameBitsTest {
    private final Kernel kernel = Kernels.vector().orElse(Kernels.PLAIN);

    @Example
    void theVectorKernelLoadsJustWhenItsModuleIsPresent() {
        assertEquals(Boolean.getBoolean("karush.vector"), Kernels.vector().isPresent());
    }

    @Property(seed = "1", tries = 100)
    void theKernelFollowsItsDefinition(@ForAll long seed, @ForAll @IntRange(min = 1, max = 90) int size) {
        Random random = new Random(seed);
        Panel panel = new Panel();
        panel.reserve(size, Panel.WIDTH);
        panel.count = 1 + random.nextInt(Panel.WIDTH);
        int base = random.nextInt(9);
        double[] front =
                random.doubles(base + Packed.triangle(size) + Panel.PADDING).toArray();
        double[] expected = front.clone();
        for (int k = 0; k < panel.count; k++) {
            panel.rows[k] = random.doubles(panel.rows[k].length).toArray();
            panel.multipliers[k] = random.doubles(panel.rows[k].length).toArray();
            for (int i = 0; i < size; i++) {
                for (int j = 0; j <= i; j++) {
                    expected[base + Packed.triangle(i) + j] -= panel.multipliers[k][i] * panel.rows[k][j];
                }
            }
        }
        int split = random.nextInt(size) / Kernel.ROW_ALIGNMENT * Kernel.ROW_ALIGNMENT;
        kernel.prepare(panel, size);
        kernel.applyToFront(panel, front, base, split, size, panel.scratch(size));
        kernel.applyToFront(panel, front, base, 0, split, panel.scratch(size));
        assertArrayEquals(expected, front);
    }

    @Property(seed = "2", tries = 6)
    void solutionsHaveTheSameBits(@ForAll long seed) {
        Random random = new Random(seed);
        Kkt matrix = random.nextBoolean()
                ? Kkt.mesh(random, 10 + random.nextInt(4), 11, 10)
                : Kkt.indefinite(random, 700 + random.nextInt(300));
        double[] rhs = matrix.times(random.doubles(matrix.size).toArray());
        double[] expected = solve(matrix, rhs, 1, Kernels.PLAIN);
        assertTrue(matrix.residual(expected, rhs) < 1e-8);
        for (int threads : new int[] {1, 2, 5}) {
            assertArrayEquals(expected, solve(matrix, rhs, threads, kernel));
        }
    }

    private static double[] solve(Kkt matrix, double[] rhs, int threads, Kernel kernel) {
        SymmetricPattern pattern = new SymmetricPattern(matrix.size, matrix.rows(), matrix.columns());
        Plan plan = new Plan(
                pattern,
                Ordering.of(pattern, matrix.zeroDiagonal, null, Deadline.never()),
                matrix.rows(),
                matrix.columns());
        Multifrontal factorisation = new Multifrontal(plan, threads, kernel);
        factorisation.factor(matrix.values(), 0.01, 3);
        factorisation.factor(matrix.values(), 0.01, matrix.size);
        double[] solution = rhs.clone();
        factorisation.solve(solution);
        return solution;
    }
}
