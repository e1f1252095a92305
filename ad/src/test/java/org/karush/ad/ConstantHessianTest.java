package org.karush.ad;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.ad.batch.CompiledFunctions;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;

class ConstantHessianTest {
    /** A short sum stays inside its term, and a long one becomes an intermediate. */
    @ParameterizedTest
    @CsvSource({
        "2,1,2,true",
        "40,1,2,true",
        "2,2,1,true",
        "40,2,1,true",
        "2,2,2,false",
        "40,2,2,false",
        "2,1,3,false",
        "40,1,3,false",
        "40,3,1,false",
        "2,1,2.1,false"
    })
    void ofAPowerOfASumOfPowers(int count, double inner, double outer, boolean constant) {
        Graph graph = new Graph();
        int[] terms = IntStream.range(0, count)
                .map(j -> graph.binary(Op.POWER, graph.variable(j), graph.constant(inner)))
                .toArray();
        int[] root = {graph.binary(Op.POWER, graph.sum(terms, 0, count), graph.constant(outer))};
        assertEquals(constant, new CompiledFunctions(graph, root, count, new double[0]).hasConstantHessian(0));
    }
}
