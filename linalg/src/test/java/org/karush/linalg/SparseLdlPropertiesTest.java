package org.karush.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SparseLdlPropertiesTest {
    @Property(seed = "1", tries = 400)
    void inertiaIsThatOfTheEigenvalues(@ForAll long seed, @ForAll @IntRange(min = 1, max = 120) int size) {
        Random random = new Random(seed);
        Kkt matrix = Kkt.indefinite(random, size);
        double[] eigenvalues = matrix.eigenvalues();
        // Between these sizes the eigenvalues themselves do not tell whether the matrix is singular.
        Assume.that(Arrays.stream(eigenvalues).map(Math::abs).noneMatch(e -> e > 1e-14 && e < 1e-6));
        int positive = (int) Arrays.stream(eigenvalues).filter(e -> e > 1e-14).count();
        int negative = (int) Arrays.stream(eigenvalues).filter(e -> e < -1e-14).count();
        SparseLdl ldl = matrix.analyse(1);
        ldl.pivotThreshold(new double[] {1e-8, 1e-3, 0.5}[random.nextInt(3)]);
        ldl.factor(matrix.values());
        assertEquals(List.of(positive, negative, size - positive - negative), inertia(ldl));
        assertSolves(matrix, ldl, random);
    }

    @Property(seed = "2", tries = 300)
    void dependentConstraintsAreCounted(@ForAll long seed, @ForAll @IntRange(min = 2, max = 150) int variables) {
        Random random = new Random(seed);
        int independent = 1 + random.nextInt(variables);
        int dependent = 1 + random.nextInt(4);
        Kkt matrix = Kkt.convex(random, variables, independent, dependent, 1);
        SparseLdl ldl = matrix.factor();
        assertEquals(List.of(variables, independent, dependent), inertia(ldl));
        assertSolves(matrix, ldl, random);
    }

    @Property(seed = "3", tries = 300)
    void badScalingIsNotSingularity(@ForAll long seed, @ForAll @IntRange(min = 2, max = 150) int variables) {
        Random random = new Random(seed);
        int constraints = 1 + random.nextInt(variables);
        Kkt matrix = Kkt.convex(random, variables, constraints, 0, 1).rescale(random, 10);
        assertEquals(List.of(variables, constraints, 0), inertia(matrix.factor()));
    }

    @Property(seed = "4", tries = 300)
    void barrierTermsOfAnySizeKeepTheInertia(@ForAll long seed, @ForAll @IntRange(min = 2, max = 150) int variables) {
        Random random = new Random(seed);
        int constraints = 1 + random.nextInt(variables);
        Kkt matrix = Kkt.convex(random, variables, constraints, 0, 1);
        // As at a solution with independent active constraints, each keeps a variable that is off its bounds.
        for (int j = 0; j < variables; j++) {
            matrix.add(j, j, Math.pow(10, random.nextDouble(-20, j < constraints ? 0 : 20)));
        }
        for (int i = variables; i < matrix.size; i += 2) {
            matrix.zeroDiagonal[i] = false;
            matrix.add(i, i, -Math.pow(10, random.nextDouble(-20, 20)));
        }
        SparseLdl ldl = matrix.factor();
        assertEquals(List.of(variables, constraints, 0), inertia(ldl));
        assertSolves(matrix, ldl, random);
    }

    @Property(seed = "5", tries = 12)
    void meshesAreSolved(@ForAll long seed) {
        Random random = new Random(seed);
        Kkt matrix = Kkt.mesh(random, 5 + random.nextInt(25), 5 + random.nextInt(15), 1 + random.nextInt(8));
        SparseLdl ldl = matrix.factor();
        assertEquals(List.of(matrix.size / 3 * 2, matrix.size / 3, 0), inertia(ldl));
        assertSolves(matrix, ldl, random);
    }

    private static List<Integer> inertia(SparseLdl ldl) {
        return List.of(ldl.positiveCount(), ldl.negativeCount(), ldl.zeroCount());
    }

    private static void assertSolves(Kkt matrix, SparseLdl ldl, Random random) {
        double[] rhs = matrix.times(random.doubles(matrix.size, -1, 1).toArray());
        double[] solution = new double[matrix.size];
        double reported = ldl.solveRefined(rhs, solution);
        assertTrue(reported <= 1e-10, "reported " + reported);
        double residual = matrix.residual(solution, rhs);
        assertTrue(residual <= 1e-8, "residual " + residual);
    }
}
