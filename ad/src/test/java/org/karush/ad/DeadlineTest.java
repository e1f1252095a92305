package org.karush.ad;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.karush.ad.batch.CompiledFunctions;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.core.Status;
import org.karush.core.internal.Deadline;

class DeadlineTest {
    private static final int SIZE = 600;

    @Test
    void compilingIsGivenUpAndCanBeTakenUpAgain() {
        Graph graph = new Graph();
        int[] terms = IntStream.range(0, SIZE)
                .map(j -> graph.unary(Op.SIN, graph.variable(j)))
                .toArray();
        int[] roots = {graph.unary(Op.EXP, graph.sum(terms, 0, SIZE))};
        Deadline passed = Deadline.after(Duration.ZERO);
        assertEquals(
                Status.TIME_LIMIT,
                assertThrows(
                                Deadline.Passed.class,
                                () -> new CompiledFunctions(graph, roots, SIZE, new double[0], passed))
                        .reason());

        CompiledFunctions functions = new CompiledFunctions(graph, roots, SIZE, new double[0]);
        assertThrows(Deadline.Passed.class, () -> functions.hessianPattern(passed));
        assertEquals(SIZE * (SIZE + 1) / 2, functions.hessianPattern().entryCount());
    }
}
