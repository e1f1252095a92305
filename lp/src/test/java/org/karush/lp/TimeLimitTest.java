package org.karush.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.karush.core.Status;

class TimeLimitTest {
    @Test
    void aFactorisationIsGivenUpAndTheNextSolveGoesOn() {
        int size = 999;
        LinearProgram ring = new LinearProgram();
        for (int j = 0; j < size; j++) {
            ring.addVariable("x" + j, 0, 9, 1);
        }
        for (int i = 0; i < size; i++) {
            ring.addRow("r" + i, 2, 2, new int[] {i, (i + 1) % size}, new double[] {1, 1});
        }
        BasisStatus[] variables = new BasisStatus[size];
        BasisStatus[] rows = new BasisStatus[size];
        Arrays.fill(variables, BasisStatus.BASIC);
        Arrays.fill(rows, BasisStatus.AT_LOWER);
        LpSolver solver = new LpSolver(ring);
        solver.startFrom(variables, rows);
        // The basis is optimal, so only its factorisation can notice the limit.
        assertEquals(
                Status.TIME_LIMIT,
                solver.solve(LpOptions.builder().timeLimit(Duration.ZERO).build())
                        .status());
        LpSolution best = solver.solve();
        assertEquals(0, best.iterations());
        assertEquals(size, best.objective());
    }

    @Test
    void analysesHeedTheirLimit() {
        LinearProgram program = new LinearProgram();
        program.addVariable("x", 0, 5, 1);
        program.addRow("least", 2, 9, Map.of("x", 1));
        LpSolution best = program.solve();
        assertThrows(CancellationException.class, () -> best.isUnique(Duration.ZERO));
        assertTrue(best.isUnique(Duration.ofHours(1)));

        program.setBounds(0, 0, 1);
        LpSolution none = program.solve();
        assertThrows(CancellationException.class, () -> none.conflict(Duration.ZERO));
        assertEquals(2, none.conflict(Duration.ofHours(1)).size());
    }
}
